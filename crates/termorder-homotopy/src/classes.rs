//! The choice of a class of term orders.

use std::ops::ControlFlow;

use termorder_detect::{Detector, Error, Goal, Options, Question, SagbiCriterion, Symmetry};
use termorder_extension::{Calculation, ExtendedSystem};
use termorder_poly::{Control, Exponent, Integer, Natural, TermOrder};
use termorder_polyhedra::ConeStack;

use crate::blocks::Blocks;

/// The search for a class that loses fewer solutions looks at this many orbits of SAGBI classes.
const MOST_ORBITS: usize = 2000;

/// A class of term orders for the polynomials of some [`Blocks`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    weight: Vec<Natural>,
    /// For each polynomial, the exponents of its one heaviest term; `None` for zero.
    pub(crate) leads: Vec<Option<Vec<Exponent>>>,
}

impl Class {
    /// A weight under which each nonzero polynomial has one heaviest term.
    pub fn weight(&self) -> &[Natural] {
        &self.weight
    }
}

pub(crate) fn weigh(weight: &[Natural], monomial: &[Exponent]) -> Natural {
    weight.iter().zip(monomial).filter(|(_, e)| **e > 0).map(|(w, &e)| w * Natural::from(e)).sum()
}

impl Blocks {
    /// The class of `order`. Its weight is the first row of the order if that has no ties, and else a small one.
    ///
    /// # Errors
    /// If the order is for another number of variables, and when stopped.
    pub fn class_of(&self, order: &TermOrder, control: &Control) -> Result<Class, Error> {
        order.check(self.ring().variable_count())?;
        let leads = self.leads(order);
        let mut pairs = Vec::new();
        for (f, lead) in self.system.polynomials.iter().zip(&leads) {
            let Some(lead) = lead.as_deref() else { continue };
            pairs.extend(f.terms().map(|(term, _)| (lead, term)).filter(|(lead, term)| lead != term));
        }
        let natural = |row: &Vec<Integer>| row.iter().map(|entry| Natural::try_from(entry).ok()).collect();
        let first_row: Option<Vec<Natural>> = order.weight_rows().first().and_then(natural);
        let has_no_tie = |row: &Vec<Natural>| pairs.iter().all(|(a, b)| weigh(row, a) > weigh(row, b));
        if let Some(weight) = first_row.filter(has_no_tie) {
            return Ok(Class { weight, leads });
        }
        let (mut cone, mut weight) = (ConeStack::new(self.ring().variable_count()), Vec::new());
        for (lead, term) in pairs {
            let differences = lead.iter().zip(term).map(|(&a, &b)| a as i32 - b as i32);
            cone.add(&(0..).zip(differences).filter(|(_, entry)| *entry != 0).collect::<Vec<_>>());
        }
        assert!(cone.solve(control)?, "a positive weight represents a term order on finitely many monomials");
        cone.integer_point(&mut weight);
        Ok(Class { weight, leads })
    }

    /// Whether the blocks, each times a variable of its own, are a SAGBI basis in this class.
    ///
    /// # Errors
    /// If an exponent passes its limit, and when stopped.
    pub fn is_sagbi(&self, class: &Class, control: &Control) -> Result<bool, Error> {
        let scaled = self.system.times_block_variables();
        let ones = self.equations().iter().map(|_| Natural::from(1u32));
        let weight: Vec<Natural> = ones.chain(class.weight.iter().cloned()).collect();
        let Some(system) = self.extension.as_ref().map(ExtendedSystem::times_block_variables) else {
            return Ok(termorder_subduction::refutation(
                &scaled.ring,
                &scaled.polynomials,
                &TermOrder::weight(weight),
                control,
            )?
            .is_none());
        };
        let calculation = Calculation::new(system.field(), weight.len(), control);
        let verdict = calculation.sagbi_verdict(system.polynomials(), &weight)?;
        self.require(&calculation.into_conditions());
        Ok(verdict.is_basis())
    }

    /// A class in which they are; `None` proves that there is none.
    ///
    /// # Errors
    /// If the search passes a limit, and when stopped.
    pub fn first_sagbi_class(&self, control: &Control) -> Result<Option<Class>, Error> {
        let mut first = None;
        self.search(Goal::First, Symmetry::Expand, control, |class| {
            first = Some(class);
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(first)
    }

    /// Replaces `class` by SAGBI classes with a larger [`monomial_map_degree`](Self::monomial_map_degree), which
    /// lose fewer solutions. The search ends when that reaches `map_degree`, or after 2000 orbits of classes.
    ///
    /// # Errors
    /// As for [`Blocks::first_sagbi_class`]. `class` is then the best so far.
    pub fn improve(&self, class: &mut Class, map_degree: &Natural, control: &Control) -> Result<(), Error> {
        let Some(mut best) = self.monomial_map_degree(class, control)?.filter(|own| own < map_degree) else {
            return Ok(());
        };
        let mut orbits = 0;
        self.search(Goal::All, Symmetry::Orbits, control, |other| {
            if let Some(degree) = self.monomial_map_degree(&other, control)?.filter(|degree| *degree > best) {
                (best, *class) = (degree, other);
            }
            orbits += 1;
            let goes_on = best < *map_degree && orbits < MOST_ORBITS;
            Ok(if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })
    }

    fn leads(&self, order: &TermOrder) -> Vec<Option<Vec<Exponent>>> {
        self.system.polynomials.iter().map(|f| f.leading_exponents(order).map(Vec::from)).collect()
    }

    /// Visits SAGBI classes. Symmetries may ignore the numbers of equations, since no count of paths rests on them.
    fn search(
        &self,
        goal: Goal,
        symmetry: Symmetry,
        control: &Control,
        mut visit: impl FnMut(Class) -> Result<ControlFlow<()>, Error>,
    ) -> Result<(), Error> {
        let (scaled, mut options) = (self.system.times_block_variables(), Options::default());
        (options.goal, options.symmetry, options.scalings) = (goal, symmetry, self.extension.is_none());
        let question = Question::Sagbi(SagbiCriterion::Auto);
        let detector = match &self.extension {
            Some(system) => Detector::over(&system.times_block_variables(), question, &options, control)?,
            None => Detector::new(&scaled.ring, &scaled.polynomials, question, &options, control)?,
        };
        let mut outcome = Ok(());
        let summary = detector.run(control, |found| {
            let weight = found.weight[self.equations().len()..].to_vec();
            let leads = self.leads(&TermOrder::weight(weight.iter().cloned()));
            visit(Class { weight, leads }).unwrap_or_else(|error| {
                outcome = Err(error);
                ControlFlow::Break(())
            })
        })?;
        summary.stopped.map_or(outcome, |stopped| Err(stopped.into()))?;
        detector.conditions(&summary, control).map(|conditions| self.require(&conditions))
    }
}
