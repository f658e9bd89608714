//! Random problems, written as scripts of each system.

use fastrand::Rng;
use termorder_poly::{Field, Polynomial, Rational, Ring, TermOrder};

/// A script is its ring, a definition for each polynomial, a list `F`, and a call. In the patterns `<p>` is
/// the field, `<v>` the variables, `<n>` their number, `<o>` the order, and `<a>`, `<b>`, ... are operands.
pub struct Syntax {
    pub name: &'static str,
    /// QQ and GF(101).
    fields: [&'static str; 2],
    /// Lex, grlex and grevlex.
    orders: [&'static str; 3],
    rings: &'static [&'static str],
    definition: &'static str,
    determinant: &'static str,
    list: &'static str,
    calls: &'static [&'static str],
    /// Statements of no bearing, which may stand anywhere after `f0`.
    asides: &'static [&'static str],
    /// Statements that touch `F` in a way that the reader cannot follow.
    unknown: &'static [&'static str],
}

pub const MACAULAY2: Syntax = Syntax {
    name: "Macaulay2",
    fields: ["QQ", "ZZ/101"],
    orders: ["Lex", "GLex", "GRevLex"],
    rings: &["R = <p>[<v>, MonomialOrder => <o>]", "kk = <p>; R = kk[<v>, MonomialOrder => {<o>}];"],
    definition: "<a> = <b>",
    determinant: "det matrix {{<a>, <b>}, {<c>, <d>}}",
    list: "F = {<a>};",
    calls: &["G = gens gb ideal F", "print numgens source gens gb(ideal F)", "time gb ideal matrix {F};"],
    asides: &[
        "-- F = {}",
        "-* gb f0 *-",
        "print f0",
        "gbTrace = 0",
        "<< degree f0 << endl;",
        "t0 = cpuTime();",
        "h = u -> u^2;",
    ],
    unknown: &[
        "F = drop(F, 1)",
        "print(F = reverse F)",
        "scan(1, i -> F = {f0})",
        "use frobnicate F",
        "F = F / (g -> g^2)",
    ],
};

pub const SINGULAR: Syntax = Syntax {
    name: "Singular",
    fields: ["0", "101"],
    orders: ["lp", "Dp", "dp"],
    rings: &["ring R = <p>, (<v>), <o>;", "ring R = (<p>),(<v>),(C,<o>(<n>));"],
    definition: "poly <a> = <b>;",
    determinant: "det(matrix(ideal(<a>, <b>, <c>, <d>), 2, 2))",
    list: "ideal F = <a>;",
    calls: &["ideal G = std(F);", "size(groebner(F));", "print(lead(slimgb(F)));"],
    asides: &[
        "// F = 0;",
        "/* std(f0); */",
        "f0;",
        "option(redSB);",
        "int t = timer;",
        "\"so far\";",
        "deg(f0);",
    ],
    unknown: &[
        "F = jet(F, 1);",
        "F[1] = diff(f0, x);",
        "for (int i = 1; i < 2; i++) { F = F, f0; }",
        "execute(\"F = 1\");",
    ],
};

pub const SYMPY: Syntax = Syntax {
    name: "SymPy",
    fields: ["", ", modulus=101"],
    orders: ["'lex'", "'grlex'", "'grevlex'"],
    rings: &["from sympy import *\nimport time\nz, y, x, w = symbols('z y x w')"],
    definition: "<a> = <b>",
    determinant: "Matrix([[<a>, <b>], [<c>, <d>]]).det()",
    list: "F = [<a>]",
    calls: &[
        "G = groebner(F, <v>, order=<o><p>)",
        "X = (<v>)\nG = groebner(F, *X<p>, order=<o>)\nprint(len(G))",
    ],
    asides: &[
        "# F = []",
        "\"\"\"groebner([f0])\"\"\"",
        "print('f0 =', factor(f0))",
        "t0 = time.time()",
        "def h(F):\n    F.pop()",
    ],
    unknown: &[
        "F.append(f0)",
        "F[0] = f0",
        "print(F.pop())",
        "F += [f0]",
        "del F[0]",
        "E = F\nE.reverse()",
        "frobnicate(F)",
    ],
};

