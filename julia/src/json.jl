# Reads the JSON that termorder prints, with every integer exact.

"""
A JSON object, whose fields are properties. Integers are `BigInt`, volumes and coordinates `Rational{BigInt}`,
polynomials strings, estimates `Float64`, and a null is `nothing`.
"""
struct Record
    fields::Vector{Pair{Symbol,Any}}
end

Base.pairs(record::Record)::Vector{Pair{Symbol,Any}} = getfield(record, :fields)
Base.propertynames(record::Record)::Vector{Symbol} = first.(pairs(record))
Base.:(==)(a::Record, b::Record)::Bool = pairs(a) == pairs(b)
Base.hash(record::Record, seed::UInt)::UInt = hash(pairs(record), seed)

function Base.getproperty(record::Record, name::Symbol)::Any
    place = findfirst(field -> first(field) === name, pairs(record))
    place === nothing && throw(KeyError(name))
    return last(pairs(record)[place])
end

Base.show(io::IO, record::Record)::Nothing = show(io, (; pairs(record)...))

"The fields whose strings are rational numbers."
const RATIONAL_FIELDS =
    (:volume, :lattice_volume, :squared_relative_volume, :mixed_volume, :degree, :vertices, :simplices,
     :matrix, :translation)

rational(value::Any)::Any = value
rational(values::Vector)::Vector = map(rational, values)
function rational(text::String)::Rational{BigInt}
    parts = parse.(BigInt, split(text, '/'))
    return parts[1] // get(parts, 2, big(1))
end

"Reads the value at the start of `text`."
parse_json(text::AbstractString)::Any = read_value(IOBuffer(String(text)))

"The next character that is neither space nor a separator. It is not consumed."
function upcoming(io::IO)::Char
    skipchars(letter -> isspace(letter) || letter in ",:", io)
    return peek(io, Char)
end

function read_value(io::IO)::Any
    opening = upcoming(io)
    opening == '"' && return read_string(io)
    opening == '[' && return map(identity, read_items(read_value, io, ']'))
    opening == '{' && return Record(read_items(read_field, io, '}'))
    letters = UInt8[]
    while !eof(io) && !(peek(io, Char) in ",]} \r\n")
        push!(letters, read(io, UInt8))
    end
    word = String(letters)
    word in ("null", "true", "false") && return word == "null" ? nothing : word == "true"
    return parse(occursin(r"[.eE]", word) ? Float64 : BigInt, word)
end

function read_items(read_item::Function, io::IO, closing::Char)::Vector{Any}
    items = Any[]
    skip(io, 1)
    while upcoming(io) != closing
        push!(items, read_item(io))
    end
    skip(io, 1)
    return items
end

function read_field(io::IO)::Pair{Symbol,Any}
    name, value = Symbol(read_string(io)), read_value(io)
    return name => (name in RATIONAL_FIELDS ? rational(value) : value)
end

const ESCAPES = Dict('n' => '\n', 'r' => '\r', 't' => '\t', 'b' => '\b', 'f' => '\f')

function read_string(io::IO)::String
    text = IOBuffer()
    skip(io, 1)
    while (letter = read(io, Char)) != '"'
        if letter == '\\'
            code = read(io, Char)
            letter = code == 'u' ? Char(parse(UInt16, String(read(io, 4)); base = 16)) : get(ESCAPES, code, code)
        end
        write(text, letter)
    end
    return String(take!(text))
end
