//! The words of other systems that the reader knows. A name that the text declares is never one of them.

use super::dialect::Dialect;

/// Whether `word` is in a list that has spaces between its words.
pub(crate) fn among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The word in lower case and without underscores, which is most of what tells `groebner_basis` in one system
/// from `GroebnerBasis` in another.
pub(crate) fn folded(word: &str) -> String {
    word.to_lowercase().replace('_', "")
}

/// What a known function does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// Computes or detects a basis, and so names the input.
    Basis,
    /// Names the input too, unless it is asked about the result of a basis: `isSAGBI`, `solve`.
    Test,
    /// Shows or measures its arguments, and gives nothing that could be meant as the input.
    Query,
    /// Leaves its arguments alone, and gives polynomials that the reader does not compute.
    Computation,
    /// SymPy's `Poly`, which may state the variables and the field.
    Poly,
    /// Gives a term order.
    Order,
    Builder(Builder),
}

/// The closed set of functions that the reader evaluates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builder {
    Identity,
    List,
    Vector,
    /// Maple's `op`, which gives the items of a list one by one.
    Items,
    Append,
    Ideal,
    /// Macaulay2's `monomialIdeal`, which takes the initial ideal of anything but monomials.
    MonomialIdeal,
    Generators,
    /// One variable of the ring, or one generator of an ideal.
    Generator,
    Flatten,
    Entries,
    First,
    Last,
    Join,
    Range,
    Length,
    RowCount,
    ColumnCount,
    Matrix,
    /// Singular's `matrix M[2][3] = ...`, where zeros fill up what is missing.
    PaddedMatrix,
    Reshape,
    GenericMatrix,
    SymmetricMatrix,
    SkewMatrix,
    Transpose,
    Product,
    Submatrix,
    /// Macaulay2's `submatrix'`, which is given the rows and columns to leave out.
    Complement,
    Rows,
    Columns,
    Determinant,
    Minors,
    Pfaffian,
    Pfaffians,
}

/// The builder that `word` names in `dialect`.
pub(crate) fn builder(word: &str, dialect: Dialect) -> Option<Builder> {
    Some(match word {
        "toString" | "toExternalString" | "time" | "elapsedTime" | "elapsedTiming" | "Expand"
        | "InputForm" | "copy" | "deepcopy" => Builder::Identity,
        "toList" | "toSequence" | "list" | "List" | "tuple" | "Sequence" | "System" | "collect"
        | "QQMPolyRingElem" | "FqMPolyRingElem" | "fpMPolyRingElem" | "intvec" | "splice" => Builder::List,
        "vector" => Builder::Vector,
        "op" if dialect == Dialect::Maple => Builder::Items,
        "append" if dialect == Dialect::Macaulay2 => Builder::Append,
        "Append" if matches!(dialect, Dialect::Mathematica | Dialect::Magma) => Builder::Append,
        "monomialIdeal" => Builder::MonomialIdeal,
        "ideal" | "Ideal" | "PolynomialIdeal" | "subring" | "subalgebra" | "Subalgebra" => Builder::Ideal,
        "gens" | "generators" | "Generators" | "Gens" | "indets" | "Indets" => Builder::Generators,
        "vars" if dialect == Dialect::Macaulay2 => Builder::Generators,
        "maxideal" => Builder::Generators,
        "gen" | "indet" => Builder::Generator,
        "var" if dialect == Dialect::Singular => Builder::Generator,
        "flatten" | "Flatten" | "Flat" | "Eltseq" | "vec" => Builder::Flatten,
        "entries" | "tolist" | "rows" => Builder::Entries,
        "first" | "First" => Builder::First,
        "last" | "Last" => Builder::Last,
        "join" if dialect == Dialect::Macaulay2 => Builder::Join,
        "Join" | "vcat" | "concat" | "Concat" => Builder::Join,
        "range" | "Range" => Builder::Range,
        "numgens" | "ngens" | "nvars" | "len" | "length" | "Length" => Builder::Length,
        "numrows" | "numRows" | "nrows" | "Nrows" => Builder::RowCount,
        "numcols" | "numColumns" | "ncols" | "Ncols" => Builder::ColumnCount,
        "matrix" | "Matrix" | "ImmutableMatrix" | "mat" | "Mat" => Builder::Matrix,
        "reshape" if dialect == Dialect::Julia => Builder::Reshape,
        "genericMatrix" | "genericmat" => Builder::GenericMatrix,
        "genericSymmetricMatrix" | "symmat" => Builder::SymmetricMatrix,
        "genericSkewMatrix" | "skewmat" => Builder::SkewMatrix,
        "transpose" | "Transpose" | "transposed" | "Transposed" | "permutedims" => Builder::Transpose,
        "Dot" => Builder::Product,
        "submatrix" | "Submatrix" | "SubMatrix" | "submat" | "extract" | "matrix_from_rows_and_columns" => {
            Builder::Submatrix
        }
        "submatrix'" => Builder::Complement,
        "matrix_from_rows" => Builder::Rows,
        "matrix_from_columns" => Builder::Columns,
        "det" | "Det" | "determinant" | "Determinant" => Builder::Determinant,
        "minors" | "Minors" | "exteriorPower" => Builder::Minors,
        "minor" if dialect == Dialect::Singular => Builder::Minors,
        "pfaffian" | "Pfaffian" if dialect != Dialect::Singular => Builder::Pfaffian,
        "pfaffians" | "Pfaffians" => Builder::Pfaffians,
        _ => return None,
    })
}

