-- The functions that go through all term orders: detection, ranking, fans, and their certificates.

export {
    "allGroebnerBases", "allSAGBIBases", "countClasses", "countClassesRealizingGB", "countClassesRealizingSAGBI",
    "estimateSearch", "extractWeightVectors", "isUniversalGb", "isUniversalSAGBI", "rankWeightVectors", "verifyCertificate",
    "weightVectorsOfDegenerations", "weightVectorsRealizingGB", "weightVectorsRealizingSAGBI"}

searchOptions = runOptions | {CheckpointFile => null}
orbitOptions = {Lightest => false, Scalings => false, UpToSymmetry => false}
verdictOptions = searchOptions | {Blocks => false, CertificateFile => null}
listOptions = verdictOptions | orbitOptions | {StopAtFirst => false, WithCones => false}

-- A list may have millions of classes, so only the fields that are wanted are read.
weightsIn = answer -> value \ select(///"weight": \[([-0-9, ]*)\]///, "{$1}", answer)

weightsFor = command -> o -> F -> (
    answer := askText(command, F, o);
    found := weightsIn answer;
    if o.Verbose then << "-- classes of term orders found: " << #found << endl;
    if not (o.?WithCones and o.WithCones) then found
    else apply((readJSON answer)#"orders", order -> order#"weight" => coneOfRows(#order#"weight", order#"facets")))

extractWeightVectors = onPolynomials(listOptions, {}, weightsFor "classes")
weightVectorsRealizingGB = onPolynomials(listOptions | {Failing => false}, {}, weightsFor "gb")
weightVectorsRealizingSAGBI = onPolynomials(listOptions | {Failing => false}, {}, weightsFor "sagbi")

countFor = command -> o -> F -> (ask(command | " --count", F, o))#"count"

countClasses = onPolynomials(verdictOptions, {}, countFor "classes")
countClassesRealizingGB = onPolynomials(verdictOptions | {Failing => false}, {}, countFor "gb")
countClassesRealizingSAGBI = onPolynomials(verdictOptions | {Failing => false}, {}, countFor "sagbi")

estimateSearch = onPolynomials(runOptions | {Blocks => false}, {String}, o -> (F, question) -> (
    if not member(question, {"classes", "gb", "sagbi"}) then error "expected \"classes\", \"gb\" or \"sagbi\"";
    answer := ask(question | " --estimate", F, o);
    hashTable apply({"estimated_count", "estimated_orbits", "core_hours", "finished", "hard_classes"}, key -> key => answer#key)))

holdsAlways = command -> o -> F -> (ask(command | " --universal --count", F, o))#"universal"

isUniversalGb = onPolynomials(verdictOptions, {}, holdsAlways "gb")
isUniversalSAGBI = onPolynomials(verdictOptions, {}, holdsAlways "sagbi")

rankWeightVectors = onPolynomials(searchOptions | orbitOptions | {Degrees => null, RankBy => "nice"}, {}, o -> F -> (
    R := ringOf F;
    read := memoize reader R;
    answer := ask("rank" | flag("--grading", if toString o.RankBy != "nice" then degreesFor(R, o)), F, o);
    apply(answer#"orders", order -> applyPairs(order, (key, entry) ->
        (key, if key == "leading_monomials" then read \ entry else entry)))))

basesFor = command -> o -> F -> (
    read := memoize reader ringOf F;
    apply((ask(command, F, o))#"bases", found -> found#"weight" => read \ found#"basis"))

allGroebnerBases = onPolynomials(searchOptions | orbitOptions, {}, basesFor "fan gb")
allSAGBIBases = onPolynomials(searchOptions | orbitOptions | {DegreeLimit => null}, {}, basesFor "fan sagbi")

weightVectorsOfDegenerations =
    onPolynomials(searchOptions | {Blocks => false, Lightest => false}, {}, weightsFor "degenerations")

verifyCertificate = method(Options => runOptions)
verifyCertificate String := o -> file -> (readJSON jsonOf("verify " | quoted toAbsolutePath file, {}, o))#"statement"
