-- The polytope commands, and the objects of the package Polyhedra.

export {
    "mixedVolumeOfPoints", "polytopeFaces", "polytopeFan", "polytopeHull", "polytopePoints", "polytopeSum",
    "polytopeEquivalence", "polytopeVolume"}

-- The matrix over K with these columns, which have n entries each.
fromColumns = (K, n, columns) -> if #columns == 0 or n == 0 then map(K^n, K^#columns, 0) else transpose matrix(K, columns)

readPoints = (n, points) -> fromColumns(QQ, n, applyTable(points, readRational))

-- The closed cone of the weights w with a.w >= 0 for each row a.
coneOfRows = (n, rows) -> coneFromHData transpose fromColumns(ZZ, n, rows)

readPolyhedron = answer -> (
    n := answer#"ambient_dimension";
    if answer#"dimension" < 0 then emptyPolyhedron n
    else convexHull apply(("vertices", "rays", "lineality"), key -> readPoints(n, answer#key)))

-- The file in the format of cdd for a polyhedron, or for the hull of the columns of a matrix.
writeShape = shape -> (
    isPoints := instance(shape, Matrix) and member(ring shape, {ZZ, QQ});
    if not isPoints and not instance(shape, Polyhedron) then error "expected polyhedra, or matrices over ZZ or QQ";
    after := (lead, M) -> apply(entries transpose M, column -> prepend(lead, column));
    n := if isPoints then numrows shape else ambDim shape;
    points := if isPoints then after(1, shape) else if isEmpty shape then {} else after(1, vertices shape);
    (kind, rows) :=
        if #points == 0 then ("H", {prepend(-1, toList(n:0))})
        else if isPoints then ("V", points)
        else ("V", points | after(0, rays shape) | after(0, linealitySpace shape) | after(0, -linealitySpace shape));
    concatenate(
        kind, "-representation\nbegin\n", toString(#rows), " ", toString(n + 1), " rational\n",
        apply(rows, row -> demark(" ", toString \ row) | "\n"), "end\n"))

-- A function of a matrix, a polyhedron or a list of them, which makes its result from the answer of a command.
onShapes = (command, read) -> (
    defined := method(Options => runOptions);
    defined List := o -> shapes -> read readJSON jsonOf(command, writeShape \ shapes, o);
    defined Matrix := defined Polyhedron := o -> shape -> defined({shape}, o);
    defined)

polytopeHull = onShapes("polytope hull", readPolyhedron)

polytopeSum = onShapes("polytope sum", readPolyhedron)

polytopeVolume = onShapes("polytope volume --count", answer -> hashTable apply(
    {"volume", "lattice_volume", "squared_relative_volume"}, key -> key => readRational answer#key))

polytopeFaces = onShapes("polytope faces --count", answer -> answer#"f_vector")

polytopePoints = onShapes("polytope points", answer -> fromColumns(ZZ, answer#"ambient_dimension", answer#"lattice_points"))

-- The package Polyhedra takes the inner normal fan, so this does too.
polytopeFan = onShapes("polytope fan --lightest", answer -> (
    (n, found) := (answer#"ambient_dimension", answer#"fan");
    fan(fromColumns(ZZ, n, found#"rays"), fromColumns(ZZ, n, found#"lineality"), found#"cones")))

mixedVolumeOfPoints = onShapes("polytope mixed-volume", answer -> readRational answer#"mixed_volume")

polytopeEquivalence = method(Options => runOptions | {Unimodular => false})
for one in {Matrix, Polyhedron} do for other in {Matrix, Polyhedron} do
    installMethod(polytopeEquivalence, one, other, o -> (P, Q) -> (
        answer := readJSON jsonOf("polytope equivalent", writeShape \ {P, Q}, o);
        if answer#"equivalent" then (
            matrix(QQ, applyTable(answer#"matrix", readRational)),
            readPoints(#answer#"translation", {answer#"translation"}))))