const QUERIES: &str = "print println printf pprint printstyled show display describe dim dimension codim degree \
    degrees deg totaldegree vdim mult multiplicity betti res resolution freeresolution size nops leadterm lead \
    leadmonomial leadmonom leadcoef leadcoefficient leadexp leadingideal leadingterm leadingmonomial \
    leadingcoefficient lt lm lc netlist variety injectvariables tex texmath latex assert string str repr type \
    typeof class peek regularity rank timing absolutetiming cputime currenttime walltime realtime perfcounter \
    processtime timens write system help tableform matrixform column krulldimension vectorspacedimension \
    isprime isprimary ishomogeneous ishomog homog isradical issubset iszerodimensional iszero";

const COMPUTATIONS: &str = "saturate saturation sat radical eliminate elim elimination eliminationideal intersect \
    intersection quotient trim mingens minbase interred simplify factor factorize reduce nf normalform \
    normalforms subduction subduct subduce kernel ker preimage map sub subs subst substitute imap fetch fglm \
    homogenize jacobian jacob diff derivative decompose primarydecomposition primdecgtz minimalprimes syz \
    syzygies random apply select sum product subsets monomials coefficients terms exponents support gcd lcm \
    sorted unique kbase basis table mod div polynomialreduce";

const ORDERS: &str = "lex deglex degrevlex invlex deginvlex neglex negdeglex negdegrevlex neginvlex wdeglex \
    wdegrevlex negwdeglex negwdegrevlex matrixordering weightordering monomialordering defaultordering \
    termorder plex tdeg grlex lexdeg wdeg";

/// The function that `word` names in `dialect`.
pub(crate) fn function(word: &str, dialect: Dialect) -> Option<Function> {
    if word.len() < 2 {
        return None;
    } else if let Some(builder) = builder(word, dialect) {
        return Some(Function::Builder(builder));
    } else if word == "Poly" {
        return Some(Function::Poly);
    }
    let word = folded(word);
    let has = |parts: &str| parts.split(' ').any(|part| word.contains(part));
    let is_about_bases = has("groebner gröbner sagbi weightvectors subalgebrabasis standardbasis");
    let is_test = ["is", "verify", "check", "basisis"].iter().any(|start| word.starts_with(start));
    if is_about_bases && has("reduce spoly normalform") && !has("reduced") {
        Some(Function::Computation)
    } else if is_about_bases && is_test || solves(&word) || word == "isgb" {
        Some(Function::Test)
    } else if is_about_bases
        || among(&word, "gb std slimgb modstd stdfglm stdhilb sba gbasis reducedgbasis msolvegb forcegb gfan")
        || word == "basis" && dialect != Dialect::Macaulay2
    {
        Some(Function::Basis)
    } else if word.starts_with("hilb") || among(&word, QUERIES) {
        Some(Function::Query)
    } else if !dialect.is_script() {
        None
    } else if among(&word, ORDERS) || word.starts_with("ordering") && word.len() > 8 {
        Some(Function::Order)
    } else {
        among(&word, COMPUTATIONS).then_some(Function::Computation)
    }
}

/// Whether the word is a function that solves equations.
pub(crate) fn solves(word: &str) -> bool {
    among(&folded(word), "solve nsolve")
}

/// Whether the word starts a statement that loads a library or sets an option.
pub(crate) fn is_import(word: &str) -> bool {
    among(word, "needsPackage loadPackage installPackage needs load LIB option using import from with Needs")
        || among(word, "SetVerbose init_printing Attach AttachSpec include setRandomSeed set_random_seed")
        || among(word, "Pkg SetSeed SetNthreads set_verbose interface kernelopts")
}

