-- The pages of `help Termorder`.

optionMeanings = {
    Blocks => "true if the input is a list of lists. Each is multiplied by a new variable, and a weight begins with these.",
    UpToSymmetry => "true for one class of each orbit of the symmetries of the input.",
    Scalings => "true, with the option before, if variables may be scaled as well as permuted.",
    Lightest => "true to negate the weights, for programs in which the lightest term leads.",
    Failing => "true for the classes in which the input is not a basis.",
    OnlySquarefree => "true for only those Gröbner bases whose initial ideal is squarefree.",
    WithValuation => "true, over frac(QQ[t]), to compare terms first by the order of their coefficient at t = 0.",
    StopAtFirst => "true to stop at one class.",
    WithCones => "true for entries weight => cone, with the closure of each class.",
    RankBy => "\"nice\", \"preferable\" or \"groebner\".",
    CertificateFile => "the name of a file, to which a proof of the answer is written.",
    CheckpointFile => "the name of a file, in which the search is saved and from which it resumes.",
    Weights => "a weight that is compared before the order of the ring. The results stay in that ring.",
    Degrees => "an integer or a list for each variable, in place of the degrees of the ring.",
    Eliminating => "a list of variables to eliminate.",
    Saturating => "a polynomial by which the ideal is first saturated.",
    AtMultidegree => "a list with an entry for each degree of the ring. The body is that of this multidegree.",
    Unimodular => "true for the lattices of all integer points, in place of those that the given points span.",
    DegreeLimit => "the largest total degree of a leading monomial that a completion adds.",
    Bare => "true to leave the title, the captions and the table out of a picture.",
    TimeLimit => "a number of seconds, after which there is an error.",
    MemoryLimit => "a size such as \"4G\", at which there is an error. The default is most of the free memory.",
    ThreadCount => "the number of threads. The default is one for each core.",
    Verbose => "true to show the command line and the notes of the program."}

topics = {}

