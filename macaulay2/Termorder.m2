newPackage(
    "Termorder",
    Version => "0.1.0",
    Headline => "Gröbner and SAGBI basis detection with the termorder program",
    Keywords => {"Commutative Algebra", "Interfaces"},
    -- Scripts for SagbiGbDetection may use these packages without loading them.
    PackageExports => {"Polyhedra", "ReesAlgebra", "SubalgebraBases"},
    OptionalComponentsPresent => findProgram("termorder", "termorder --version", RaiseError => false) =!= null
    )

export {
    "allGroebnerBases",
    "allSAGBIBases",
    "extractWeightVectors",
    "isUniversalGb",
    "isUniversalSAGBI",
    "mixedVolumeOfPoints",
    "sagbiHomotopy",
    "weightVectorsOfDegenerations",
    "weightVectorsRealizingGB",
    "weightVectorsRealizingSAGBI",
    -- Options
    "Blocks",
    "Failing",
    "Lightest",
    "MemoryLimit",
    "Scalings",
    "UpToSymmetry"
    }

---------------------------------------------------------------------------------------------------
-- Writing the input
---------------------------------------------------------------------------------------------------

-- The entries of the list as elements of their ring, which must be a plain polynomial ring.
inOneRing = polys -> (
    if not all(polys, f -> instance(f, RingElement) or instance(f, Number))
    then error "expected a list of polynomials";
    rings := unique apply(select(polys, f -> instance(f, RingElement)), ring);
    if #rings == 0 then error "expected at least one polynomial";
    if #rings > 1 then error "expected polynomials in the same ring";
    R := first rings;
    if not instance(R, PolynomialRing)
    then error "expected elements of a polynomial ring; quotient rings and fraction fields are not supported";
    if not isCommutative R then error "expected a commutative polynomial ring";
    if (options R).Inverses then error "expected a polynomial ring without inverses of its variables";
    if numgens R == 0 then error "expected a ring with at least one variable";
    apply(polys, f -> promote(f, R)))

-- The name of the field for termorder, and a function that writes a coefficient.
describeField = K -> (
    if K === QQ then ("QQ", toString)
    else if (if instance(K, GaloisField) then K.order == char K else isFinitePrimeField K) then (
        "GF(" | toString char K | ")",
        if instance(K, GaloisField) then c -> toString lift(lift(c, ambient K), ZZ)
        else c -> toString lift(c, ZZ))
    else error("expected coefficients in QQ or ZZ/p, but they are in " | toString K))

-- The variables are called x1, x2, ... so that their names in Macaulay2 do not matter.
variableName = i -> "x" | toString(i + 1)

