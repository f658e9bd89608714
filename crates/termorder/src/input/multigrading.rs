//! A grading by vectors of integers: that of the options, of the blocks, or of the text.

use termorder_poly::{Exponent, Integer, Polynomial};
use termorder_polyhedra::{Constraints, Solution};
use termorder_subduction::generator_degrees;

use super::numbers::{Numbers, cleared};
use super::polynomials::Input;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::message::Message;
use crate::text::joined;

/// What must have a positive degree, so that each multidegree has finitely many dimensions.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Graded {
    /// The variables of a ring.
    Ring,
    /// The generators of an algebra, which must also be homogeneous.
    Algebra,
}

pub(crate) struct Multigrading {
    /// One row for each entry of a multidegree, with an entry for each variable.
    pub(crate) rows: Vec<Vec<i64>>,
    /// The factors of a combination of the rows that is positive. They are all 1 if that will do.
    pub(crate) height: Vec<i64>,
    /// That combination.
    pub(crate) degrees: Vec<u64>,
}

impl Multigrading {
    /// The grading with several rows that is `given`. If none at all is, that of the blocks or of the text, if it fits.
    pub(crate) fn choose(
        input: &Input,
        given: Option<&Numbers>,
        subject: Graded,
        context: &Context,
    ) -> Result<Option<Self>> {
        let variables = input.ring().variable_count();
        if let Some(given) = given {
            let rows =
                given.has_rows().then(|| given.to_integer_rows("grading", input.ring())).transpose()?;
            return rows.map(|rows| Self::new(input, rows, subject, context)).transpose();
        }
        if let (blocks @ 2.., Graded::Algebra) = (input.block_variables(), subject) {
            let row = |block| (0..variables).map(|variable| i64::from(variable == block)).collect();
            return Self::new(input, (0..blocks).map(row).collect(), subject, context).map(Some);
        }
        let small =
            |row: &Vec<Integer>| row.iter().map(|entry| i32::try_from(entry).ok().map(i64::from)).collect();
        let stated: Option<Vec<Vec<i64>>> = input.stated().grading.iter().map(small).collect();
        let Some(rows) = stated.filter(|rows| rows.len() > 1) else { return Ok(None) };
        let Ok(stated) = Self::new(input, rows, subject, context) else { return Ok(None) };
        let rows = joined(stated.rows.iter().map(|row| joined(row, ",")), "; ");
        let taken = Message::from(format!("the multigrading is {rows}, as the text states; "));
        context.note(taken.option("grading").then(" gives other degrees"));
        Ok(Some(stated))
    }

    /// A grading by numbers, as one with a single row.
    pub(crate) fn of_degrees(degrees: &[u64], input: &Input, context: &Context) -> Result<Self> {
        let found = generator_degrees(input.ring(), input.monomials(), degrees).unwrap_or_default();
        if let [first @ (2..), others @ ..] = &found[..]
            && others.iter().all(|other| other == first)
        {
            let grading = joined(degrees, ",");
            context.note(format!("a multidegree is a degree for the grading {grading}, in which each generator has degree {first}"));
        }
        let row: Option<Vec<i64>> =
            degrees.iter().map(|&degree| i32::try_from(degree).ok().map(i64::from)).collect();
        let row = row.ok_or_else(|| Error::option("multidegree", "the degrees must be below 2^31"))?;
        Ok(Self { rows: vec![row], height: vec![1], degrees: degrees.to_vec() })
    }

    fn new(input: &Input, rows: Vec<Vec<i64>>, subject: Graded, context: &Context) -> Result<Self> {
        let mut grading = Self { height: vec![1; rows.len()], rows, degrees: Vec::new() };
        let least = i64::from(subject == Graded::Ring);
        let mut bounds: Vec<(i64, Vec<i64>)> =
            grading.columns().into_iter().map(|column| (least, column)).collect();
        for (index, f) in input.monomials().iter().enumerate().filter(|(_, f)| least == 0 && !f.is_constant())
        {
            if !grading.is_homogeneous(f) {
                let cause = format!("generator {} is not homogeneous in this grading", index + 1);
                return Err(Error::option("grading", cause));
            }
            bounds.push((1, grading.degree(f.exponents(0))?));
        }
        let not_positive = || {
            let cause = match subject {
                Graded::Ring => "no combination of the rows gives every variable a positive degree",
                Graded::Algebra => {
                    "no combination of the rows is positive on the generators and negative on no variable"
                }
            };
            Error::option("grading", cause)
        };
        let sum = |degree: &[i64]| degree.iter().map(|&entry| i128::from(entry)).sum::<i128>();
        if bounds.iter().any(|(least, degree)| sum(degree) < i128::from(*least)) {
            let mut constraints = Constraints::new(grading.rows.len());
            for (least, degree) in &bounds {
                constraints.inequality(&[&[-least], &degree[..]].concat())?;
            }
            let total: Vec<i64> = grading.rows.iter().map(|row| row.iter().sum()).collect();
            let Solution::Optimal { point, .. } = constraints.minimize(&total, context.control())? else {
                return Err(not_positive());
            };
            let small = cleared(&point)
                .iter()
                .map(|entry| i32::try_from(entry).ok().map(i64::from))
                .collect::<Option<_>>();
            grading.height = small.ok_or_else(not_positive)?;
        }
        let degree = |column: &Vec<i64>| {
            let products = column.iter().zip(&grading.height).map(|(&a, &b)| i128::from(a) * i128::from(b));
            u64::try_from(products.sum::<i128>()).map_err(|_| not_positive())
        };
        grading.degrees = grading.columns().iter().map(degree).collect::<Result<_>>()?;
        Ok(grading)
    }

    /// The multidegree of each variable.
    pub(crate) fn columns(&self) -> Vec<Vec<i64>> {
        (0..self.rows[0].len()).map(|variable| self.rows.iter().map(|row| row[variable]).collect()).collect()
    }

    fn entries<'a>(&'a self, monomial: &'a [Exponent]) -> impl Iterator<Item = i128> + 'a {
        self.rows
            .iter()
            .map(move |row| row.iter().zip(monomial).map(|(&d, &e)| i128::from(d) * i128::from(e)).sum())
    }

    /// The multidegree of a monomial.
    pub(crate) fn degree(&self, monomial: &[Exponent]) -> Result<Vec<i64>> {
        let entries: Option<_> = self.entries(monomial).map(|entry| entry.try_into().ok()).collect();
        entries.ok_or_else(|| Error::option("grading", "a multidegree passes 63 bits"))
    }

    pub(crate) fn is_homogeneous(&self, f: &Polynomial) -> bool {
        f.terms().all(|(monomial, _)| self.entries(monomial).eq(self.entries(f.exponents(0))))
    }

    /// The value of the option `multidegree`.
    pub(crate) fn multidegree(&self, given: &Numbers) -> Result<Vec<i64>> {
        let (entries, expected) = (given.to_integers("multidegree")?, self.rows.len());
        if entries.len() == expected {
            return Ok(entries);
        }
        let cause = format!(
            "expected one entry for each row of the grading, so {expected}, but found {}",
            entries.len()
        );
        let cause = Message::from(cause).then("; ").option("grading").then(" or ").option("blocks");
        Err(Error::option("multidegree", cause.then(" gives the rows")))
    }
}
