"""
Exact polyhedra. A shape is a vector of points, a matrix with a point in each row, an answer with `vertices`, or the
text of an `.ext` or `.ine` file. A row `(b, a1, ..., an)` stands for `b + a . x >= 0`, as in cdd and lrs.
"""
module Polytope

using ..Termorder: InputError, Record, answer_of, printed

"The text of a file with the `linear` rows first."
function table(letter::Char, linear::Vector, others::Vector)::String
    rows = Any[linear; others]
    widths = unique(length.(rows))
    length(widths) == 1 || throw(InputError("expected some rows, all of one length"))
    linearity = isempty(linear) ? "" : "linearity $(length(linear)) $(join(eachindex(linear), ' '))\n"
    lines = join((join(map(printed, row), ' ') for row in rows), '\n')
    return "$letter-representation\n$(linearity)begin\n$(length(rows)) $(only(widths)) rational\n$lines\nend\n"
end

rows_of(matrix::AbstractMatrix)::Vector = Any[collect(row) for row in eachrow(matrix)]
rows_of(rows::Any)::Vector = Any[collect(row) for row in rows]
after(lead::Int, rows::Any)::Vector = Any[Any[lead; row] for row in rows_of(rows)]

generators(vertices::Any, rays::Any, lines::Any)::String =
    table('V', after(0, lines), Any[after(1, vertices); after(0, rays)])

file(text::AbstractString)::String = text
file(points::Any)::String = generators(points, (), ())
function file(shape::Record)::String
    lists = [hasproperty(shape, name) ? getproperty(shape, name) : [] for name in (:vertices, :rays, :lineality)]
    return all(isempty, lists) ? table('H', [], [[-1; zeros(Int, shape.ambient_dimension)]]) : generators(lists...)
end

ask(task::String, shapes::Any...; keywords...)::Record =
    answer_of("polytope $task", String[file(shape) for shape in shapes]; keywords...)

"The closed convex hull of the union of the shapes, with its `vertices`, `facets` and more."
hull(shapes::Any...; keywords...)::Record = ask("hull", shapes...; keywords...)

"The hull of the vertices, plus the cone of the rays and lines."
from_generators(vertices::Any = (), rays::Any = (), lines::Any = (); keywords...)::Record =
    hull(generators(vertices, rays, lines); keywords...)

"The solutions of the inequalities and equations."
from_inequalities(inequalities::Any, equations::Any = (); keywords...)::Record =
    hull(table('H', rows_of(equations), rows_of(inequalities)); keywords...)

"The Minkowski sum of the shapes."
minkowski_sum(shapes::Any...; keywords...)::Record = ask("sum", shapes...; keywords...)

"The Minkowski sum of the shapes, with its outer normal `fan`."
normal_fan(shapes::Any...; keywords...)::Record = ask("fan", shapes...; keywords...)

"The Euclidean `volume` and the `lattice_volume` of a polytope."
volume(shape::Any; keywords...)::Record = ask("volume", shape; keywords...)

"The mixed volume, scaled so that standard simplices have 1. `multiplicities` says how often each shape is taken."
mixed_volume(shapes::Any...; keywords...)::Union{BigInt,Rational{BigInt}} =
    ask("mixed-volume", shapes...; keywords...).mixed_volume

"The mixed cells of one fine mixed subdivision, each with its `simplices` and its `volume`."
mixed_cells(shapes::Any...; keywords...)::Vector{Record} = ask("mixed-volume", shapes...; keywords..., cells = true).cells

"Whether two lattice polytopes are `equivalent`, and if so the `matrix` and the `translation` of a map."
equivalent(first::Any, second::Any; keywords...)::Record = ask("equivalent", first, second; keywords...)

"The number of faces of each dimension, from 0."
f_vector(shape::Any; keywords...)::Vector{BigInt} = ask("faces", shape; keywords..., count = true).f_vector

"The integer points of a polytope."
lattice_points(shape::Any; keywords...)::Vector{Vector{BigInt}} = ask("points", shape; keywords...).lattice_points

"The number of integer points of a polytope."
count_lattice_points(shape::Any; keywords...)::BigInt = ask("points", shape; keywords..., count = true).lattice_points

end

"The name that [`Polytope`](@ref) has in Python."
const polytope = Polytope
