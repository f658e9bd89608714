# A function for each command about polynomials, under the name that it has in Python.

"Classes of term orders, each with its `weight` and `leading_monomials`. The answer's other fields are properties."
struct Orders <: AbstractVector{Record}
    answer::Record
end

Base.getproperty(found::Orders, name::Symbol)::Any = getproperty(getfield(found, :answer), name)
Base.propertynames(found::Orders)::Vector{Symbol} = propertynames(getfield(found, :answer))
Base.size(found::Orders)::Tuple{Int} = size(found.orders)
Base.getindex(found::Orders, place::Int)::Record = found.orders[place]

"The classes of term orders: the possible choices of leading monomials."
classes(F::Any; keywords...)::Orders = Orders(ask("classes", F; keywords...))

"The classes for which `F` is a Gröbner basis of its ideal. An empty result proves that there is none."
groebner_orders(F::Any; keywords...)::Orders = Orders(ask("gb", F; keywords...))

"The classes for which `F` is a SAGBI basis of its algebra. An empty result proves that there is none."
sagbi_orders(F::Any; keywords...)::Orders = Orders(ask("sagbi", F; keywords...))

"All classes, best first, `by` the measure `:nice`, `:preferable` or `:groebner`."
rank(F::Any, by::Union{Symbol,String} = :nice; keywords...)::Orders = Orders(ask("rank", F; by, keywords...))

"The number of [`classes`](@ref)."
count_classes(F::Any; keywords...)::BigInt = ask("classes", F; keywords..., count = true).count

"The number of [`groebner_orders`](@ref)."
count_groebner_orders(F::Any; keywords...)::BigInt = ask("gb", F; keywords..., count = true).count

"The number of [`sagbi_orders`](@ref)."
count_sagbi_orders(F::Any; keywords...)::BigInt = ask("sagbi", F; keywords..., count = true).count

"What to expect of the search `:classes`, `:gb` or `:sagbi`: `estimated_count`, `estimated_orbits` and `core_hours`."
estimate(F::Any, question::Union{Symbol,String} = :classes; keywords...)::Record =
    ask(String(question), F; keywords..., estimate = true)

"A channel of the [`classes`](@ref), as they are found. `close` it to end the search."
iter_classes(F::Any; keywords...)::Channel{Record} = stream("classes", F; keywords...)

"A channel of the [`groebner_orders`](@ref)."
iter_groebner_orders(F::Any; keywords...)::Channel{Record} = stream("gb", F; keywords...)

"A channel of the [`sagbi_orders`](@ref)."
iter_sagbi_orders(F::Any; keywords...)::Channel{Record} = stream("sagbi", F; keywords...)

"A channel of the classes of [`rank`](@ref)."
iter_rank(F::Any, by::Union{Symbol,String} = :nice; keywords...)::Channel{Record} = stream("rank", F; by, keywords...)

"Whether `F` is a Gröbner basis for every term order."
is_universal_groebner_basis(F::Any; keywords...)::Bool =
    ask("gb", F; keywords..., universal = true, count = true).universal

"Whether `F` is a SAGBI basis for every term order."
is_universal_sagbi_basis(F::Any; keywords...)::Bool =
    ask("sagbi", F; keywords..., universal = true, count = true).universal

"Every reduced Gröbner basis: the `bases`, their `count`, and the sizes of the `smallest` and the `largest`."
groebner_fan(F::Any; keywords...)::Record = ask("fan gb", F; keywords...)

"Every reduced SAGBI basis. If a cone has none within the degree limit, the `LimitReached` has the rest."
sagbi_fan(F::Any; keywords...)::Record = ask("fan sagbi", F; keywords...)

"A channel of the bases of [`groebner_fan`](@ref)."
iter_groebner_fan(F::Any; keywords...)::Channel{Record} = stream("fan gb", F; keywords...)

"The different toric degenerations that the SAGBI classes give, one of each orbit."
degenerations(F::Any; keywords...)::Vector{Record} = ask("degenerations", F; keywords...).degenerations

"Whether `F` is a Gröbner basis for one order (`is_basis`), and if not, the `obstruction`."
check_groebner(F::Any; keywords...)::Record = ask("check gb", F; keywords...)

"Whether `F` is a SAGBI basis for one order (`is_basis`), and if not, the `obstruction`."
check_sagbi(F::Any; keywords...)::Record = ask("check sagbi", F; keywords...)

"The reduced Gröbner `basis`."
groebner_basis(F::Any; keywords...)::Record = ask("groebner", F; keywords...)

