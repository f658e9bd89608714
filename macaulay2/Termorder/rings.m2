-- From Macaulay2's polynomials, orders and degrees to the program's, and back.

export {"exampleFamilies", "exampleSystem", "runTermorder", "withWeight"}

-- The polynomials of a list, a matrix, an ideal or a subring.
generatorsOf = F -> (
    if instance(F, List) then F
    else if instance(F, Ideal) then F_*
    else flatten entries if instance(F, Subring) then gens F else F)

-- A function whose first argument is any of these, and whose further arguments have the given types.
onPolynomials = (defaults, types, action) -> (
    defined := method(Options => defaults);
    for kind in {List, Matrix, Ideal, Subring} do installMethod splice(defined, kind, toSequence types, o -> action o);
    defined)

-- The ring of the polynomials, which may stand in blocks. It must be a plain polynomial ring.
ringOf = F -> (
    polys := if instance(F, List) then flatten F else generatorsOf F;
    if not all(polys, f -> instance(f, RingElement) or instance(f, Number))
    then error "expected a list of polynomials";
    rings := if instance(F, Ideal) then {ring F} else unique apply(select(polys, f -> instance(f, RingElement)), ring);
    if #rings == 0 then error "expected at least one polynomial";
    if #rings > 1 then error "expected polynomials in the same ring";
    R := first rings;
    if not instance(R, PolynomialRing)
    then error "expected elements of a polynomial ring; quotient rings and fraction fields are not supported";
    if not isCommutative R then error "expected a commutative polynomial ring";
    if (options R).Inverses then error "expected a polynomial ring without inverses of its variables";
    if numgens R == 0 then error "expected a ring with at least one variable";
    R)

---------------------------------------------------------------------------------------------------
-- Writing
---------------------------------------------------------------------------------------------------

-- The variables are called x1, x2, ... so that their names in Macaulay2 do not matter.
variableName = i -> "x" | toString(i + 1)

