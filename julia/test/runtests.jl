using Termorder, Test

# A stand-in for Singular.jl and Oscar: polynomials that print, with a parent that knows its variables.
module Algebra
struct Ring
    names::Vector{String}
    characteristic::Int
end
struct Element
    ring::Ring
    text::String
end
gens(R::Ring) = [Element(R, name) for name in R.names]
characteristic(R::Ring) = R.characteristic
polynomial_ring(characteristic, names) = (R = Ring(names, characteristic); (R, gens(R)))
Base.parent(f::Element) = f.ring
Base.show(io::IO, f::Element) = print(io, f.text)
for operation in (:+, :-, :*)
    @eval Base.$operation(f::Element, g) = Element(f.ring, string("(", f, ")", $(string(operation)), "(", g, ")"))
end
Base.:^(f::Element, k::Int) = Element(f.ring, "($f)^$k")
end

const CONIC = ["x^2 + y^2", "x*y", "y^2"]

@testset "Termorder" begin
    @testset "the paper's examples" begin
        R, (x, y, z) = Algebra.polynomial_ring(0, ["x", "y", "z"])
        G = [x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1]
        # The paper's weight is another point of the one class.
        @test check_groebner(G; weight = only(weightVectorsRealizingGB(G, R))).is_basis
        @test check_groebner(G; weight = [12, 15, 27]).is_basis
        @test length(extractWeightVectors(G)) == 9
        @test !isUniversalGb(G, R)
        Q = [x + y + z, x * y + x * z + y * z, x * y * z]
        @test allunique(sortperm.(weightVectorsRealizingSAGBI(Q, R)))
        @test length(weightVectorsRealizingSAGBI(Q, R)) == 6
        @test isUniversalSAGBI(Q, R)
    end

    @testset "the ring counts" begin
        for p in (0, 2)
            _, (y, x, _) = Algebra.polynomial_ring(p, ["y", "x", "w"])
            @test isUniversalSAGBI([x - y, x^2 + y^2]) == (p == 2)
            @test classes([x - y]).variables == ["y", "x", "w"]
        end
        @test weightVectorsRealizingGB(CONIC, ["y", "x"]) == [[1, 2]]
        @test is_universal_sagbi_basis("x - y, x^2 + y^2"; field = 2)
    end

    @testset "searches" begin
        order = only(sagbi_orders(CONIC; cones = true, symmetry = false))
        @test (order.weight, order.facets) == ([2, 1], [[0, 1], [1, -1]])
        @test isempty(groebner_orders("x^2 + y^2 - 1, 2*x*y - 1"))
        @test (count_classes(CONIC), count_groebner_orders(CONIC), count_sagbi_orders(CONIC)) == (2, 1, 1)
        @test collect(iter_sagbi_orders(example("grassmannian", 2, 4))) == sagbi_orders(example("gr-2-4"))
        @test collect(iter_rank(CONIC, :preferable)) == rank(CONIC, :preferable)
        @test check_sagbi(CONIC; weight = order).is_basis
        @test !check_groebner(CONIC; matrix = [0 1; 1 0]).is_basis
        @test estimate(CONIC, :gb).estimated_count.value === 1.0
        certificate = tempname()
        sagbi_orders(CONIC; certificate)
        @test verify(certificate).complete
        @test "oscillators" in [family.name for family in families()]
    end

    @testset "fans" begin
        circle = "x^2 + y^2 - 1, 2*x*y - 1"
        @test collect(iter_groebner_fan(circle)) == groebner_fan(circle).bases
        @test (groebner_fan(circle; count = true).count, sagbi_fan("x + y, x^2 + y^2").count) == (4, 2)
        @test only(degenerations(CONIC)).weight == [2, 1]
        @test occursin("<svg", plot_fan(circle).svg)
    end

    @testset "one order" begin
        @test groebner_basis("x^2 - y, x*y - 1"; order = :lex).basis == ["y^3 - 1", "x - y^2"]
        @test check_sagbi(sagbi_basis("x + y, x^2 + y^2")).is_basis
        @test subduce(CONIC, "x^2").remainder == "0"
        @test member(CONIC, "x^2").expression == "y1 - y3"
        @test length(relations(CONIC).relations) == 1
        @test hilbert_series(CONIC, :algebra).dimension == 2
        @test body(CONIC; weight = [1, 1 // 2]).degree == 2
        @test tropical(CONIC; weight = (2, 1)).is_basis
        @test occursin("<svg", plot(CONIC, :gb).svg) && occursin("<svg", plot_body(CONIC).svg)
        @test occursin("tikzpicture", export_picture(CONIC, :gb, :tikz; bare = true))
        @test occursin("ring R", export_orders(CONIC, :gb, :singular))
        @test occursin("ring R", export_basis(CONIC, :sagbi, :singular))
    end

    @testset "homotopies" begin
        found = homotopy(example("oscillators", 2, 1), [2, 2])
        @test (found.solutions, found.paths, found.bernstein_bound) == (25, 25, 81)
        @test homotopy([["1", "x^2"], ["1", "y^3 + x"]]).solutions == 6
        script = Meta.parseall(export_homotopy(example("oscillators", 1, 1), :julia; seed = 3))
        @test !any(line -> Meta.isexpr(line, (:error, :incomplete)), script.args)
    end

    @testset "polytopes, and integers of any size" begin
        size = big(10)^30
        triangle = Polytope.hull([0 0; size 0; 0 size; 1 1])
        @test Polytope.volume(triangle).volume == size^2 // 2
        @test Polytope.mixed_volume(triangle, [(0, 0), (1 // 3, 0)]) == size // 3
        @test sum(cell.volume for cell in Polytope.mixed_cells(triangle)) == size^2
        segment = Polytope.from_inequalities([[0, 1], [2, -1]])
        @test Polytope.lattice_points(segment) == [[0], [1], [2]]
        @test Polytope.count_lattice_points(Polytope.minkowski_sum(segment, segment)) == 5
        @test Polytope.f_vector(triangle)[1:2] == [3, 3]
        @test length(Polytope.normal_fan(triangle).fan.cones) == 3
    end

    @testset "errors" begin
        @test_throws InputError classes("x +* y")
        @test_throws InputError classes(String[])
        @test_throws InputError classes(CONIC; no_such_keyword = 1)
        @test_throws InputError collect(iter_classes("x +* y"))
        limit = try sagbi_basis("x + y, x*y, x*y^2"; degree_limit = 6) catch error error end
        @test limit isa LimitReached && !limit.partial.complete && length(limit.partial.basis) > 3
        withenv("TERMORDER" => joinpath(tempdir(), "no-such-program")) do
            @test_throws "cargo install" classes(CONIC)
        end
    end

    @testset "an interrupt ends the child" begin
        input = example("grassmannian", 4, 8)
        task = @async count_classes(input; threads = 1, time_limit = 60)
        @test timedwait(() -> !isempty(Termorder.RUNNING), 60) === :ok
        child = only(Termorder.RUNNING)
        schedule(task, InterruptException(); error = true)
        @test_throws TaskFailedException wait(task)
        @test task.exception isa InterruptException
        @test timedwait(() -> process_exited(child), 10) === :ok
    end

    @testset "valuations, gradings and groups" begin
        @test count_sagbi_orders("x + y, x*y, t*x*y + x^2 + y^2"; valuation = :t) == 2
        @test !isempty(sagbi_orders(example("del-pezzo", 4); valuation = :t, first = true))
        flag = [["a", "b", "c"], ["a*e - b*d", "a*f - c*d", "b*f - c*e"]]
        @test hilbert_series(flag, :algebra; blocks = true, multidegree = [1, 1]).multigraded.value == 8
        @test body(["x", "y"]; grading = [1 0; 0 1], multidegree = [2, 3]).vertices == [[2, 3]]
        found = Polytope.equivalent([[0], [1]], [[0], [2]])
        @test found.equivalent && abs(only(only(found.matrix))) == 2
        @test !Polytope.equivalent([[0], [1]], [[0], [2]]; unimodular = true).equivalent
        @test invariants(["(1,2,3)", "(2,3,4)"]).degrees == [1, 2, 3, 4, 6]
        @test !sagbi_orders(invariants("(1,2,3)")).has_finite_sagbi_basis
        @test member("x*y - 1, x - 2", "2*y - 1"; ideal = true).is_member
        @test groebner_basis("x^2*y - x*y"; saturate = "x").basis == ["x*y - y"]
        @test count_groebner_orders(example("twisted-cubic"); squarefree = true) == 1
    end
end