const SAGE: Syntax = Syntax {
    name: "Sage",
    fields: ["QQ", "GF(101)"],
    orders: ["'lex'", "'deglex'", "'degrevlex'"],
    rings: &[
        "R.<<v>> = PolynomialRing(<p>, order=<o>)",
        "R = PolynomialRing(<p>, '<v>', order=<o>)\n<v> = R.gens()",
    ],
    determinant: "matrix(R, 2, 2, [<a>, <b>, <c>, <d>]).determinant()",
    calls: &["G = R.ideal(F).groebner_basis()", "print(len(Ideal(F).groebner_basis('libsingular:std')))"],
    asides: &["# F = []", "show(f0)", "f0.degree()", "t0 = cputime()"],
    ..SYMPY
};

const OSCAR: Syntax = Syntax {
    name: "Oscar",
    fields: ["QQ", "GF(101)"],
    orders: ["lex(R)", "deglex(R)", "degrevlex(gens(R))"],
    rings: &["using Oscar\nR, (<v>) = polynomial_ring(<p>, [<q>])", "R, X = <p>[<q>];\n(<v>) = X;"],
    definition: "<a> = <b>",
    determinant: "det(matrix(R, [(<a>) (<b>); (<c>) (<d>)]))",
    list: "F = [<a>]",
    calls: &[
        "groebner_basis(ideal(R, F); ordering = <o>)",
        "o = <o>\n@time println(groebner_basis(ideal(F), ordering=o))",
    ],
    asides: &[
        "# F = []",
        "#= groebner_basis(f0) =#",
        "@show f0",
        "t0 = time()",
        "function h(F)\n  pop!(F)\nend",
    ],
    unknown: &["push!(F, f0)", "F = F .^ 2", "F[1] = f0", "for i in 1:2\n  F = [f0]\nend", "frobnicate(F)"],
};

const MAGMA: Syntax = Syntax {
    name: "Magma",
    fields: ["Rationals()", "GF(101)"],
    orders: ["\"lex\"", "\"glex\"", "\"grevlex\""],
    rings: &["R<<v>> := PolynomialRing(<p>, <n>, <o>);"],
    definition: "<a> := <b>;",
    determinant: "Determinant(Matrix(R, 2, 2, [<a>, <b>, <c>, <d>]))",
    list: "F := [<a>];",
    calls: &["G := GroebnerBasis(F);", "time print #GroebnerBasis(ideal<R | F>);"],
    asides: &["// F := [];", "print f0;", "SetVerbose(\"Groebner\", 1);", "t0 := Cputime();"],
    unknown: &["Append(~F, f0);", "F cat:= [f0];", "F := [g^2 : g in F];", "F[1] := f0;"],
};

const MATHEMATICA: Syntax = Syntax {
    name: "Mathematica",
    fields: ["", ", Modulus -> 101"],
    orders: ["Lexicographic", "DegreeLexicographic", "DegreeReverseLexicographic"],
    rings: &["Clear[<v>]"],
    definition: "<a> = <b>;",
    determinant: "Det[{{<a>, <b>}, {<c>, <d>}}]",
    list: "F = {<a>};",
    calls: &[
        "GroebnerBasis[F, {<v>}, MonomialOrder -> <o><p>]",
        "Timing[GroebnerBasis[F, {<v>}<p>, MonomialOrder -> <o>]] // First",
    ],
    asides: &["(* F = {} *)", "Print[\"f0 = \", f0];", "f0", "h[u_] := u^2"],
    unknown: &["AppendTo[F, f0];", "F = F /. x -> 1;", "F = Rest[F];", "F[[1]] = f0;"],
};

const MAPLE: Syntax = Syntax {
    name: "Maple",
    fields: ["", ", characteristic = 101"],
    orders: ["plex", "grlex", "tdeg"],
    rings: &["restart;\nwith(Groebner):"],
    definition: "<a> := <b>:",
    determinant: "Determinant(Matrix([[<a>, <b>], [<c>, <d>]]))",
    list: "F := [<a>];",
    calls: &["G := Basis(F, <o>(<v>)<p>);", "nops(Groebner:-Basis(F, <o>(<v>)<p>));"],
    asides: &["# F := [];", "print(f0);", "t0 := time():", "h := proc(F) F[1] end proc:"],
    unknown: &["F := map(diff, F, x);", "F := subs(x = 1, F);", "F[1] := f0;"],
};