writePolynomial = (f, writeCoefficient) -> (
    if f == 0 then "0" else demark(" + ", apply(listForm f, (powers, c) -> concatenate(
        "(", writeCoefficient c, ")",
        for i in positions(powers, e -> e != 0) list {"*", variableName i, "^", toString powers#i}))))

-- The classes depend only on which monomials occur, so for them any coefficient ring will do.
writeInput = (question, F, hasBlocks) -> (
    blocks := if hasBlocks and #F > 0 and all(F, block -> instance(block, List)) then F else {F};
    R := ring first inOneRing flatten blocks;
    if member({}, blocks) then error "expected at least one polynomial in each block";
    (field, writeCoefficient) :=
        if question == "classes" then ("QQ", c -> "1") else describeField coefficientRing R;
    writeBlock := block -> demark(",\n", apply(block, f -> writePolynomial(promote(f, R), writeCoefficient)));
    concatenate(
        "ring ", field, "[", demark(", ", apply(numgens R, variableName)), "]\n",
        demark("\n---\n", apply(blocks, writeBlock)), "\n"))

---------------------------------------------------------------------------------------------------
-- Running the program
---------------------------------------------------------------------------------------------------

quoted = word -> "'" | replace("'", "'\"'\"'", word) | "'"

-- The flag for each option. One that is true stands alone, one that is false or null is left out, and any other
-- is followed by its value.
flagOf = hashTable {
    Blocks => "--blocks", DegreeLimit => "--degree-limit", Failing => "--failing", Lightest => "--lightest",
    MemoryLimit => "--memory-limit", Scalings => "--scalings", UpToSymmetry => "--up-to-symmetry"}

writeFlags = o -> concatenate for option in sort keys flagOf list (
    if not o#?option or o#option === null or o#option === false then continue;
    {" ", flagOf#option, if o#option === true then "" else "=" | quoted toString o#option})

-- The JSON that termorder prints for the options o. Anything short of a full answer is an error.
ask = (question, moreFlags, polys, o) -> (
    text := writeInput(question, polys, o.?Blocks and o.Blocks);
    flags := moreFlags | writeFlags o;
    program := findProgram("termorder", "termorder --version", RaiseError => false);
    if program === null
    then error "could not find termorder: put it on the PATH, or set programPaths#\"termorder\" to its folder";
    file := temporaryFileName();
    file << text << close;
    arguments := concatenate(question, " - --json", flags, " < ", quoted file);
    if o.Verbose then << "-- running termorder " << question << flags << " on " << #flatten polys << " polynomials" << endl;
    outcome := runProgram(program, arguments, RaiseError => false);
    removeFile file;
    if outcome#"return value" != 0 or not match(///"complete": true///, outcome#"output")
    then error("termorder gave no answer: " | outcome#"error");
    outcome#"output")

weightsIn = answer -> value \ select(///"weight": \[([-0-9, ]*)\]///, "{$1}", answer)

weightsFor = (question, polys, o) -> (
    answer := ask(question, "", polys, o);
    found := weightsIn answer;
    if o.Verbose then << "-- classes of term orders found: " << #found << endl;
    found)

-- A polynomial of R as termorder prints it, such as x1^2 - 3/4*x1*x2 + 1.
readPolynomial = (text, R) -> sum(select("-?[^-+]+", replace(" ", "", text)), term -> (
    (if term#0 == "-" then -1 else 1) * product(select("[^-*]+", term), word -> (
        if word#0 != "x" then return promote(value word, R);
        numbers := value \ select("[0-9]+", word);
        R_(numbers#0 - 1)^(if #numbers > 1 then numbers#1 else 1)))))

basesFor = (question, polys, o) -> (
    (answer, R) := (ask(question, "", polys, o), ring first inOneRing polys);
    bases := select(///"basis": \[([^]]*)\]///, "$1", answer);
    apply(weightsIn answer, bases, (w, texts) -> w => apply(select("[^\",]+", texts), f -> readPolynomial(f, R))))

holdsAlways = (question, polys, o) ->
    match(///"universal": true///, ask(question, " --universal --count", polys, o))

---------------------------------------------------------------------------------------------------
-- The exported functions
---------------------------------------------------------------------------------------------------

verdictOptions = {Blocks => false, MemoryLimit => null, Verbose => false}
listOptions = verdictOptions | {Lightest => false, Scalings => false, UpToSymmetry => false}
detectionOptions = listOptions | {Failing => false}

extractWeightVectors = method(TypicalValue => List, Options => listOptions)
extractWeightVectors List := o -> F -> weightsFor("classes", F, o)

weightVectorsRealizingGB = method(TypicalValue => List, Options => detectionOptions)
weightVectorsRealizingGB List := o -> F -> weightsFor("gb", F, o)

weightVectorsRealizingSAGBI = method(TypicalValue => List, Options => detectionOptions)
weightVectorsRealizingSAGBI List := o -> F -> weightsFor("sagbi", F, o)

isUniversalGb = method(TypicalValue => Boolean, Options => verdictOptions)
isUniversalGb List := o -> F -> holdsAlways("gb", F, o)

isUniversalSAGBI = method(TypicalValue => Boolean, Options => verdictOptions)
isUniversalSAGBI List := o -> F -> holdsAlways("sagbi", F, o)

fanOptions = {Lightest => false, MemoryLimit => null, Scalings => false, UpToSymmetry => false, Verbose => false}

allGroebnerBases = method(TypicalValue => List, Options => fanOptions)
allGroebnerBases List := o -> F -> basesFor("fan gb", F, o)

allSAGBIBases = method(TypicalValue => List, Options => fanOptions | {DegreeLimit => null})
allSAGBIBases List := o -> F -> basesFor("fan sagbi", F, o)

weightVectorsOfDegenerations = method(TypicalValue => List, Options => verdictOptions | {Lightest => false})
weightVectorsOfDegenerations List := o -> F -> weightsFor("degenerations", F, o)

searches = {
    allGroebnerBases, allSAGBIBases, weightVectorsOfDegenerations,
    extractWeightVectors, weightVectorsRealizingGB, weightVectorsRealizingSAGBI, isUniversalGb, isUniversalSAGBI}
scan(searches, detect -> (
    installMethod(detect, Matrix, o -> M -> detect(flatten entries M, o));
    installMethod(detect, Ideal, o -> I -> detect(I_*, o))))

-- The text of one field of the JSON, which has each on a line of its own.
fieldText = (name, answer) -> first(select("^ \"" | name | "\": (.*),$", "$1", answer) | {"null"})
asLists = text -> replace("\\]", "}", replace("\\[", "{", text))

sagbiHomotopy = method(TypicalValue => HashTable, Options => {MemoryLimit => null, Verbose => false, Weights => null})
sagbiHomotopy List := o -> blocks -> sagbiHomotopy(blocks, {}, o)
sagbiHomotopy(List, List) := o -> (blocks, equations) -> (
    flag := (name, numbers) -> if numbers === null or numbers === {} then "" else name | quoted demark(",", toString \ numbers);
    answer := ask("homotopy", flag(" --equations=", equations) | flag(" --weight=", o.Weights), blocks, o ++ {Blocks => true});
    names := {"is_basis", "weight", "paths", "solutions", "map_degree", "map_degree_proved", "monomial_map_degree",
        "bernstein_bound"};
    found := hashTable apply(names, name -> name => value asLists fieldText(name, answer));
    if found#"weight" === null then return found;
    R := ring first inOneRing flatten blocks;
    S := QQ(monoid[gens R, if member("t", toString \ gens R) then getSymbol "t'" else getSymbol "t"]);
    weigh := powers -> sum(powers, found#"weight", times);
    deform := f -> (
        top := max apply(exponents f, weigh);
        0_S + sum(listForm f, (powers, c) -> c * S_(append(powers, top - weigh powers))));
    lists := if all(blocks, block -> instance(block, List)) then blocks else {blocks};
    merge(found, hashTable {"deformation" => applyTable(lists, f -> deform promote(f, R))}, last))

mixedVolumeOfPoints = method(TypicalValue => QQ)
mixedVolumeOfPoints List := matrices -> (
    if not all(matrices, M -> instance(M, Matrix) and member(ring M, {ZZ, QQ}))
    then error "expected a list of matrices over ZZ or QQ";
    program := findProgram("termorder", "termorder --version");
    files := apply(matrices, M -> (
        file := temporaryFileName();
        rows := apply(entries transpose M, point -> demark(" ", toString \ prepend(1, point)) | "\n");
        file << "V-representation\nbegin\n" << numcols M << " " << numrows M + 1 << " rational\n" << concatenate rows << "end\n" << close;
        file));
    outcome := runProgram(program, "polytope mixed-volume --json " | demark(" ", quoted \ files), RaiseError => false);
    scan(files, removeFile);
    if outcome#"return value" != 0 then error("termorder gave no answer: " | outcome#"error");
    promote(value replace("\"", "", fieldText("mixed_volume", outcome#"output")), QQ))

---------------------------------------------------------------------------------------------------
beginDocumentation()
---------------------------------------------------------------------------------------------------

doc ///
  Key
    Termorder
  Headline
    Gröbner and SAGBI basis detection with the termorder program
  Description
    Text
      Two term orders are in one {\em class} for a list of polynomials if they choose the same leading
      monomial from each. There are finitely many classes, and being a Gröbner or a SAGBI basis depends on
      the class alone. This package has the program {\tt termorder} search them, and returns one positive
      weight vector for each class that it finds.
    Example
      R = QQ[x, y];
      F = {x^2 + y^2, x*y, y^2};
      extractWeightVectors F
      weightVectorsRealizingGB F
    Text
      The program is looked for on the {\tt PATH}, and first in the folder {\tt programPaths#"termorder"}
      if that is set.

      The ring must be a commutative polynomial ring over {\tt QQ} or {\tt ZZ/p}. Its monomial order and its
      grading play no part. Zero polynomials are ignored.

      The functions take the arguments and give the types of result that those of {\tt SagbiGbDetection} do.
      The weights may be other points of the same classes, in another sequence.
  References
    V. Borovik, T. Duff and E. Shehu, {\em SAGBI and Gröbner Bases Detection}, arXiv:2404.16796.
  Subnodes
    extractWeightVectors
    weightVectorsRealizingGB
    weightVectorsRealizingSAGBI
    isUniversalGb
    isUniversalSAGBI
    sagbiHomotopy
    mixedVolumeOfPoints
    allGroebnerBases
    allSAGBIBases
    weightVectorsOfDegenerations
    "options of the searches"
///

document {
    Key => flatten {
        "options of the searches", Blocks, Failing, Lightest, MemoryLimit, Scalings, UpToSymmetry,
        flatten for f in searches list for option in keys options f list if option === Verbose then continue else [f, option]},
    Headline => "blocks, symmetry, signs and memory",
    UL {
        {TT "Blocks => true", ": the input is a list of lists, and each is multiplied by a new variable. A weight
            begins with an entry for each of these."},
        {TT "MemoryLimit => \"4G\"", ": stop with an error at this size. The default is most of the free memory."},
        {TT "UpToSymmetry => true", ": give one weight for each orbit of the symmetries of the input."},
        {TT "Scalings => true", ": with the last option, variables may be scaled as well as permuted."},
        {TT "Lightest => true", ": negate the weights, for programs in which the lightest term leads."},
        {TT "DegreeLimit => 12", ": the largest total degree of an element that a completion adds."},
        {TT "Failing => true", ": give the classes for which the input is not a basis."}},
    EXAMPLE {
        "R = QQ[x, y];",
        "weightVectorsRealizingGB({x^2 + y^2, x*y, y^2}, Lightest => true)"}}

doc ///
  Key
    extractWeightVectors
    (extractWeightVectors, List)
    (extractWeightVectors, Matrix)
    (extractWeightVectors, Ideal)
    [extractWeightVectors, Verbose]
  Headline
    one weight for each class of term orders
  Usage
    extractWeightVectors F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :List
      with a list of positive integers for each class
  Description
    Text
      Under each weight, every nonzero polynomial has exactly one heaviest term. Only the monomials matter
      here, so the coefficients may be in any ring.
    Example
      R = QQ[x, y];
      F = {x^2 + y^2 - 1, 2*x*y - 1};
      for w in extractWeightVectors F list (
          S = newRing(R, MonomialOrder => {Weights => w});
          w => apply(F, f -> leadMonomial sub(f, S)))
  SeeAlso
    weightVectorsRealizingGB
///

doc ///
  Key
    weightVectorsRealizingGB
    (weightVectorsRealizingGB, List)
    (weightVectorsRealizingGB, Matrix)
    (weightVectorsRealizingGB, Ideal)
    [weightVectorsRealizingGB, Verbose]
  Headline
    the term orders for which polynomials are a Gröbner basis
  Usage
    weightVectorsRealizingGB F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :List
      with a list of positive integers for each class of orders that make $F$ a Gröbner basis of its ideal
  Description
    Text
      Only some classes make the usual equations of the twisted cubic a Gröbner basis.
    Example
      R = QQ[a..d];
      weightVectorsRealizingGB {a*c - b^2, a*d - b*c, b*d - c^2}
    Text
      An empty list proves that no order works.
    Example
      weightVectorsRealizingGB {a^2 + b^2 - 1, 2*a*b - 1}
  SeeAlso
    isUniversalGb
///

doc ///
  Key
    weightVectorsRealizingSAGBI
    (weightVectorsRealizingSAGBI, List)
    (weightVectorsRealizingSAGBI, Matrix)
    (weightVectorsRealizingSAGBI, Ideal)
    [weightVectorsRealizingSAGBI, Verbose]
  Headline
    the term orders for which polynomials are a SAGBI basis
  Usage
    weightVectorsRealizingSAGBI F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :List
      with a list of positive integers for each class of orders that make $F$ a SAGBI basis of its algebra
  Description
    Text
      These polynomials are a SAGBI basis just when $y > x$, as @TO "SubalgebraBases::isSAGBI"@ confirms for
      the weight found.
    Example
      R = QQ[x, y];
      F = {x, x*y - y^2, x^2*y};
      W = weightVectorsRealizingSAGBI F
      S = newRing(R, MonomialOrder => {Weights => first W});
      isSAGBI apply(F, f -> sub(f, S))
  SeeAlso
    isUniversalSAGBI
///

doc ///
  Key
    isUniversalGb
    (isUniversalGb, List)
    (isUniversalGb, Matrix)
    (isUniversalGb, Ideal)
    [isUniversalGb, Verbose]
  Headline
    whether polynomials are a Gröbner basis for every term order
  Usage
    isUniversalGb F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :Boolean
      whether every class passes
  Description
    Text
      The search ends at the first class that fails. The maximal minors of a generic matrix pass in all.
    Example
      R = QQ[a..f];
      isUniversalGb minors(2, genericMatrix(R, 2, 3))
      isUniversalGb {b - a^2, c - a^3}
  SeeAlso
    weightVectorsRealizingGB
///

doc ///
  Key
    isUniversalSAGBI
    (isUniversalSAGBI, List)
    (isUniversalSAGBI, Matrix)
    (isUniversalSAGBI, Ideal)
    [isUniversalSAGBI, Verbose]
  Headline
    whether polynomials are a SAGBI basis for every term order
  Usage
    isUniversalSAGBI F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :Boolean
      whether every class passes
  Description
    Text
      The search ends at the first class that fails. The elementary symmetric polynomials pass in all.
    Example
      R = QQ[x, y, z];
      isUniversalSAGBI {x + y + z, x*y + x*z + y*z, x*y*z}
      isUniversalSAGBI {x, x*y - y^2, x^2*y}
  SeeAlso
    weightVectorsRealizingSAGBI
///

doc ///
  Key
    sagbiHomotopy
    (sagbiHomotopy, List)
    (sagbiHomotopy, List, List)
    [sagbiHomotopy, MemoryLimit]
    [sagbiHomotopy, Verbose]
    [sagbiHomotopy, Weights]
  Headline
    a SAGBI homotopy, with the numbers of its paths and of the solutions
  Usage
    sagbiHomotopy B
    sagbiHomotopy(B, k)
  Inputs
    B:List
      of blocks, each a list of polynomials over {\tt QQ}; a plain list is one block
    k:List
      with the number of equations from each block
    MemoryLimit => String
      the size at which to stop with an error
    Verbose => Boolean
      whether to report on the run
    Weights => List
      a weight to take, in place of searching for one
  Outputs
    :HashTable
      with the counts, the weight and the deformation, under their names in the program's JSON
  Description
    Text
      Each equation is a general linear combination of its block. The {\tt "solutions"} are those outside the
      base locus. They are null unless {\tt "is_basis"}, and proved if {\tt "map_degree_proved"}.
    Example
      R = QQ[u, v];
      sagbiHomotopy {1, u, v, u*(u^2 + v^2), v*(u^2 + v^2)}
///

doc ///
  Key
    mixedVolumeOfPoints
    (mixedVolumeOfPoints, List)
  Headline
    the mixed volume of the hulls of sets of points
  Usage
    mixedVolumeOfPoints L
  Inputs
    L:List
      of $n$ matrices with $n$ rows, whose columns are the points
  Outputs
    :QQ
      which is 1 for standard simplices
  Description
    Example
      mixedVolumeOfPoints {matrix {{0, 1, 0, 1}, {0, 0, 1, 1}}, matrix {{0, 3, 0}, {0, 0, 3}}}
///

---------------------------------------------------------------------------------------------------
-- Tests
---------------------------------------------------------------------------------------------------

doc ///
  Key
    allGroebnerBases
    (allGroebnerBases, List)
    (allGroebnerBases, Matrix)
    (allGroebnerBases, Ideal)
    [allGroebnerBases, Verbose]
  Headline
    every reduced Gröbner basis of an ideal
  Usage
    allGroebnerBases F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :List
      with an entry {\tt weight => basis} for each cone of the Gröbner fan
  Description
    Text
      The elements are in the ring of $F$, and monic for the weight.
    Example
      R = QQ[x, y];
      allGroebnerBases {x^2 + y^2 - 1, 2*x*y - 1}
///

doc ///
  Key
    allSAGBIBases
    (allSAGBIBases, List)
    (allSAGBIBases, Matrix)
    (allSAGBIBases, Ideal)
    [allSAGBIBases, Verbose]
  Headline
    every reduced SAGBI basis of an algebra
  Usage
    allSAGBIBases F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :List
      with an entry {\tt weight => basis} for each cone of the SAGBI fan
  Description
    Text
      It is an error if some cone has no basis within the degree limit.
    Example
      R = QQ[x, y];
      allSAGBIBases {x + y, x^2 + y^2}
///

doc ///
  Key
    weightVectorsOfDegenerations
    (weightVectorsOfDegenerations, List)
    (weightVectorsOfDegenerations, Matrix)
    (weightVectorsOfDegenerations, Ideal)
    [weightVectorsOfDegenerations, Verbose]
  Headline
    the different toric degenerations that the SAGBI classes give
  Usage
    weightVectorsOfDegenerations F
  Inputs
    F:{List,Matrix,Ideal}
      whose entries or generators are polynomials of one ring
    Verbose => Boolean
      whether to report on the run
  Outputs
    :List
      with one weight for each orbit of degenerations
  Description
    Text
      Two classes give the same degeneration if their leading exponents have the same relations.
    Example
      R = QQ[x, y];
      weightVectorsOfDegenerations {x^2 + y^2, x*y, y^2}
///

TEST ///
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
for R in {ZZ[x, y], RR[x, y], (GF 4)[x, y], (QQ[s])[x, y], (frac(QQ[s]))[x, y], QQ[x, y]/(x^2), frac(QQ[x, y]),
    QQ[x, y, SkewCommutative => true], QQ[x, y, WeylAlgebra => {x => y}],
    QQ[x, y, Inverses => true, MonomialOrder => Lex]}
do assert refused {R_0 + R_1, R_1};
assert(refused {} and refused {1, 2} and refused {"x"} and refused {(QQ[u])_0, (QQ[v])_0});
R = (GF 4)[u, v];
assert(#extractWeightVectors {u + v} == 2);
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
