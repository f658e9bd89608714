//! The matrices of 4ti2: the numbers of rows and columns on a line, and then the entries row by row.
//!
//! Each column is the exponent of a monomial, so that the relations among those are the toric ideal of the matrix.

use crate::extension::{AnyField, AnySystem};
use crate::read::error::{Fault, Reading};
use crate::read::expand::system::Request;
use crate::read::limits;
use crate::{Exponent, Field, MAX_EXPONENT, Rational, Ring, System};

/// The monomials of the text, if it is such a matrix.
///
/// # Errors
/// If the entries do not fill the matrix, or one of them is no exponent.
pub(crate) fn system(text: &str, request: &Request<'_>) -> Reading<Option<AnySystem>> {
    let content = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let at = text.len() - content.len();
    let Some((header, body)) = content.split_once(['\n', '\r']) else { return Ok(None) };
    let counts: Option<Vec<usize>> =
        header.split_whitespace().take(3).map(|count| count.parse().ok()).collect();
    let Some(&[rows @ (1..), columns]) = counts.as_deref().filter(|_| !header.contains('+')) else {
        return Ok(None);
    };
    if !body.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || c == '-') {
        return Ok(None);
    }
    let count = body.split_whitespace().count();
    if count == 0 || Some(count) != rows.checked_mul(columns) {
        let cause =
            format!("this is the start of a {rows} x {columns} matrix of 4ti2, but {count} entries follow");
        return Err(
            Fault::new(at, cause).way_out("correct the first line, or put commas between polynomials")
        );
    } else if rows > limits::VARIABLES {
        return Err(limits::passed(at, limits::VARIABLES, "variables"));
    } else if columns > limits::POLYNOMIALS {
        return Err(limits::passed(at, limits::POLYNOMIALS, "polynomials"));
    }
    let mut monomials = vec![Vec::with_capacity(rows); columns];
    for (place, word) in body.split_whitespace().enumerate() {
        request.control.check()?;
        let Some(exponent) = word.parse::<Exponent>().ok().filter(|&exponent| exponent <= MAX_EXPONENT)
        else {
            let at = word.as_ptr().addr() - text.as_ptr().addr();
            return Err(Fault::new(
                at,
                format!("this matrix of integers holds exponents, which go from 0 to {MAX_EXPONENT}"),
            )
            .way_out("adding a multiple of one row to another keeps the toric ideal"));
        };
        monomials[place % columns].push(exponent);
    }
    if request.field.as_ref().is_some_and(|field| field.extension().is_some()) {
        return Err(Fault::new(at, "the monomials of a matrix are over QQ or GF(p)"));
    }
    let field = request.field.as_ref().map_or(Field::RATIONALS, AnyField::base);
    let refused = |error: crate::Error| Fault::new(at, error.to_string());
    let ring = match &request.variables {
        None => Ring::numbered(field, "x", rows),
        Some(names) if names.len() == rows => Ring::new(field, names.clone()).map_err(refused)?,
        Some(_) => {
            return Err(Fault::new(at, format!("--vars must name a variable for each of the {rows} rows")));
        }
    };
    let monomials = monomials.into_iter().map(|exponents| ring.polynomial([(exponents, Rational::from(1))]));
    let polynomials = monomials.collect::<Result<_, _>>().map_err(refused)?;
    Ok(Some(AnySystem::Prime(System {
        notes: vec![
            "the text was read as a matrix of 4ti2, whose columns are the exponents of monomials".into(),
        ],
        blocks: request.blocks.then_some(columns).into_iter().collect(),
        ..System::new(ring, polynomials)
    })))
}
