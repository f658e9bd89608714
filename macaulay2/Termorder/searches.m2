-- The functions that go through all term orders: detection, ranking, fans, and their certificates.

export {
    "allGroebnerBases", "allSAGBIBases", "countClasses", "countClassesRealizingGB", "countClassesRealizingSAGBI",
    "estimateSearch", "extractWeightVectors", "isUniversalGb", "isUniversalSAGBI", "rankWeightVectors", "verifyCertificate",
    "weightVectorsOfDegenerations", "weightVectorsRealizingGB", "weightVectorsRealizingSAGBI",
    "degenerationsUpToEquivalence"}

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

extractWeightVectors = onPolynomials(listOptions | valued, {}, weightsFor "classes")
weightVectorsRealizingGB = onPolynomials(listOptions | {Failing => false, OnlySquarefree => false}, {}, weightsFor "gb")
weightVectorsRealizingSAGBI = onPolynomials(listOptions | valued | {Failing => false}, {}, weightsFor "sagbi")

countFor = command -> o -> F -> (ask(command | " --count", F, o))#"count"

countClasses = onPolynomials(verdictOptions | valued, {}, countFor "classes")
countClassesRealizingGB = onPolynomials(verdictOptions | {Failing => false, OnlySquarefree => false}, {}, countFor "gb")
countClassesRealizingSAGBI = onPolynomials(verdictOptions | valued | {Failing => false}, {}, countFor "sagbi")

estimateSearch = onPolynomials(runOptions | {Blocks => false}, {String}, o -> (F, question) -> (
    if not member(question, {"classes", "gb", "sagbi"}) then error "expected \"classes\", \"gb\" or \"sagbi\"";
    answer := ask(question | " --estimate", F, o);
    hashTable apply({"estimated_count", "estimated_orbits", "core_hours", "finished", "hard_classes"}, key -> key => answer#key)))

holdsAlways = command -> o -> F -> (ask(command | " --universal --count", F, o))#"universal"

isUniversalGb = onPolynomials(verdictOptions, {}, holdsAlways "gb")
isUniversalSAGBI = onPolynomials(verdictOptions | valued, {}, holdsAlways "sagbi")

rankWeightVectors = onPolynomials(searchOptions | orbitOptions | valued | {Degrees => null, RankBy => "nice"}, {}, o -> F -> (
    R := ringOf F;
    read := memoize reader R;
    answer := ask("rank" | flag("--grading", if toString o.RankBy != "nice" then degreesFor(R, o)), F, o);
    apply(answer#"orders", order -> applyPairs(order, (key, entry) ->
        (key, if key == "leading_monomials" then read \ entry else entry)))))

basesFor = command -> o -> F -> (
    read := memoize reader ringOf F;
    apply((ask(command, F, o))#"bases", found -> found#"weight" => read \ found#"basis"))

allGroebnerBases = onPolynomials(searchOptions | orbitOptions | {OnlySquarefree => false}, {}, basesFor "fan gb")
allSAGBIBases = onPolynomials(searchOptions | orbitOptions | {DegreeLimit => null}, {}, basesFor "fan sagbi")

degenerationOptions = searchOptions | valued | {Blocks => false, Lightest => false}

weightVectorsOfDegenerations = onPolynomials(degenerationOptions, {}, weightsFor "degenerations")

degenerationsUpToEquivalence = onPolynomials(degenerationOptions, {}, o -> F -> (
    answer := ask("degenerations --polytopes", F, o);
    for number from 1 to answer#"equivalence_classes" list
        for orbit in answer#"degenerations" list if orbit#"equivalence_class" == number then orbit#"weight" else continue))

verifyCertificate = method(Options => runOptions)
verifyCertificate String := o -> file -> (readJSON jsonOf("verify " | quoted toAbsolutePath file, {}, o))#"statement"