-- One page for some functions, with all their methods and options. Each entry is (function, usage, meaning).
topic = (headline, functions, remark, example) -> (
    keysOf := f -> if not instance(f, MethodFunction) and not instance(f, MethodFunctionWithOptions) then {f} else
        {f} | toList methods f | if options f === null then {} else apply(keys options f, option -> [f, option]);
    taken := set flatten apply(functions, entry -> (try keys options first entry else {}));
    topics = append(topics, first first functions);
    document {
        Key => flatten apply(functions, entry -> keysOf first entry),
        Headline => headline,
        UL apply(functions, (f, usage, meaning) -> LI {TT usage, " gives ", meaning}),
        PARA remark,
        EXAMPLE example,
        PARA {"The ", TO2 {"options of Termorder", "options"}, " that occur here are ",
            demark(", ", for option in optionMeanings list if taken#?(option#0) then toString option#0 else continue), "."}})

topic("the term orders for which polynomials are a basis", {
    (weightVectorsRealizingGB, "weightVectorsRealizingGB F", "a weight for each class that makes F a Gröbner basis of its ideal."),
    (weightVectorsRealizingSAGBI, "weightVectorsRealizingSAGBI F", "a weight for each class that makes F a SAGBI basis of its algebra."),
    (extractWeightVectors, "extractWeightVectors F", "a weight for each class. The coefficients may be in any ring."),
    (withWeight, "withWeight(F, w)", "F, which may also be a ring, in a new ring that is ordered by w.")},
    "A weight is a list of positive integers, under which each nonzero polynomial has one heaviest term. An empty list
    proves that no order works. The second example is a SAGBI basis just when y > x.",
    {"R = QQ[x, y];",
    "weightVectorsRealizingGB {x^2 + y^2 - 1, 2*x*y - 1}",
    "F = {x, x*y - y^2, x^2*y};",
    "W = weightVectorsRealizingSAGBI F",
    "leadMonomial \\ withWeight(F, first W)"})

topic("whether every term order works, and how many do", {
    (isUniversalGb, "isUniversalGb F", "whether F is a Gröbner basis for every term order."),
    (isUniversalSAGBI, "isUniversalSAGBI F", "whether F is a SAGBI basis for every term order."),
    (countClasses, "countClasses F", "the number of classes."),
    (countClassesRealizingGB, "countClassesRealizingGB F", "the number of those that make F a Gröbner basis."),
    (countClassesRealizingSAGBI, "countClassesRealizingSAGBI F", "the number of those that make F a SAGBI basis."),
    (estimateSearch, "estimateSearch(F, question)", "the classes, orbits and core-hours to expect of \"classes\", \"gb\" or \"sagbi\"."),
    (verifyCertificate, "verifyCertificate file", "the statement that a certificate proves, or an error if it is rejected.")},
    "The first two stop at a class that fails. A count uses the symmetries of the input, so it is far quicker than a list.",
    {"R = QQ[a..i];",
    "isUniversalGb minors(2, genericMatrix(R, 2, 3))",
    "file = temporaryFileName();",
    "countClassesRealizingSAGBI(minors(2, genericMatrix(R, 3, 3)), CertificateFile => file)",
    "verifyCertificate file"})

topic("the term orders that come nearest to a basis", {
    (rankWeightVectors, "rankWeightVectors F", "a hash table for each class, best first, with its weight and its measure.")},
    "\"nice\" ranks by the dimension and degree of the toric variety of the leading monomials, \"preferable\" by the Hilbert
    function of their algebra, and \"groebner\" by that of the ring modulo them.",
    {"R = QQ[x, y];",
    "first rankWeightVectors({x + y, x*y, x*y^2}, RankBy => \"preferable\")"})

topic("every reduced basis, and every toric degeneration", {
    (allGroebnerBases, "allGroebnerBases F", "an entry weight => basis for each cone of the Gröbner fan."),
    (allSAGBIBases, "allSAGBIBases F", "the same for the SAGBI fan, or an error if a cone has no basis within the degree limit."),
    (weightVectorsOfDegenerations, "weightVectorsOfDegenerations F", "a weight for each orbit of toric degenerations."),
    (degenerationsUpToEquivalence, "degenerationsUpToEquivalence F", "those weights, in a list for each class of equivalent polytopes.")},
    "The elements are in the ring of F, and monic for the weight. Two SAGBI classes give the same degeneration if their
    leading exponents have the same relations.",
    {"R = QQ[x, y];",
    "netList allGroebnerBases {x^2 + y^2 - 1, 2*x*y - 1}",
    "allSAGBIBases {x + y, x^2 + y^2}"})

topic("Gröbner bases for the order of the ring", {
    (reducedGroebnerBasis, "reducedGroebnerBasis F", "the reduced Gröbner basis, as a matrix with monic entries."),
    (isGroebnerBasis, "isGroebnerBasis F", "whether F is a Gröbner basis."),
    (groebnerObstruction, "groebnerObstruction F", "null for a basis, and otherwise a \"pair\" of places in F, with the \"remainder\" of its S-polynomial."),
    (isInIdeal, "isInIdeal(F, f)", "whether f is in the ideal of F."),
    (initialIdealCone, "initialIdealCone F", "the closed cone of the weights that give the same initial ideal.")},
    "Every global monomial order is taken over, also one with weights or blocks.",
    {"R = QQ[x, y, MonomialOrder => Lex];",
    "I = ideal(x^2 - y, x*y - 1);",
    "groebnerObstruction I",
    "reducedGroebnerBasis I",
    "rays initialIdealCone I"})

topic("SAGBI bases for the order of the ring", {
    (reducedSAGBIBasis, "reducedSAGBIBasis F", "the reduced SAGBI basis: a subring if F is one, and otherwise a matrix."),
    (partialSAGBIBasis, "partialSAGBIBasis(F, d)", "as much of it as a completion finds up to total degree d."),
    (isSAGBIBasis, "isSAGBIBasis F", "whether F is a SAGBI basis."),
    (sagbiObstruction, "sagbiObstruction F", "null for a basis, and otherwise a \"relation\" of the leading terms, with its \"remainder\"."),
    (initialAlgebraCone, "initialAlgebraCone F", "the closed cone of the weights that give the same initial algebra.")},
    "A SAGBI basis may be infinite, so the first function ends with an error at its degree limit. A remainder that is very
    long is null, and a \"monomial\" of it is given in its place.",
    {"R = QQ[x, y, MonomialOrder => Lex];",
    "gens reducedSAGBIBasis subring {x + y, x^2 + y^2}",
    "partialSAGBIBasis({x + y, x*y, x*y^2}, 6)"})

topic("membership and relations in a subalgebra", {
    (expressInGenerators, "expressInGenerators(F, f)", "f as a polynomial in the generators, or null if it is not in their algebra."),
    (subduceBy, "subduceBy(F, f)", "a pair (q, r), where f is q at the generators plus the remainder r."),
    (algebraRelations, "algebraRelations F", "the ideal of the relations among the generators."),
    (toricRelations, "toricRelations F", "that among their leading monomials.")},
    "The variables y_1, y_2, ... stand for the generators, and have their degrees if all are homogeneous. All results for
    one F lie in the same ring. No finite SAGBI basis is needed.",
    {"R = QQ[a, b];",
    "F = {a + b, a*b, a*b^2};",
    "q = expressInGenerators(F, a*b^4)",
    "(map(R, ring q, F)) q",
    "algebraRelations F"})

topic("invariants of permutation groups", {
    (permutationInvariants, "permutationInvariants(R, G)", "minimal generators of the polynomials of R that the list G fixes.")},
    "A permutation is a string in cycle notation, with points from 1, or the list of the images of 0, 1, .... The invariants
    have a finite SAGBI basis exactly if the group is generated by transpositions.",
    {"R = QQ[x, y, z];",
    "permutationInvariants(R, {{1, 2, 0}})"})

topic("Hilbert series", {
    (hilbertSeriesOfAlgebra, "hilbertSeriesOfAlgebra F", "the series of the algebra, whose generators must be homogeneous."),
    (hilbertSeriesOfLeadingAlgebra, "hilbertSeriesOfLeadingAlgebra F", "that of the algebra of their leading monomials."),
    (hilbertSeriesOfQuotient, "hilbertSeriesOfQuotient F", "that of the ring modulo the initial ideal.")},
    "They are in the degrees of the ring, and have the form that hilbertSeries gives. The first two are equal just for a
    SAGBI basis.",
    {"R = QQ[x, y];",
    "hilbertSeriesOfAlgebra {x + y, x^2 + y^2}",
    "hilbertSeriesOfLeadingAlgebra {x + y, x^2 + y^2}"})

topic("Newton-Okounkov bodies and toric degenerations", {
    (newtonOkounkovBody, "newtonOkounkovBody F", "the body, as a polyhedron."),
    (newtonOkounkovDegree, "newtonOkounkovDegree F", "the degree of the variety, which is found from the volume of the body."),
    (toricDegeneration, "toricDegeneration F", "for a SAGBI basis the tropical \"cone\", the \"initial_ideal\" and the flat \"family\"."),
    (drawPicture, "drawPicture(F, subject, file)", "the title of a picture, which it writes to the file.")},
    "The order and the degrees are those of the ring. The family is the variety at t = 1, and toric at t = 0. The subject
    of a picture is \"classes\", \"gb\", \"sagbi\", \"fan gb\", \"fan sagbi\" or \"body\". It is in TikZ if the name of the file
    ends in .tex or .tikz, and otherwise in SVG.",
    {"R = QQ[t, a, b, Degrees => {1, 0, 0}];",
    "F = t * {1, a, b, a^2 + b^2};",
    "vertices newtonOkounkovBody F",
    "(toricDegeneration F)#\"family\""})

topic("a SAGBI homotopy, with the numbers of its paths and of the solutions", {
    (sagbiHomotopy, "sagbiHomotopy(blocks, equations)", "a hash table with the counts, the weight and the deformation.")},
    "Each block is a list of polynomials over QQ, and gives so many general linear combinations as equations. A plain list
    is one block. The \"solutions\" are those outside the base locus. They are null unless \"is_basis\", and proved if
    \"map_degree_proved\". The order of the ring plays no part: a weight is searched for, unless one is given.",
    {"R = QQ[u, v];",
    "sagbiHomotopy {1, u, v, u*(u^2 + v^2), v*(u^2 + v^2)}"})

topic("polytopes", {
    (polytopeHull, "polytopeHull L", "the hull of the union, as a polyhedron."),
    (polytopeSum, "polytopeSum L", "the Minkowski sum."),
    (polytopeEquivalence, "polytopeEquivalence(P, Q)", "a pair (A, b) such that A*x + b is a lattice equivalence from P to Q, or null."),
    (polytopeVolume, "polytopeVolume L", "the Euclidean \"volume\" and the \"lattice_volume\" of the hull."),
    (polytopeFaces, "polytopeFaces L", "the number of its faces of each dimension."),
    (polytopePoints, "polytopePoints L", "its integer points, as the columns of a matrix."),
    (polytopeFan, "polytopeFan L", "the inner normal fan of the sum, as normalFan does."),
    (mixedVolumeOfPoints, "mixedVolumeOfPoints L", "the mixed volume, which is 1 for standard simplices.")},
    "L is a polyhedron, a matrix over ZZ or QQ whose columns are points, or a list of such.",
    {"square = matrix {{0, 1, 0, 1}, {0, 0, 1, 1}};",
    "triangle = matrix {{0, 3, 0}, {0, 0, 3}};",
    "vertices polytopeSum {square, triangle}",
    "mixedVolumeOfPoints {square, triangle}"})

topic("well-known families, and any other command", {
    (exampleSystem, "exampleSystem(name, parameters)", "a member of a family, in a new ring: a list of polynomials, or of blocks."),
    (exampleFamilies, "exampleFamilies()", "the families, with their parameters."),
    (runTermorder, "runTermorder(F, words)", "the JSON of any command line as a hash table, in which the variables are x1, x2, ...")},
    "The words go to the shell as they are.",
    {"F = exampleSystem(\"grassmannian\", {2, 4})",
    "(runTermorder(F, \"sagbi --count --up-to-symmetry\"))#\"group_order\""})

document {
    Key => prepend("options of Termorder", select(first \ optionMeanings, option -> package option === currentPackage)),
    Headline => "what each option means",
    UL apply(optionMeanings, option -> LI {TT toString option#0, " is ", option#1})}

document {
    Key => Termorder,
    Headline => "Gröbner and SAGBI basis detection with the termorder program",
    PARA {"Two term orders are in one ", EM "class", " for a list of polynomials if they choose the same leading monomial
        from each. There are finitely many classes, and being a Gröbner or a SAGBI basis depends on the class alone. This
        package has the program ", TT "termorder", " search them, and computes with the order that is found."},
    EXAMPLE {
        "R = QQ[x, y];",
        "F = {x^2 + y^2, x*y, y^2};",
        "extractWeightVectors F",
        "weightVectorsRealizingGB F"},
    PARA {"The program is looked for on the ", TT "PATH", ", and first in the folder ", TT "programPaths#\"termorder\"",
        " if that is set."},
    PARA {"On all pages, F is a list, a matrix, an ideal or a subring, in a commutative polynomial ring over QQ or ZZ/p. A
        limit that is reached is an error, and never an answer."},
    PARA {"The five functions of ", TT "SagbiGbDetection", " keep their arguments and their types of result. The weights may
        be other points of the same classes, in another sequence. See V. Borovik, T. Duff and E. Shehu, ",
        EM "SAGBI and Gröbner Bases Detection", ", arXiv:2404.16796."},
    Subnodes => append(apply(topics, f -> TO f), TO "options of Termorder")}
