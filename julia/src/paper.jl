# The five functions of the paper "SAGBI and Gröbner Bases Detection". The ring `R` may be left out, or be a list of
# the variables.

weights(found::Orders)::Vector{Vector{BigInt}} = [order.weight for order in found]

"A weight for each class of term orders of `F`."
extractWeightVectors(F::Any, R::Any = nothing)::Vector{Vector{BigInt}} = weights(classes(F; ring_keywords(R)...))

"A weight for each class of term orders for which `G` is a Gröbner basis."
weightVectorsRealizingGB(G::Any, R::Any = nothing)::Vector{Vector{BigInt}} =
    weights(groebner_orders(G; ring_keywords(R)...))

"A weight for each class of term orders for which `F` is a SAGBI basis."
weightVectorsRealizingSAGBI(F::Any, R::Any = nothing)::Vector{Vector{BigInt}} =
    weights(sagbi_orders(F; ring_keywords(R)...))

"Whether `G` is a Gröbner basis for every term order."
isUniversalGb(G::Any, R::Any = nothing)::Bool = is_universal_groebner_basis(G; ring_keywords(R)...)

"Whether `F` is a SAGBI basis for every term order."
isUniversalSAGBI(F::Any, R::Any = nothing)::Bool = is_universal_sagbi_basis(F; ring_keywords(R)...)
