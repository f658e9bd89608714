-- Newton-Okounkov bodies, toric degenerations, homotopies and pictures.

export {"drawPicture", "newtonOkounkovBody", "newtonOkounkovDegree", "sagbiHomotopy", "toricDegeneration"}

bodyOptions = orderOptions | valued | {AtMultidegree => null, DegreeLimit => null, Degrees => null}
bodyFlags = (F, o) -> flag("--grading", degreesFor(ringOf F, o)) | orderFlags(ringOf F, o)

newtonOkounkovBody = onPolynomials(bodyOptions, {}, o -> F ->
    convexHull readPoints(numgens ringOf F, (ask("body" | bodyFlags(F, o), F, o))#"vertices"))

newtonOkounkovDegree = onPolynomials(bodyOptions, {}, o -> F -> readRational (ask("body" | bodyFlags(F, o), F, o))#"degree")

toricDegeneration = onPolynomials(orderOptions, {}, o -> F -> (
    answer := askInOrder("tropical", F, o);
    if not answer#"is_basis" then error "expected a SAGBI basis for this order; sagbiObstruction tells why it is none";
    more := {answer#"parameter"};
    (S, withParameter) := (symbolRing(F, {}), symbolRing(F, more));
    hashTable {
        "cone" => coneFromVData fromColumns(ZZ, numgens S, answer#"rays"),
        "initial_ideal" => ideal readRow(answer#"initial_ideal", symbolReader(S, {}), S),
        "family" => ideal readRow(answer#"family", symbolReader(withParameter, more), withParameter),
        "weight" => answer#"weight",
        "generator_weights" => answer#"generator_weights"}))

sagbiHomotopy = method(Options => orderOptions)
sagbiHomotopy List := o -> blocks -> sagbiHomotopy(blocks, {}, o)
sagbiHomotopy(List, List) := o -> (blocks, equations) -> (
    command := "homotopy" | flag("--equations", if #equations > 0 then equations) | flag("--weight", o.Weights);
    answer := ask(command, blocks, o ++ {Blocks => true});
    names := {"is_basis", "weight", "paths", "solutions", "map_degree", "map_degree_proved", "monomial_map_degree",
        "bernstein_bound"};
    found := apply(names, name -> name => if answer#?name then answer#name);
    if answer#"weight" === null then return hashTable found;
    R := ringOf blocks;
    parameter := "t";
    while member(parameter, toString \ gens R) do parameter = parameter | "'";
    S := (coefficientRing R)(monoid[gens R, getSymbol parameter]);
    read := readerFor(append(answer#"variables", answer#"parameter"), S);
    hashTable append(found, "deformation" => applyTable(answer#"deformation", read)))

pictures = {"classes", "gb", "sagbi", "fan gb", "fan sagbi", "body"}

drawPicture = onPolynomials(bodyOptions | {Bare => false, UpToSymmetry => false}, {String, String}, o -> (F, subject, file) -> (
    if not member(subject, pictures) then error("expected one of the subjects " | demark(", ", pictures));
    flags := flag("--output", toAbsolutePath file) | if subject == "body" then bodyFlags(F, o) else "";
    (ask("plot " | subject | flags, F, o))#"title"))
