# The ways in which a call ends without its answer.

"Any error of this package. Each has a `message`."
abstract type TermorderError <: Exception end

"The polynomials or a keyword must change."
struct InputError <: TermorderError
    message::String
end

"A limit on time, memory or degree was reached. `partial` is what was found, if anything."
struct LimitReached <: TermorderError
    message::String
    partial::Union{Record,Nothing}
end

"The program is missing or has failed, a file could not be used, or a certificate was rejected."
struct ProgramError <: TermorderError
    message::String
end

Base.showerror(io::IO, error::TermorderError)::Nothing = print(io, nameof(typeof(error)), ": ", error.message)
