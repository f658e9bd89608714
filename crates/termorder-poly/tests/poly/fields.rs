//! Extensions: how they are declared, their laws, and which polynomials give one.

use termorder_poly::extension::{AnyField, AnySystem, Extension, Scalar};
use termorder_poly::{Control, Field, Polynomial, Rational, ReadOptions, Ring, TermOrder, read, read_any};

/// A line of `fields.txt` has a text, and then its field and its polynomials, or a part of its refusal.
#[test]
fn each_declaration_is_understood_or_refused() {
    for line in include_str!("fields.txt").lines() {
        let parts: Vec<&str> = line.split(" >> ").collect();
        let text = parts[0].replace('⏎', "\n");
        assert!(
            read(&text, &ReadOptions::default()).is_err(),
            "no parameter is taken for a variable: {line}"
        );
        match (read_any(&text, &ReadOptions::default()), &parts[1..]) {
            (Ok(AnySystem::Extended(system)), [field, polynomials]) => {
                let (own, ring) = (system.field(), system.ring());
                let texts: Vec<_> = system
                    .polynomials()
                    .iter()
                    .map(|f| own.display(ring, f, &TermOrder::grevlex()))
                    .collect();
                assert_eq!([own.to_string(), texts.join(", ")], [*field, *polynomials], "{line}");
                assert_eq!(field.parse::<Extension>().as_ref(), Ok(own), "{line}");
            }
            (Err(error), [cause]) => assert!(error.to_string().contains(cause), "{line}: {error}"),
            (found, _) => panic!("{line}: {found:?}"),
        }
    }
}

#[test]
fn a_given_field_makes_parameters_of_variables() {
    let mut options = ReadOptions::default();
    options.extension = "QQ(a)".parse().ok();
    for text in ["a*x + y/a", "ring QQ[x, a, y]\na*x + y/a"] {
        let Ok(AnySystem::Extended(system)) = read_any(text, &options) else { panic!("{text}") };
        assert_eq!(system.ring().names(), ["x", "y"]);
        let cleared = Ring::new(Field::RATIONALS, ["x", "y", "a"]).unwrap().parse("a^2*x + y").unwrap();
        assert_eq!(system.cleared(&Control::new()).unwrap(), [cleared]);
    }
}

#[test]
fn elements_keep_the_laws_of_a_field_and_are_read_as_printed() {
    let (control, mut random) = (Control::new(), fastrand::Rng::with_seed(18));
    for name in ["QQ(a)", "QQ(a, b, c)", "GF(2)(a, b)", "QQ(a | 3*a^3 - a + 1)", "GF(7)(a | a^3 - 2)"] {
        let field: Extension = name.parse().unwrap();
        let (over, ring) = (field.arithmetic(&control), Ring::new(field.base(), ["x"]).unwrap());
        let (add, mul) = (
            |a: &Scalar, b: &Scalar| over.add(a, b).unwrap(),
            |a: &Scalar, b: &Scalar| over.mul(a, b).unwrap(),
        );
        let mut whole = || {
            let term = |_| {
                (
                    field.names().iter().map(|_| random.u32(..3)).collect::<Vec<_>>(),
                    Rational::from(random.i32(-3..4)),
                )
            };
            over.value(&field.ring().polynomial((0..2).map(term)).unwrap()).unwrap()
        };
        for _ in 0..40 {
            let [a, b, c] = [(); 3].map(|()| mul(&whole(), &over.inverse(&whole()).unwrap_or(Scalar::ONE)));
            assert_eq!(mul(&a, &add(&b, &c)), add(&mul(&b, &a), &mul(&a, &c)));
            assert_eq!(add(&add(&a, &b), &over.neg(&a)), b);
            assert_eq!(
                over.inverse(&a).ok().map(|inverse| mul(&a, &inverse)),
                (!a.is_zero()).then_some(Scalar::ONE)
            );
            let f = over.polynomial(1, [([2], a), ([1], b), ([0], c)]).unwrap();
            assert_eq!(
                field.parse(&ring, &field.display(&ring, &f, &TermOrder::lex()), &control).unwrap(),
                f
            );
        }
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_says() {
    for (prime, degree, expected) in [(2u32, 8, 30), (3, 4, 18), (5, 3, 40)] {
        let gives_field = |&number: &u32| {
            let terms =
                (0..=degree).map(|power| ([power], Rational::from(number / prime.pow(power) % prime)));
            let f = Polynomial::from_terms(Field::new(prime.into()).unwrap(), 1, terms).unwrap();
            Extension::with_root("a", &f, &Control::new()).is_ok()
        };
        assert_eq!((prime.pow(degree)..2 * prime.pow(degree)).filter(gives_field).count(), expected);
    }
}

/// A cyclotomic polynomial factors modulo most primes, and often modulo all.
#[test]
fn cyclotomic_polynomials_give_fields_and_their_products_do_not() {
    let minimal = |order: u32| {
        let field: AnyField = format!("CyclotomicField({order})").parse().unwrap();
        field.extension().unwrap().minimal_polynomial().unwrap()
    };
    for [first, second] in [[8, 12], [24, 15], [5, 5], [20, 1], [16, 24]] {
        let stretch = Ring::new(Field::RATIONALS, ["a"]).unwrap().parse("1000003/7*a + 2^40").unwrap();
        let [f, g] = [first, second]
            .map(|order| minimal(order).substitute(std::slice::from_ref(&stretch), &Control::new()).unwrap());
        assert!(Extension::with_root("a", &f, &Control::new()).is_ok());
        let refusal = Extension::with_root("a", &f.mul(&g).unwrap(), &Control::new()).unwrap_err();
        assert!(refusal.to_string().contains("factors"), "{refusal}");
    }
}
