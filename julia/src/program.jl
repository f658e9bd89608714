# Finds and runs the program.

const MISSING_PROGRAM = """
    the program termorder was not found. In a clone of its repository, install it by \
    `cargo install --locked --path crates/termorder-cli` or by `pip install .`. Then put it on the PATH, \
    or set ENV["TERMORDER"] to its path."""

"The path of the program: `ENV[\"TERMORDER\"]` if that is set, and otherwise `termorder` on the `PATH`."
function program()::String
    path = Sys.which(get(ENV, "TERMORDER", "termorder"))
    return path === nothing ? throw(ProgramError(MISSING_PROGRAM)) : path
end

"The processes that must not outlive Julia."
const RUNNING = Set{Base.Process}()
const RUNNING_LOCK = ReentrantLock()
"How long a process is given to save its checkpoint."
const GRACE_SECONDS = 5.0

function __init__()::Nothing
    atexit(() -> foreach(process -> kill(process, Base.SIGINT), RUNNING))
    return nothing
end

function stop(process::Base.Process)::Nothing
    if process_running(process)
        kill(process, Base.SIGINT)
        close(process.out)
        timedwait(() -> process_exited(process), GRACE_SECONDS; pollint = 0.01)
        kill(process, Base.SIGKILL)
    end
    lock(() -> delete!(RUNNING, process), RUNNING_LOCK)
    return nothing
end

"""
Runs the program with a file for each of the `texts`, and returns what `consume` makes of its output. However that
ends, also by Ctrl-C, the process ends too. Notes are logged.
"""
function execute(consume::Function, words::Vector{String}, texts::Vector{String})::Any
    mktempdir() do folder
        files = [joinpath(folder, "input-$place") for place in eachindex(texts)]
        foreach(write, files, texts)
        log = joinpath(folder, "messages")
        process = open(pipeline(`$(program()) $words $files`; stdin = devnull, stderr = log))
        output = try
            lock(() -> push!(RUNNING, process), RUNNING_LOCK)
            found = consume(process)
            wait(process)
            found
        finally
            stop(process)
        end
        lines = readlines(log)
        foreach(line -> startswith(line, "note: ") && @info(chopprefix(line, "note: ")), lines)
        success(process) && return output
        message = join(filter(!startswith("note: "), lines), '\n')
        message = replace(message, r"^(error|incomplete): " => "", joinpath(folder, "") => "")
        throw(failure(process, message, output))
    end
end

function failure(process::Base.Process, message::String, output::Any)::Exception
    process.exitcode == 2 && return InputError(message)
    (process.exitcode == 130 || process.termsignal == Base.SIGINT) && return InterruptException()
    process.exitcode == 3 || return ProgramError(isempty(message) ? "termorder ended as $process" : message)
    is_whole_object = output isa String && startswith(output, "{\"format\"") && endswith(output, "\"complete\": false}\n")
    return LimitReached(message, is_whole_object ? parse_json(output) : nothing)
end

"The words of a command line, without its files."
command_line(command::String, keywords::NamedTuple)::Vector{String} = String[split(command); flags(keywords)]

"What a command prints for these files."
function output_of(command::String, texts::Vector{String}; keywords...)::String
    return execute(output -> read(output, String), command_line(command, (; keywords...)), texts)
end

"The answer of a command for these files."
function answer_of(command::String, texts::Vector{String}; keywords...)::Record
    return parse_json(output_of(command, texts; keywords..., json = true))
end

"What a command prints for these polynomials."
function text(command::String, polynomials::Any; keywords...)::String
    input, ring = source(polynomials)
    return output_of(command, [input]; ring..., keywords...)
end

"""
    Termorder.ask(command, polynomials; keywords...)

The answer of any command about polynomials, such as `"check gb"`.
"""
function ask(command::String, polynomials::Any; keywords...)::Record
    return parse_json(text(command, polynomials; keywords..., json = true))
end

"The classes of a search, as they are found. Closing the channel ends the search when it finds the next one."
function stream(command::String, polynomials::Any; keywords...)::Channel{Record}
    input, ring = source(polynomials)
    words = command_line(command, (; ring..., keywords..., json = true))
    channel = Channel{Record}()
    @async try
        execute(words, [input]) do output
            foreach(line -> startswith(line, "  {") && put!(channel, parse_json(line)), eachline(output))
        end
        close(channel)
    catch error
        close(channel, error)
    end
    return channel
end