/// Whether a value that is given to this name only makes the system print or time differently.
pub(crate) fn is_setting(word: &str) -> bool {
    among(
        word,
        "gbTrace printWidth debugLevel errorDepth compactMatrixForm timer rtimer printlevel echo short",
    )
}

/// Whether the word stands before a statement that it only times or marks.
pub(crate) fn is_prefix(word: &str) -> bool {
    among(word, "time elapsedTime elapsedTiming timing debug const global")
}

pub(crate) fn is_singular_type(word: &str) -> bool {
    among(word, "poly number int bigint ideal list matrix intvec intmat string def")
}

pub(crate) fn is_control(word: &str) -> bool {
    among(
        word,
        "for For foreach Foreach ForEach while While if If else elif do Do let return try repeat Repeat",
    )
}

pub(crate) fn defines_function(word: &str) -> bool {
    among(word, "def function proc procedure Define define")
}

/// Whether a statement with this word may change a value that is not on the left of an `=`.
pub(crate) fn changes_values(word: &str) -> bool {
    among(
        &folded(word),
        "append appendto prependto extend pop remove insert sort reverse clear del use setring",
    ) || among(word, "execute value eval exec kill Set Unset ToExpression setattr globals locals assign")
}

/// How a word changes the number of open blocks: `for` opens one in Julia, and `end` closes it.
pub(crate) fn block_change(word: &str, dialect: Dialect) -> i32 {
    let word = if dialect == Dialect::Cocoa { &word.to_lowercase() } else { word };
    let (opening, closing) = match dialect {
        Dialect::Julia => ("function for while if begin let do try struct macro quote", "end"),
        Dialect::Magma => ("function procedure for while if case try repeat", "end until"),
        Dialect::Maple => ("proc do if try", "end od fi"),
        Dialect::Cocoa => (
            "define func for foreach while if repeat",
            "end enddefine endfunc endfor endforeach endwhile endif endrepeat until",
        ),
        _ => return 0,
    };
    i32::from(among(word, opening)) - i32::from(among(word, closing))
}

/// Whether the word belongs to the grammar of a language, or is a constant of one, and calls nothing.
pub(crate) fn is_grammar(word: &str) -> bool {
    among(word, "for in from to do list if then else and or not true false True False eq ne lambda endl end")
}

/// Whether the word is a function whose name might pass for a product or an indexed variable.
pub(crate) fn is_function(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    among(
        &word,
        "sqrt sin cos tan cot exp log ln abs det diff sum prod max min gcd lcm re im tr sinh cosh var",
    )
}

/// Whether the word means something other than a variable in some system.
pub(crate) fn is_constant(word: &str) -> bool {
    among(word, "I E im ii pi Pi π oo inf Inf Infinity infinity nan NaN None null true True false False")
        || among(word, "QQ ZZ RR CC FF KK GF mod or")
}

pub(crate) fn names_variables(word: &str) -> bool {
    among(&folded(word), "vars variables variable unknowns indeterminates")
}

/// Whether the name of a field, or of another ring of coefficients, may start with this word.
pub(crate) fn starts_field(word: &str) -> bool {
    among(word, "QQ Q ZZ Z FF RR CC Zmod Integers") || is_field_constructor(word)
}

/// Whether the word is a function that makes an extension of a prime field.
pub(crate) fn is_field_constructor(word: &str) -> bool {
    among(word, "GF FiniteField GaloisField finite_field toField ext NumberField number_field")
        || among(word, "frac Frac fraction_field FractionField FieldOfFractions FunctionField")
        || among(word, "RationalFunctionField rational_function_field")
        || among(word, "QuadraticField quadratic_field CyclotomicField cyclotomic_field")
}

pub(crate) fn is_ring_constructor(word: &str) -> bool {
    among(word, "PolynomialRing polynomial_ring GradedPolynomialRing graded_polynomial_ring ring xring")
        || among(word, "PolynomialAlgebra NewPolyRing")
}

pub(crate) fn is_symbol_constructor(word: &str) -> bool {
    among(word, "symbols Symbol var")
}

pub(crate) fn is_julia_package(word: &str) -> bool {
    among(word, "Oscar Nemo AbstractAlgebra Singular Groebner SagbiGbDetection AlgebraicSolving Pkg")
}

pub(crate) fn is_module(word: &str) -> bool {
    among(word, "sp sym sy smp sympy SR Native LinearAlgebra PolynomialIdeals") || is_julia_package(word)
}