const COCOA: Syntax = Syntax {
    name: "CoCoA",
    fields: ["QQ", "ZZ/(101)"],
    orders: ["Lex", "DegLex", "DegRevLex"],
    rings: &["Use R ::= <p>[<v>], <o>;", "R ::= <p>[<v>], <o>;\nuse R;"],
    definition: "<a> := <b>;",
    determinant: "det(mat([[<a>, <b>], [<c>, <d>]]))",
    list: "F := [<a>];",
    calls: &["G := GBasis(ideal(F));", "println len(ReducedGBasis(ideal(F)));"],
    asides: &["-- F := [];", "// F := [];", "println f0;", "t0 := CpuTime();"],
    unknown: &["append(ref F, f0);", "F := [g^2 | g in F];", "F[1] := f0;"],
};

pub const ALL: [&Syntax; 9] =
    [&MACAULAY2, &SINGULAR, &SYMPY, &SAGE, &OSCAR, &MAGMA, &MATHEMATICA, &MAPLE, &COCOA];

pub struct Problem {
    pub ring: Ring,
    pub order: TermOrder,
    pub polynomials: Vec<Polynomial>,
    pub script: String,
    /// The script with an unknown statement between the list and the call.
    pub disturbed: String,
}

/// A polynomial with a few small terms, none of which is constant.
fn polynomial(ring: &Ring, random: &mut Rng) -> Polynomial {
    let n = ring.variable_count();
    let mut term = |_| {
        let mut exponents = vec![0; n];
        (0..random.usize(1..3)).for_each(|_| exponents[random.usize(..n)] += 1);
        (exponents, Rational::from(random.i32(-9..10)))
    };
    let f = ring.polynomial((0..3).map(&mut term).collect::<Vec<_>>()).unwrap();
    if f.is_zero() { ring.variable(0) } else { f }
}

fn filled(pattern: &str, operands: &[String]) -> String {
    ["<a>", "<b>", "<c>", "<d>"]
        .iter()
        .zip(operands)
        .fold(pattern.into(), |text, (key, value)| text.replace(key, value))
}

impl Syntax {
    pub fn problem(&self, random: &mut Rng) -> Problem {
        let (field, order, mut names) = (random.usize(..2), random.usize(..3), vec!["w", "x", "y", "z"]);
        random.shuffle(&mut names);
        names.truncate(random.usize(2..4));
        let ring = Ring::new(Field::new([0, 101][field]).unwrap(), names.clone()).unwrap();
        let power = if self.name == "SymPy" { "**" } else { "^" };
        let written = |f: &Polynomial| ring.display(f).to_string().replace('^', power);
        let (mut polynomials, mut lines, mut labels) = (Vec::new(), Vec::new(), Vec::new());
        for index in 0..random.usize(1..4) {
            let [a, b, c, d] = [(); 4].map(|()| polynomial(&ring, random));
            let (f, text) = match polynomials.first() {
                Some(first) if random.bool() => (
                    a.mul(first).unwrap().sub(&b).unwrap(),
                    format!("({})*f0 - ({})", written(&a), written(&b)),
                ),
                Some(_) => {
                    let determinant = a.mul(&d).unwrap().sub(&b.mul(&c).unwrap()).unwrap();
                    (determinant, filled(self.determinant, &[&a, &b, &c, &d].map(written)))
                }
                None => (a.clone(), written(&a)),
            };
            labels.push(format!("f{index}"));
            lines.push(filled(self.definition, &[labels[index].clone(), text]));
            polynomials.push(f);
        }
        lines.push(filled(self.list, &[labels.join(", ")]));
        lines.push(random.choice(self.calls).unwrap().to_string());
        let (mut script, mut disturbed) = (random.choice(self.rings).unwrap().to_string(), String::new());
        let mut asides = self.asides.to_vec();
        random.shuffle(&mut asides);
        for (position, line) in lines.iter().enumerate() {
            if position + 1 == lines.len() {
                disturbed = format!("{script}\n{}\n{line}\n", random.choice(self.unknown).unwrap());
            }
            script = format!("{script}\n{line}");
            while let Some(aside) = asides.pop_if(|_| random.bool()) {
                script = format!("{script}\n{aside}");
            }
        }
        let quoted: Vec<String> = names.iter().map(|name| format!("\"{name}\"")).collect();
        let [script, disturbed] = [script + "\n", disturbed].map(|text| {
            let text = text.replace("<v>", &names.join(", ")).replace("<q>", &quoted.join(", "));
            let text = text.replace("<p>", self.fields[field]).replace("<o>", self.orders[order]);
            text.replace("<n>", &names.len().to_string())
        });
        let order = [TermOrder::lex(), TermOrder::grlex(), TermOrder::grevlex()][order].clone();
        Problem { ring, order, polynomials, script, disturbed }
    }
}
