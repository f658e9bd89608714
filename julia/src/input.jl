# From polynomials and keywords to the input and the flags of the program.

"What a value prints, in full."
printed(value::Any)::String = sprint(print, value; context = :limit => false)
printed(value::Rational)::String = "$(numerator(value))/$(denominator(value))"

"The entries of a vector, matrix or tuple. Anything else is a list of one."
listed(values::Union{AbstractArray,Tuple})::Vector = vec(collect(values))
listed(value::Any)::Vector = Any[value]

"Calls the function `name` of the package that `value` comes from, which this one does not depend on."
function ask_package(name::Symbol, value::Any)::Any
    home = parentmodule(typeof(value))
    for package in (home, Base.moduleroot(home))
        if isdefined(package, name) && applicable(getglobal(package, name), value)
            return getglobal(package, name)(value)
        end
    end
    return nothing
end

"The keywords that state a ring. It is given as its variables, or as a ring of AbstractAlgebra's interface."
ring_keywords(::Nothing)::NamedTuple = (;)
ring_keywords(variables::Union{AbstractString,AbstractArray,Tuple})::NamedTuple = (; variables)
function ring_keywords(ring::Any)::NamedTuple
    variables, characteristic = ask_package(:gens, ring), ask_package(:characteristic, ring)
    if variables === nothing || characteristic === nothing
        throw(InputError("cannot tell the variables and the characteristic of $ring; give strings in its place"))
    end
    is_over_integers = occursin(r"^(integers|integer ring|zz)$"i, printed(ask_package(:base_ring, ring)))
    if is_over_integers || occursin(r"quotient|qring|free|exterior|weyl|algebra over|laurent|series"i, printed(ring))
        throw(InputError("expected a polynomial ring over QQ or GF(p), not $ring"))
    end
    return (; variables, field = characteristic)
end

"The ring that the polynomials know as their parent, if they know one."
function ring_of(polynomials::Vector)::Any
    rings = unique(parent(f) for f in polynomials if !(f isa AbstractString) && applicable(parent, f))
    length(rings) > 1 && throw(InputError("the polynomials lie in different rings"))
    return isempty(rings) ? nothing : only(rings)
end

"The text of the input, and the keywords that state its ring. A vector of vectors is a list of blocks."
source(text::AbstractString)::Tuple{String,NamedTuple} = (text, (;))
source(stream::IO)::Tuple{String,NamedTuple} = (read(stream, String), (;))

function source(record::Record)::Tuple{String,NamedTuple}
    polynomials = hasproperty(record, :basis) ? record.basis : record.generators
    sizes = hasproperty(record, :blocks) ? Int.(record.blocks) : [length(polynomials)]
    blocks = [polynomials[stop-size+1:stop] for (size, stop) in zip(sizes, cumsum(sizes))]
    return first(source(blocks)), (; record.variables, record.field)
end

function source(polynomials::Any)::Tuple{String,NamedTuple}
    entries = listed(polynomials)
    blocks = all(entry -> entry isa Union{AbstractArray,Tuple}, entries) ? map(listed, entries) : [entries]
    texts = [map(printed, block) for block in blocks]
    if isempty(texts) || any(block -> isempty(block) || any(isempty ∘ strip, block), texts)
        throw(InputError("a list or a string holds no polynomial"))
    end
    text = join((join(block, ",\n") for block in texts), "\n---\n")
    return text, ring_keywords(ring_of(Any[f for block in blocks for f in block]))
end

"The value of a flag."
argument(value::Any)::String = printed(value)
argument(order::Record)::String = argument(order.weight)
argument(rows::AbstractMatrix)::String = argument(collect(eachrow(rows)))
function argument(values::Union{AbstractVector,Tuple})::String
    return join(map(argument, values), any(value -> value isa Union{AbstractVector,Tuple}, values) ? ";" : ",")
end

"The flags of the keywords. One that is `nothing` or `false` is left out."
function flags(keywords::NamedTuple)::Vector{String}
    found = String[]
    for (name, value) in pairs(keywords)
        if name === :symmetry
            name, value = :no_symmetry, value === false
        elseif name === :field && !(value isa Union{AbstractString,Symbol,Nothing})
            value = iszero(value) ? "QQ" : "GF($value)"
        end
        flag = name === :variables ? "--vars" : "--" * replace(String(name), '_' => '-')
        value === nothing || value === false || push!(found, value === true ? flag : "$flag=$(argument(value))")
    end
    return found
end
