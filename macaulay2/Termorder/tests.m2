-- The tests, which `check "Termorder"` runs. Where Macaulay2 can find an answer itself, the two are compared.

TEST /// -- Fans and degenerations.
R = QQ[x, y];
I = ideal(x^2 + y^2 - 1, 2*x*y - 1);
bases = allGroebnerBases I;
assert(#bases == 4 and all(bases, cone -> ideal last cone == I));
assert(#allSAGBIBases({x + y, x^2 + y^2}, DegreeLimit => 4) == 2);
assert(weightVectorsOfDegenerations {x^2 + y^2, x*y, y^2} == {{2, 1}});
///

TEST /// -- Macaulay2's own algorithms agree, class by class.
R = QQ[a..d];
under = (F, w) -> (S := newRing(R, MonomialOrder => {Weights => w}); apply(F, f -> sub(f, S)));
leads = (F, w) -> apply(under(F, w), f -> first exponents leadMonomial f);
agrees = (F, detect, test) -> (
    found := detect F;
    assert(#found > 0 and all(found, w -> class w === List and all(w, e -> class e === ZZ and e > 0)));
    expected := select(extractWeightVectors F, w -> test under(F, w));
    assert(#expected < #extractWeightVectors F);
    assert(sort apply(found, w -> leads(F, w)) == sort apply(expected, w -> leads(F, w))));
agrees({a*c - b^2, a*d - b*c, b*d - c^2}, weightVectorsRealizingGB,
    G -> ideal leadTerm ideal G == ideal apply(G, leadTerm));
agrees({a, 2/3*a*b - 5*b^2, a^2*b}, weightVectorsRealizingSAGBI, isSAGBI);
///

TEST /// -- Indexed variables, matrices, ideals, the option, and the universal tests.
R = QQ[p_(1,1)..p_(2,5), y', MonomialOrder => Lex];
I = minors(2, genericMatrix(R, 2, 5));
assert(#weightVectorsRealizingSAGBI(gens I, Verbose => true) == #extractWeightVectors I);
assert(all(weightVectorsRealizingGB I_*, w -> #w == 11));
assert(isUniversalGb I === true);
assert(isUniversalSAGBI {p_(1,1) + y', p_(1,1)*y'} === true);
assert(isUniversalSAGBI matrix {{y' + p_(1,1), y'*p_(1,1)}, {y'*p_(1,1)^2, 1}} === false);
assert(isUniversalGb {y' - p_(1,1)^2, p_(1,2) - p_(1,1)^3} === false);
///

TEST /// -- Each option reaches the program.
R = QQ[x, y];
F = {x^2 + y^2, x*y, y^2};
assert(weightVectorsRealizingGB(F, Lightest => true) == -weightVectorsRealizingGB F);
assert(#extractWeightVectors({x + y}, UpToSymmetry => true) == 1);
assert(isUniversalSAGBI({{1, x}, {1, y}}, Blocks => true));
assert(apply(extractWeightVectors({{1, x + y}, {x}}, Blocks => true), length) == {4, 4});
assert(try (isUniversalSAGBI {{1, x}, {1, y}}; false) else true);
assert(isUniversalGb({x, y}, MemoryLimit => "1G"));
assert(try (isUniversalGb({x, y}, MemoryLimit => 0); false) else true);
assert(apply(weightVectorsRealizingGB(F, Failing => true), w -> w#0 < w#1) == {true});
assert(#extractWeightVectors({x + 2*y}, UpToSymmetry => true, Scalings => true) == 1);
///

TEST /// -- The characteristic matters; zeros, constants and long coefficients are fine.
for K in {QQ, ZZ/2, GF 2, ZZ/3, GF 3, ZZ/32003} do (
    R := K[x, y];
    assert(isUniversalSAGBI {R_0 - R_1, R_0^2 + R_1^2} == (char K == 2)));
R = QQ[x, y];
assert(weightVectorsRealizingGB {x^2 + y^2 - 1, 2*x*y - 1} === {});
assert(#weightVectorsRealizingGB {x^2 + y^2, 0, x*y, y^2, 0_R} == 1);
assert(isUniversalGb {x^2 + y^2, x*y, 7});
assert(isUniversalSAGBI {x - 10^40/7*y, (x - 10^40/7*y)^2});
assert(not isUniversalSAGBI {x - 10^40/7*y, (x - 10^40/7*y)^2 + y});
///

TEST /// -- What would give a wrong answer is refused.
refused = F -> try (weightVectorsRealizingGB F; false) else true;
for R in {ZZ[x, y], RR[x, y], (QQ[s])[x, y], (QQ[s]/(s^2))[x, y], QQ[x, y]/(x^2), frac(QQ[x, y]),
    QQ[x, y, SkewCommutative => true], QQ[x, y, WeylAlgebra => {x => y}],
    QQ[x, y, Inverses => true, MonomialOrder => Lex]}
do assert refused {R_0 + R_1, R_1};
assert(refused {} and refused {1, 2} and refused {"x"} and refused {(QQ[u])_0, (QQ[v])_0});
R = RR[u, v];
assert(#extractWeightVectors {u + v} == 2);
///

TEST /// -- Parameters, number fields and finite fields.
for K in {frac(QQ[s, t]), frac(ZZ[s]), frac(ZZ/7[p_1, p_2]), toField(QQ[i]/(i^2 + 1)), GF 9, GF(ZZ/2[w]/(w^3 + w^2 + 1))} do (
    c := promote((if instance(K, PolynomialRing) then coefficientRing K else K)_0, K);
    R := K[x, y];
    I := ideal(x^2 + c^2*y, (c + 1)*x*y - 1);
    G := first entries reducedGroebnerBasis I;
    assert(ideal G == I and ideal apply(G, leadTerm) == ideal leadTerm I and all(G, g -> leadCoefficient g == 1));
    assert(#weightVectorsRealizingSAGBI {x + c*y, (x + c*y)^2} == 2);
    assert(#weightVectorsRealizingSAGBI {x + c*y, (x + c*y)^2 + c*x*y} == 0));
///

TEST /// -- Homotopies and mixed volumes.
R = QQ[x, y];
H = sagbiHomotopy({{1, x^2}, {1, y + 2*x}}, {1, 1}, Weights => {1, 3});
assert(H#"solutions" == 2 and H#"paths" == 2 and H#"weight" == {1, 3});
f = H#"deformation"#1#1;
S = ring f;
assert(f == S_1 + 2*S_0*S_2^2);
assert((sagbiHomotopy {1, R_0 + R_1, R_0*R_1, R_0*R_1^2})#"solutions" === null);
assert(mixedVolumeOfPoints {matrix {{0, 1}, {0, 0}}, matrix {{0, 0}, {0, 1/2}}} == 1/2);
///

TEST /// -- Each kind of monomial order reaches the program.
orders = {GRevLex, Lex, GLex, Eliminate 1, {1, 2}, {Weights => {3, 1}}, {Lex => 1, Weights => {1, 3}, GRevLex => 2},
    {GRevLex => {3, 1, 2}}, {Position => Up, Lex => 2}, {Weights => {1, 1, 1}, RevLex => 3}, {Weights => {1, 1, 1}, Weights => {0, -1}}};
for order in orders do for size in {32, 16} do (
    R := (ZZ/101)(monoid[a, b, c, MonomialOrder => order, MonomialSize => size]);
    I := ideal(R_0^2 + R_1*R_2 + R_1^2 - 1, R_0*R_2 + R_1^2 + 2*R_0, R_2^2 - R_0*R_1);
    assert(set first entries reducedGroebnerBasis I === set apply(first entries gens gb I, f -> f // leadCoefficient f)));
R = QQ[x, y, MonomialOrder => RevLex, Global => false];
assert(try (reducedGroebnerBasis {x + x^2}; false) else true);
///

TEST /// -- Gröbner bases.
R = QQ[x, y, z];
I = ideal(x^2 - 3/4*y, x^3 - 10^30*z);
assert(ideal reducedGroebnerBasis(I, Eliminating => {x}) == eliminate(x, I));
assert(numcols reducedGroebnerBasis ideal map(R^1, R^0, 0) == 0);
assert(not isGroebnerBasis I and isGroebnerBasis(I, Weights => {1, 3, 4}));
assert(isGroebnerBasis withWeight(I, {1, 3, 4}) and groebnerObstruction(I, Weights => {1, 3, 4}) === null);
why = groebnerObstruction I;
assert(why#"pair" == {0, 1} and why#"remainder" % I == 0 and why#"remainder" != 0);
C = initialIdealCone(I, Weights => {1, 3, 4});
assert(number(weightVectorsRealizingGB(I, WithCones => true), entry -> last entry == C) == 1);
assert(contains(C, matrix {{1}, {3}, {4}}) and not contains(C, matrix {{1}, {1}, {1}}));
f = (x + y + z + 1)^20;
assert(reducedGroebnerBasis {f} == matrix {{f}});
///

TEST /// -- Subalgebras.
R = QQ[x, y, MonomialOrder => Lex];
F = {x + y, x^2 + y^2};
A = reducedSAGBIBasis subring F;
assert(instance(A, Subring) and first entries gens A == {x + y, x*y} and isSAGBIBasis A and not isSAGBIBasis F);
why = sagbiObstruction F;
at = map(R, ring why#"relation", F);
assert(at why#"relation" == why#"remainder");
(q, r) = subduceBy(F, x^3 + y);
assert(at q + r == x^3 + y and at expressInGenerators(F, x*y) == x*y and expressInGenerators(F, x) === null);
assert(dim initialAlgebraCone F == 2);
G = {x + y, x*y, x*y^2};
assert(numcols partialSAGBIBasis(G, 6) == 6 and try (reducedSAGBIBasis(G, DegreeLimit => 6); false) else true);
assert(try (partialSAGBIBasis(G, 6, TimeLimit => 0); false) else true);
J = algebraRelations G;
assert(isHomogeneous J and flatten degrees ring J == {1, 2, 3} and J == ker map(R, ring J, G));
assert(toricRelations G == ker map(R, ring J, leadMonomial \ G) and algebraRelations {x, y} == 0);
///

TEST /// -- Hilbert series are in the degrees of the ring.
agree = (a, b) -> numerator a * value denominator b == numerator b * value denominator a;
R = QQ[x, y, Degrees => {2, 6}];
I = ideal(x^3 - y, x*y^2);
assert agree(hilbertSeriesOfQuotient I, hilbertSeries I);
F = {x^3 + y, x^6 + y^2, x*y};
assert agree(hilbertSeriesOfAlgebra F, hilbertSeries algebraRelations F);
assert agree(hilbertSeriesOfLeadingAlgebra F, hilbertSeries toricRelations F);
assert agree(hilbertSeriesOfLeadingAlgebra({x^2 + y}, Weights => {1, 0}), hilbertSeries algebraRelations {x^2});
assert(numerator hilbertSeriesOfQuotient ideal 1_R == 0);
assert(try (hilbertSeriesOfAlgebra {x + y}; false) else true);
///

TEST /// -- Counts, rankings, certificates, examples, bodies, degenerations and pictures.
F = exampleSystem("grassmannian", {2, 4});
assert(#F == 6 and countClasses F == 24 and countClassesRealizingGB F == 24 and #exampleSystem("oscillators", {2, 1}) == 2);
assert((exampleFamilies())#?"grassmannian K N");
file = temporaryFileName();
assert(countClassesRealizingSAGBI(F, CertificateFile => file, ThreadCount => 1) == 24 and match("SAGBI", verifyCertificate file));
assert(isSAGBIBasis(F, CertificateFile => file) and match("SAGBI", verifyCertificate file));
assert((estimateSearch(F, "sagbi"))#"estimated_count"#"value" == 24);
assert(#weightVectorsRealizingSAGBI(F, StopAtFirst => true) == 1);
P = newtonOkounkovBody F;
assert(dim P == 4 and numcols vertices P == 6 and newtonOkounkovDegree F == 2);
D = toricDegeneration F;
S = ring D#"initial_ideal";
fibre = t -> (map(S, ring D#"family", append(gens S, t * 1_S))) D#"family";
assert(fibre 0 == D#"initial_ideal" and fibre 1 == algebraRelations F and dim D#"cone" == 5);
R = QQ[x, y];
best = first rankWeightVectors({x^2 + y^2, x*y, y^2}, RankBy => "preferable");
assert(best#"rank" == 1 and best#"leading_monomials" == {x^2, x*y, y^2});
assert((runTermorder({x + y}, "classes --count"))#"count" == 2);
for subject in {"classes", "gb", "sagbi", "fan gb", "fan sagbi", "body"} do (
    drawPicture({x + y, x*y}, subject, file, Bare => true);
    assert match("^<svg", get file));
///

TEST /// -- Polytopes agree with those of Polyhedra.
M = matrix {{0, 2, 0, 1/2, 1}, {0, 0, 3, 1/2, -1/3}};
(P, Q) = (convexHull M, hypercube 2);
assert(polytopeHull M == P and polytopeHull {P, Q} == convexHull(P, Q) and polytopeSum {M, Q} == P + Q);
assert((polytopeVolume P)#"volume" == 10/3 and polytopeFaces P == fVector P);
assert(set entries transpose polytopePoints P === set apply(latticePoints P, point -> flatten entries point));
assert(polytopeFan P == normalFan P);
U = convexHull(matrix {{0}, {0}, {1}}, matrix {{1}, {1}, {0}}, matrix {{0}, {1}, {0}});
assert(polytopeHull U == U and isEmpty polytopeHull emptyPolyhedron 2 and mixedVolumeOfPoints {Q, Q} == 8);
///

TEST /// -- Multigradings, equivalence, valuations, invariants, and the questions about ideals.
R = QQ[a..f, Degrees => {3:{1, 0}, 3:{0, 1}}];
F = {a, b, c} | (minors(2, transpose genericMatrix(R, 3, 2)))_*;
areEqual = (s, t) -> value numerator s * value denominator t == value numerator t * value denominator s;
assert areEqual(hilbertSeriesOfQuotient drop(F, 3), hilbertSeries ideal drop(F, 3));
assert(numerator hilbertSeriesOfAlgebra F == 1 - (degreesRing R)_{2, 1});
assert(newtonOkounkovDegree(F, AtMultidegree => {2, 1}) == 6);
assert(sort apply(degenerationsUpToEquivalence exampleSystem("flag", {4}), length) == {1, 1, 2});
(P, Q) = (matrix {{0, 1, 0}, {0, 0, 1}}, matrix {{1, 3, 1}, {0, 2, 2}});
(A, shift) = polytopeEquivalence(P, convexHull Q);
assert(convexHull(A * P + shift * matrix {{1, 1, 1}}) == convexHull Q);
assert(polytopeEquivalence(P, Q, Unimodular => true) === null);
F = exampleSystem("del-pezzo", {4});
assert(countClassesRealizingSAGBI(F, WithValuation => true) == 36 and countClasses(F, WithValuation => true) == 42);
w = first weightVectorsRealizingSAGBI(F, WithValuation => true, StopAtFirst => true);
assert(isSAGBIBasis(F, Weights => w, WithValuation => true) and not isSAGBIBasis(F, Weights => w));
assert(dim newtonOkounkovBody(F, Weights => w, WithValuation => true) == 7);
R = QQ[x, y, z];
assert(permutationInvariants(R, {"(1,2)", {0, 2, 1}}) == {x + y + z, x*y + x*z + y*z, x*y*z});
assert(apply(permutationInvariants(R, {{1, 2, 0}}), g -> first degree g) == {1, 2, 3, 3});
I = ideal(x^2*y - x*z, x*y^2);
assert(ideal reducedGroebnerBasis(I, Saturating => x) == saturate(I, x));
assert(isInIdeal(I, x*y*z) and not isInIdeal(I, y*z));
assert(#allGroebnerBases({x*z - y^2}, OnlySquarefree => true) == 1);
assert(countClassesRealizingGB({x*z - y^2}, OnlySquarefree => true) == 1);
///