writeTerms = (f, name, writeCoefficient) -> (
    if f == 0 then "0" else demark(" + ", apply(listForm f, (powers, c) -> concatenate(
        "(", writeCoefficient c, ")",
        for i in positions(powers, e -> e != 0) list {"*", name i, "^", toString powers#i}))))

writePolynomial = (f, writeCoefficient) -> writeTerms(f, variableName, writeCoefficient)

isPrimeField = K -> K === QQ or if instance(K, GaloisField) then K.order == char K else isFinitePrimeField K

-- The ring QQ[a, b] of frac(QQ[a, b]), or the ring QQ[a]/(f) of toField or GF. It is null for any other ring.
ringBehind = K -> (
    B := if isPrimeField K or not isField K then null
        else if instance(K, FractionField) then last K.baseRings
        else if instance(K, GaloisField) then ambient K
        else if instance(K, PolynomialRing) then coefficientRing K;
    A := if instance(B, QuotientRing) and not instance(K, FractionField) and numgens B == 1 then ambient B
        else if instance(K, FractionField) then B;
    if instance(A, PolynomialRing) and (coefficientRing A === ZZ or isPrimeField coefficientRing A) then B)

-- The generators of an extension. Each is its name for termorder, which is its own if that is safe, and itself.
fieldGenerators = K -> (
    B := ringBehind K;
    if B === null then return {};
    names := toString \ gens B;
    if not all(names, name -> match("^[a-wA-H]$", name)) then names = apply(#names, i -> "c" | toString(i + 1));
    apply(names, gens B, (name, g) -> (name, promote(g, K))))

-- The name of the field for termorder, and a function that writes a coefficient.
describeField = K -> (
    if K === QQ then return ("QQ", toString);
    if isPrimeField K then return (
        "GF(" | toString char K | ")",
        if instance(K, GaloisField) then c -> toString lift(lift(c, ambient K), ZZ)
        else c -> toString lift(c, ZZ));
    B := ringBehind K;
    if B === null
    then error("expected coefficients in QQ, ZZ/p or a field made by frac, toField or GF, but they are in " | toString K);
    (base, writeNumber) := describeField if char K == 0 then QQ else coefficientRing if instance(K, FractionField) then B else ambient B;
    names := first \ fieldGenerators K;
    write := f -> writeTerms(f, i -> names#i, writeNumber);
    if instance(K, FractionField)
    then (base | "(" | demark(", ", names) | ")", c -> "(" | write numerator c | ")/(" | write denominator c | ")")
    else (base | "(" | first names | " | " | write (trim ideal B)_0 | ")", c -> write lift(lift(c, B), ambient B)))

blocksOf = F -> (
    polys := generatorsOf F;
    if #polys > 0 and all(polys, block -> instance(block, List)) then polys else {polys})

-- The classes depend only on which monomials occur, so for them any coefficient ring will do.
writeInput = (command, F, hasBlocks) -> (
    (R, blocks) := (ringOf F, blocksOf F);
    if blocks =!= {generatorsOf F} and not hasBlocks then error "expected a list of polynomials, or Blocks => true";
    if blocks === {{}} then blocks = {{0}};
    if member({}, blocks) then error "expected at least one polynomial in each block";
    (field, writeCoefficient) :=
        if match("^classes", command) and not match("--valuation", command) then ("QQ", c -> "1") else describeField coefficientRing R;
    writeBlock := block -> demark(",\n", apply(block, f -> writePolynomial(promote(f, R), writeCoefficient)));
    concatenate(
        "ring ", field, "[", demark(", ", apply(numgens R, variableName)), "]\n",
        demark("\n---\n", apply(blocks, writeBlock)), "\n"))

-- The text of the JSON of a command about polynomials, and the same as a hash table.
askText = (command, F, o) -> (
    if o.?WithValuation and o.WithValuation then (
        parameters := fieldGenerators coefficientRing ringOf F;
        if #parameters != 1 then error "expected coefficients in a field such as frac(QQ[t])";
        command = command | flag("--valuation", first first parameters));
    jsonOf(command, {writeInput(command, F, o.?Blocks and o.Blocks)}, o))
ask = (command, F, o) -> readJSON askText(command, F, o)

-- The rows of a matrix for the order of R, after the weight in the options. Each block of an order starts where the
-- one before ends.
orderRows = (R, o) -> (
    (n, start) := (numgens R, 0);
    row := (offset, part) -> take(toList(offset:0) | toList part | toList(n:0), n);
    rows := flatten for block in toList (options R).MonomialOrder list (
        (kind, size, offset) := (toString block#0, block#1, start);
        if member(kind, {"MonomialSize", "Position"}) then continue;
        if kind == "Weights" then continue {row(offset, size)};
        length := if instance(size, ZZ) then size else #size;
        start = start + length;
        if match("^Lex", kind) then apply(length, i -> row(offset + i, {1}))
        else if kind == "RevLex" then apply(length, i -> row(offset + i, {-1}))
        else if match("^GRevLex", kind)
        then {row(offset, size)} | apply(max(length - 1, 0), i -> row(start - 1 - i, {-1}))
        else error("the monomial order " | kind | " is not supported"));
    (if o.Weights === null then {} else {o.Weights}) | select(rows, entries -> any(entries, e -> e != 0)))

-- The flags for that order. The program is fastest with its named orders.
orderFlags = (R, o) -> (
    (n, rows) := (numgens R, orderRows(R, o));
    unit := (i, sign) -> apply(n, j -> if i == j then sign else 0);
    named := {"lex" => apply(n, i -> unit(i, 1)), "grevlex" => {toList(n:1)} | apply(n - 1, i -> unit(n - 1 - i, -1))};
    ending := select(named, order -> take(rows, -n) === last order);
    if #ending == 0 then flag("--matrix", rows)
    else flag("--order", first first ending) | flag("--matrix", if #rows > n then drop(rows, -n)))

-- The degrees in the options, or else those of R: one row, or for a multigrading a list of rows.
degreesFor = (R, o) -> (
    given := if o.Degrees =!= null then o.Degrees else take(degrees R, numgens R);
    if all(given, d -> instance(d, List) and #d > 1) then transpose given else flatten given)

valued = {WithValuation => false}

-- The options of a function about one term order, and its answer.
orderOptions = runOptions | {Weights => null}
askInOrder = (command, F, o) -> ask(command | orderFlags(ringOf F, o), F, o)

---------------------------------------------------------------------------------------------------
-- Reading
---------------------------------------------------------------------------------------------------

-- A function that reads what termorder prints, such as x1^2 - 3/4*x1*x2, where the names stand for the variables of R.
-- Sums become lists, since Macaulay2 nests a sum as deep as it has terms.
readerFor = (names, R) -> (
    constants := fieldGenerators coefficientRing R;
    names = names | first \ constants;
    meaning := hashTable(
        {" + " => ", ", " - " => ", -", "(" => "(sum {", ")" => "})"}
        | apply(#names, i -> names#i => "(v#" | toString i | ")"));
    text -> (
        tokens := select("[A-Za-z]\\w*| [-+] |[0-9]+|.", text);
        terms := value concatenate("v -> {", apply(tokens, t -> if meaning#?t then meaning#t else t), "}");
        promote(sum terms(gens R | last \ constants), R)))

reader = R -> readerFor(apply(numgens R, variableName), R)

-- A matrix with one row.
readRow = (texts, read, R) -> if #texts == 0 then map(R^1, R^0, 0) else matrix(R, {read \ texts})

-- Equal arguments give the very same ring, so the results of several calls can be combined.
numberedRing = memoize((K, degrees, more) -> (
    y := getSymbol "y";
    K(monoid[apply(#degrees - #more, i -> new IndexedVariable from {y, i + 1}) | getSymbol \ more, Degrees => degrees])))

-- The ring with a variable y_i for each generator. It has that generator's degree, if all are homogeneous and none
-- has degree 0. The names in `more` follow, and then all degrees are 1.
symbolRing = (F, more) -> (
    R := ringOf F;
    polys := apply(generatorsOf F, f -> promote(f, R));
    isGraded := #more == 0 and #polys > 0 and all(polys, f -> f != 0 and isHomogeneous f and degree f != degree 1_R);
    numberedRing(coefficientRing R, if isGraded then degree \ polys else toList(max(#polys, 1) + #more:{1}), more))

symbolReader = (S, more) -> readerFor(apply(numgens S - #more, i -> "y" | toString(i + 1)) | more, S)

---------------------------------------------------------------------------------------------------
-- The exported functions
---------------------------------------------------------------------------------------------------

withWeight = method()
withWeight(PolynomialRing, List) := (R, w) -> (
    if #w != numgens R or not all(w, e -> instance(e, ZZ) and e >= 0)
    then error "expected an integer for each variable, none negative";
    (coefficientRing R)(monoid[gens R, Degrees => degrees R, MonomialOrder => {Weights => w, GRevLex => toList(#w:1)}]))
intoWeighted = (R, w) -> (S := withWeight(R, w); map(S, R, gens S))
withWeight(List, List) := (F, w) -> (R := ringOf F; move := intoWeighted(R, w); apply(F, f -> move promote(f, R)))
withWeight(Matrix, List) := withWeight(Ideal, List) := (F, w) -> (intoWeighted(ringOf F, w)) F
withWeight(Subring, List) := (A, w) -> subring withWeight(gens A, w)

exampleSystem = method(Options => runOptions)
exampleSystem String := o -> name -> exampleSystem(name, {}, o)
exampleSystem(String, List) := o -> (name, parameters) -> (
    answer := readJSON jsonOf(demark(" ", {"example"} | quoted \ toString \ prepend(name, parameters)), {}, o);
    -- An underscore is an operator in Macaulay2.
    K := if answer#"field" == "QQ" then QQ else frac(QQ(monoid[getSymbol "t"]));
    R := K(monoid[apply(answer#"variables", name -> getSymbol replace("_", "'", name))]);
    polys := apply(answer#"generators", readerFor(answer#"variables", R));
    if not answer#?"blocks" then return polys;
    for size in answer#"blocks" list (block := take(polys, size); polys = drop(polys, size); block))

exampleFamilies = () -> hashTable apply(
    (readJSON jsonOf("example", {}, new OptionTable from runOptions))#"families",
    family -> demark(" ", prepend(family#"name", family#"parameters")) => family#"title")

runTermorder = onPolynomials(runOptions | {Blocks => false}, {String}, o -> (F, command) -> ask(command, F, o))
