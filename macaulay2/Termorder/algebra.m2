-- The functions about one term order, which is that of the ring: bases, membership, relations and Hilbert series.

export {
    "algebraRelations", "expressInGenerators", "groebnerObstruction", "hilbertSeriesOfAlgebra",
    "hilbertSeriesOfLeadingAlgebra", "hilbertSeriesOfQuotient", "initialAlgebraCone", "initialIdealCone",
    "isGroebnerBasis", "isSAGBIBasis", "partialSAGBIBasis", "reducedGroebnerBasis", "reducedSAGBIBasis",
    "sagbiObstruction", "subduceBy", "toricRelations", "isInIdeal", "permutationInvariants", "Eliminating", "Saturating"}

-- The options of a function whose answer can be certified.
provableOptions = orderOptions | {CertificateFile => null}

isGroebnerBasis = onPolynomials(provableOptions, {}, o -> F -> (askInOrder("check gb", F, o))#"is_basis")
isSAGBIBasis = onPolynomials(provableOptions | valued, {}, o -> F -> (askInOrder("check sagbi", F, o))#"is_basis")

readObstruction = (found, F) -> if found =!= null then applyPairs(found, (key, entry) -> (key,
    if entry === null then null
    else if key == "pair" then entry - {1, 1}
    else if key == "relation" then (symbolReader(symbolRing(F, {}), {})) entry
    else (reader ringOf F) entry))

obstructionFor = command -> o -> F -> readObstruction((askInOrder(command, F, o))#"obstruction", F)

groebnerObstruction = onPolynomials(provableOptions, {}, obstructionFor "check gb")
sagbiObstruction = onPolynomials(provableOptions | valued, {}, obstructionFor "check sagbi")

writeElement = (f, R) -> writePolynomial(promote(f, R), last describeField coefficientRing R)

readBasis = (answer, F) -> (R := ringOf F; readRow(answer#"basis", reader R, R))

reducedGroebnerBasis = onPolynomials(provableOptions | {Eliminating => {}, Saturating => null}, {}, o -> F -> (
    R := ringOf F;
    if not all(o.Eliminating, x -> instance(x, R) and index x =!= null) then error "expected variables of the ring";
    names := if #o.Eliminating > 0 then apply(o.Eliminating, x -> variableName index x);
    factor := if o.Saturating =!= null then writeElement(o.Saturating, R);
    readBasis(askInOrder("groebner" | flag("--eliminate", names) | flag("--saturate", factor), F, o), F)))

-- A subring gives a subring, and anything else a matrix.
readSAGBIBasis = (answer, F) -> (found := readBasis(answer, F); if instance(F, Subring) then subring found else found)

reducedSAGBIBasis = onPolynomials(provableOptions | {DegreeLimit => null}, {}, o -> F ->
    readSAGBIBasis(askInOrder("complete", F, o), F))

-- Of all limits, only that on the degree leaves a result here.
partialSAGBIBasis = onPolynomials(orderOptions, {ZZ}, o -> (F, limit) -> (
    command := concatenate("complete --json", flag("--degree-limit", limit), orderFlags(ringOf F, o));
    outcome := execute(command, {writeInput(command, F, false)}, o);
    if outcome#"return value" != 0 and not match("^incomplete: .*degree", outcome#"error") then failure outcome;
    readSAGBIBasis(readJSON outcome#"output", F)))

coneFor = command -> o -> F -> coneOfRows(numgens ringOf F, (askInOrder(command | " --cones", F, o))#"facets")

initialIdealCone = onPolynomials(orderOptions, {}, coneFor "groebner")
initialAlgebraCone = onPolynomials(orderOptions | {DegreeLimit => null}, {}, coneFor "complete")

askAbout = (command, F, f, o) -> askInOrder(command | flag("--poly", writeElement(f, ringOf F)), F, o)

isInIdeal = onPolynomials(provableOptions, {RingElement}, o -> (F, f) -> (askAbout("member --ideal", F, f, o))#"is_member")

-- A permutation is a string in cycle notation, or the list of the images of 0, 1, ..., as `permutations` gives it.
writePermutation = p -> (
    if instance(p, String) then return p;
    if not instance(p, List) or sort p =!= toList(0..#p - 1) then error "expected strings, or permutations of 0, 1, ...";
    cycles := for i to #p - 1 list (
        cycle := {i};
        while p#(last cycle) != i do cycle = append(cycle, p#(last cycle));
        if #cycle > 1 and min cycle == i then "(" | demark(",", apply(cycle, j -> toString(j + 1))) | ")" else continue);
    concatenate("()", cycles))

permutationInvariants = method(Options => runOptions)
permutationInvariants(PolynomialRing, List) := o -> (R, group) -> (
    field := first describeField coefficientRing ringOf gens R;
    command := "invariants" | flag("--vars", apply(numgens R, variableName)) | flag("--field", field);
    (reader R) \ (readJSON jsonOf(command, {demark("\n", writePermutation \ group)}, o))#"generators")

subduceBy = onPolynomials(orderOptions, {RingElement}, o -> (F, f) -> (
    answer := askAbout("subduce", F, f, o);
    ((symbolReader(symbolRing(F, {}), {})) answer#"quotient", (reader ringOf F) answer#"remainder")))

expressInGenerators = onPolynomials(provableOptions, {RingElement}, o -> (F, f) -> (
    answer := askAbout("member", F, f, o);
    if answer#"is_member" then (symbolReader(symbolRing(F, {}), {})) answer#"expression"))

relationsFor = command -> o -> F -> (
    S := symbolRing(F, {});
    ideal readRow((askInOrder(command, F, o))#"relations", symbolReader(S, {}), S))

algebraRelations = onPolynomials(orderOptions, {}, relationsFor "relations")
toricRelations = onPolynomials(orderOptions, {}, relationsFor "relations --toric")

-- The program divides the degrees of the leading monomials of an algebra by their greatest common divisor.
degreeUnit = (F, grading, o) -> (
    R := ringOf F;
    rows := append(orderRows(R, o), grading);
    leadingDegree := f -> last max apply(exponents promote(f, R), e -> apply(rows, row -> sum(row, e, times)));
    max(1, fold(gcd, 0, leadingDegree \ select(generatorsOf F, f -> f != 0))))

readMultigraded = (series, R) -> (
    rank := #series#"grading";
    T := degreesRing if degreeLength R == rank then R else rank;
    factors := apply(sort pairs tally series#"denominator_degrees", (d, count) -> Power {1 - T_d, count});
    Divide {0_T + sum(series#"numerator", term -> term#"coefficient" * T_(term#"degree")), Product factors})

-- The series has the form that hilbertSeries gives.
seriesFor = subject -> o -> F -> (
    grading := degreesFor(ringOf F, o);
    answer := askInOrder("hilbert " | subject | flag("--grading", grading), F, o);
    if answer#?"multigraded" then return readMultigraded(answer#"multigraded", ringOf F);
    T := (degreesRing if degreeLength ringOf F == 1 then ringOf F else 1)_0^(if subject == "ideal" then 1 else degreeUnit(F, grading, o));
    terms := if answer#"numerator" === null then answer#"numerator_terms" else pairs answer#"numerator";
    factors := apply(sort pairs tally answer#"denominator_degrees", (d, count) -> Power {1 - T^d, count});
    Divide {0 * T + sum(terms, term -> term#1 * T^(term#0)), Product factors})

seriesOptions = orderOptions | {Degrees => null}

hilbertSeriesOfQuotient = onPolynomials(seriesOptions, {}, seriesFor "ideal")
hilbertSeriesOfAlgebra = onPolynomials(seriesOptions, {}, seriesFor "algebra")
hilbertSeriesOfLeadingAlgebra = onPolynomials(seriesOptions, {}, seriesFor "leading-algebra")
