//! What a certificate of format 2 proves.

use std::fmt::{self, Display, Formatter};

use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem};
use termorder_poly::{Natural, Polynomial, Ring, TermOrder};

use super::format::NAMED_ORDERS;
use crate::format::Question;
use crate::statement::write_subject;

/// What has been proved. It prints as a few sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    /// The ring.
    pub ring: Ring,
    /// The polynomials that the theorem is about, unless `extended` has them.
    pub generators: Vec<Polynomial>,
    /// The field and the polynomials, if that field is an extension.
    pub extended: Option<ExtendedSystem>,
    /// Whether it is about their classes, their ideal or their algebra.
    pub question: Question,
    /// What it says of them.
    pub claim: Claim,
}

/// What a [`Theorem`] says of its generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The number of the classes that pass, and whether that is all of them, if that is proved either way.
    Count(Natural, Option<bool>),
    /// Whether they are a basis for this order.
    IsBasis(TermOrder, bool),
    /// Their reduced basis for this order, after the variables with these indices are eliminated.
    ReducedBasis(TermOrder, Vec<usize>, Vec<Polynomial>),
    /// Whether this polynomial is in their ideal or algebra.
    IsMember(Polynomial, bool),
    /// As `ReducedBasis`, over an extension.
    ExtendedBasis(TermOrder, Vec<usize>, Vec<ExtendedPolynomial>),
    /// As `IsMember`, over an extension.
    IsExtendedMember(ExtendedPolynomial, bool),
}

/// An order in words that can follow "for".
fn described(order: &TermOrder) -> String {
    let ties = NAMED_ORDERS.iter().find(|name| TermOrder::named(name) == Some(order.tie_break()));
    let row = |row: &Vec<_>| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
    let rows = order.weight_rows().iter().map(|weight| format!("the weight {}, then ", row(weight)));
    rows.chain(ties.map(ToString::to_string)).collect()
}

impl Theorem {
    /// The polynomials that the claim names.
    fn named(&self) -> Vec<String> {
        let grevlex = TermOrder::grevlex();
        let exact =
            |f, order| self.extended.as_ref().map(|system| system.field().display(&self.ring, f, order));
        match &self.claim {
            Claim::ReducedBasis(order, _, list) => {
                list.iter().map(|f| self.ring.display_in(f, order).to_string()).collect()
            }
            Claim::ExtendedBasis(order, _, list) => list.iter().filter_map(|f| exact(f, order)).collect(),
            Claim::IsMember(f, _) => vec![self.ring.display(f).to_string()],
            Claim::IsExtendedMember(f, _) => Vec::from_iter(exact(f, &grevlex)),
            Claim::Count(..) | Claim::IsBasis(..) => Vec::new(),
        }
    }
}

impl Display for Theorem {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_subject(out, &self.ring, &self.generators, self.extended.as_ref())?;
        let (kind, whole) =
            if self.question == Question::Gb { ("Gröbner", "ideal") } else { ("SAGBI", "algebra") };
        let not = |holds: &bool| if *holds { "" } else { "not " };
        let named = self.named();
        match &self.claim {
            Claim::Count(count, universal) => {
                let classes =
                    format!("{count} {} of term orders", if *count == 1u32 { "class" } else { "classes" });
                let all = if *universal == Some(true) { ", which are all" } else { "" };
                match self.question.basis() {
                    None => write!(out, "have exactly {classes}."),
                    Some(basis) => write!(out, "are {basis} for exactly {classes}{all}."),
                }
            }
            Claim::IsBasis(order, holds) => {
                write!(out, "are {}a {kind} basis of their {whole} for {}.", not(holds), described(order))
            }
            Claim::ReducedBasis(order, eliminated, _) | Claim::ExtendedBasis(order, eliminated, _) => {
                let names: Vec<&str> = eliminated.iter().map(|&i| self.ring.names()[i].as_str()).collect();
                let part = if names.is_empty() {
                    "which".into()
                } else {
                    format!("whose part without {}", names.join(", "))
                };
                let none = if named.is_empty() { " (none)" } else { "" };
                write!(
                    out,
                    "generate an {whole} {part} has this reduced {kind} basis for {}:{none}",
                    described(order)
                )
            }
            Claim::IsMember(_, holds) | Claim::IsExtendedMember(_, holds) => {
                write!(out, "generate an {whole} of which this is {}a member:", not(holds))
            }
        }?;
        named.iter().try_for_each(|text| write!(out, "\n  {text}"))
    }
}