"The reduced SAGBI `basis`. At the limit on the degree, the `LimitReached` has the part up to there."
sagbi_basis(F::Any; keywords...)::Record = ask("complete", F; keywords...)

"The `quotient` and the `remainder` of `f` by subduction."
subduce(F::Any, f::Any; keywords...)::Record = ask("subduce", F; keywords..., poly = printed(f))

"Whether `f` is in the algebra of `F`, and if so its `expression` in the generators; or with `ideal = true` in the ideal."
member(F::Any, f::Any; keywords...)::Record = ask("member", F; keywords..., poly = printed(f))

"The `relations` among the generators, for which `y1`, `y2`, ... stand."
relations(F::Any; keywords...)::Record = ask("relations", F; keywords...)

"The Hilbert series `of` the `:algebra`, the `\"leading-algebra\"`, or the ring modulo the `:ideal`."
hilbert_series(F::Any, of::Union{Symbol,String}; keywords...)::Record = ask("hilbert $of", F; keywords...)

"The Newton-Okounkov body of a graded algebra."
body(F::Any; keywords...)::Record = ask("body", F; keywords...)

"The tropical cone and the toric degeneration of a SAGBI order."
tropical(F::Any; keywords...)::Record = ask("tropical", F; keywords...)

"The SAGBI homotopy for general combinations of `blocks`, with its `paths` and `solutions`."
homotopy(blocks::Any, equations::Any = nothing; keywords...)::Record = ask("homotopy", blocks; equations, keywords...)

"That homotopy with random coefficients, as text in the `format` `:julia`, `:phc`, `\"phc-start\"` or `\"phc-target\"`."
export_homotopy(blocks::Any, format::Union{Symbol,String}; keywords...)::String =
    text("homotopy", blocks; format, keywords...)

"The classes for the `question` `:classes`, `:gb` or `:sagbi`, as text for another system."
export_orders(F::Any, question::Union{Symbol,String}, format::Union{Symbol,String}; keywords...)::String =
    text(String(question), F; format, keywords...)

"The reduced basis for the `question` `:gb` or `:sagbi`, as text for another system."
function export_basis(F::Any, question::Union{Symbol,String}, format::Union{Symbol,String}; keywords...)::String
    Symbol(question) in (:gb, :sagbi) || throw(InputError("the question must be :gb or :sagbi, not $question"))
    return text(Symbol(question) === :gb ? "groebner" : "complete", F; format, keywords...)
end

"A picture, which a notebook shows. `write(path, picture.svg)` saves it."
struct Picture
    svg::String
end

Base.show(io::IO, ::MIME"image/svg+xml", picture::Picture)::Nothing = print(io, picture.svg)

"The classes, with those marked that pass the `question` `:gb` or `:sagbi`."
plot(F::Any, question::Union{Symbol,String} = :classes; keywords...)::Picture =
    Picture(text("plot $question", F; keywords..., output = "-"))

"The Gröbner fan, or for the `question` `:sagbi` the SAGBI fan."
plot_fan(F::Any, question::Union{Symbol,String} = :gb; keywords...)::Picture = plot(F, "fan $question"; keywords...)

"The Newton-Okounkov body, if its dimension is at most three."
plot_body(F::Any; keywords...)::Picture = plot(F, :body; keywords...)

"A picture as text in the `format` `:tikz` or `:svg`. The `subject` is that of the command, such as `:body` or `\"fan gb\"`."
export_picture(F::Any, subject::Union{Symbol,String}, format::Union{Symbol,String}; keywords...)::String =
    text("plot $subject", F; keywords..., format, output = "-")

"""
Minimal `generators` of the invariants of permutations, which are a text in cycle notation or a vector of things that
print so. Every function takes the answer as polynomials.
"""
invariants(permutations::Any; keywords...)::Record =
    answer_of("invariants", [join(map(printed, listed(permutations)), '\n')]; keywords...)

"Checks the certificate in the file `path`. One that is rejected is a `ProgramError`."
verify(path::AbstractString; keywords...)::Record = answer_of("verify", [read(path, String)]; keywords...)

"A member of a well-known family, such as `example(\"grassmannian\", 3, 6)`. Every function takes it as polynomials."
example(name::Union{Symbol,String}, parameters::Integer...; keywords...)::Record =
    answer_of(join(("example", name, parameters...), ' '), String[]; keywords...)

"The families of [`example`](@ref)."
families()::Vector{Record} = answer_of("example", String[]).families
