"""
Finds every term order for which polynomials are a Gröbner basis or a SAGBI basis, with the program `termorder`.

```julia
julia> only(sagbi_orders("x, x*y - y^2, x^2*y")).weight == [1, 2]
true
```

Polynomials are a text in any syntax that termorder reads, a vector of strings, or a vector of the polynomials of
another package. Each flag of the program is a keyword, with `_` for `-`; `--vars` is `variables`. An answer is a
[`Record`](@ref) with the fields of the program's JSON.
"""
module Termorder

export Polytope, TermorderError, InputError, LimitReached, ProgramError
export extractWeightVectors, isUniversalGb, isUniversalSAGBI, weightVectorsRealizingGB, weightVectorsRealizingSAGBI
export classes, groebner_orders, sagbi_orders, rank, count_classes, count_groebner_orders, count_sagbi_orders
export estimate, iter_classes, iter_groebner_orders, iter_sagbi_orders, iter_rank
export is_universal_groebner_basis, is_universal_sagbi_basis
export check_groebner, check_sagbi, groebner_basis, sagbi_basis, subduce, member, relations, hilbert_series
export groebner_fan, sagbi_fan, iter_groebner_fan, degenerations, plot_fan
export body, tropical, homotopy, plot, plot_body, verify, invariants, example, families
export export_basis, export_homotopy, export_orders, export_picture

include("json.jl")
include("errors.jl")
include("input.jl")
include("program.jl")
include("commands.jl")
include("paper.jl")
include("polytope.jl")

end
