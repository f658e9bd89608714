//! The classes or orbits that a picture shows, with their verdicts.

use std::ops::ControlFlow;

use termorder_control::Control;
use termorder_detect::{
    Class, Detector, FanKind, GroebnerCriterion, Options, Question, SagbiCriterion, Symmetry, grading,
};
use termorder_extension::{Calculation, ExtendedSystem};
use termorder_groebner::{GroebnerTester, Verdict};
use termorder_poly::{Exponent, Integer, System};
use termorder_polyhedra::lattice::rank;
use termorder_subduction::SagbiTester;

use crate::error::{Error, Result};
use crate::input::Input;
use crate::text::grouped;

/// The most cones of a fan.
pub(super) const MOST_CONES: usize = 20_000;
/// The most nodes of a graph, and the most for which classes are preferred to orbits.
pub(super) const MOST_NODES: usize = 1000;
const FEW_NODES: usize = 150;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    Classes,
    Groebner,
    Sagbi,
    /// The cells are the cones of a fan, and no classes.
    Fan(FanKind),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grouping {
    /// Classes if they are few or their fan can be drawn, and otherwise orbits.
    BySize,
    Classes,
    Orbits,
}

pub(super) struct Cell {
    pub class: Class,
    pub passes: bool,
    /// The leading exponents of the generators, or of the basis of a cone.
    pub leads: Vec<Vec<Exponent>>,
}

impl Cell {
    /// The facets that border on another class, and not on the boundary of the orthant.
    pub fn walls(&self) -> impl Iterator<Item = &Vec<Integer>> {
        self.class.facets.iter().flatten().filter(|row| row.iter().any(|entry| *entry < 0))
    }
}

pub(super) struct Atlas<'a> {
    /// The input, of whose coefficients only [`Atlas::extension`] tells the truth if that is present.
    pub system: &'a System,
    pub extension: Option<&'a ExtendedSystem>,
    /// Whether weights are labelled negated.
    pub lightest: bool,
    pub subject: Subject,
    /// The passing cells are numbered from 1 in this order.
    pub cells: Vec<Cell>,
    pub are_orbits: bool,
    /// If the cells are orbits, generators of the group.
    pub symmetries: Vec<Vec<usize>>,
    /// If the fan is to be drawn, a basis of the span of the walls' normals.
    pub walls: Option<Vec<Vec<Integer>>>,
}

impl<'a> Atlas<'a> {
    /// An atlas without cells.
    pub fn empty(input: &'a Input, subject: Subject) -> Self {
        Self {
            system: input.stated(),
            extension: input.proper_extension(),
            lightest: input.is_lightest(),
            subject,
            cells: Vec::new(),
            are_orbits: false,
            symmetries: Vec::new(),
            walls: None,
        }
    }

    pub fn new(input: &'a Input, subject: Subject, grouping: Grouping, control: &Control) -> Result<Self> {
        let mut atlas = Self::empty(input, subject);
        let most_classes = if grouping == Grouping::Classes { MOST_NODES } else { FEW_NODES };
        if grouping == Grouping::Orbits || !atlas.list(Symmetry::Expand, most_classes, control)? {
            if grouping == Grouping::Classes || !atlas.list(Symmetry::Orbits, MOST_NODES, control)? {
                let (most, what) = match (atlas.walls.is_some(), atlas.are_orbits) {
                    (true, _) => (MOST_CONES, "classes"),
                    (_, true) => (MOST_NODES, "orbits of classes"),
                    _ => (MOST_NODES, "classes"),
                };
                return Err(Error::Limit(
                    format!("there are more than {} {what}, too many to draw", grouped(most)).into(),
                ));
            }
            atlas.are_orbits = !atlas.symmetries.is_empty();
        }
        atlas.judge(control)?;
        Ok(atlas)
    }

    /// Lists all cells, and says whether they were few enough.
    fn list(&mut self, symmetry: Symmetry, most_nodes: usize, control: &Control) -> Result<bool> {
        let mut options = Options::default();
        (options.symmetry, options.cones) = (symmetry, true);
        let detector = match self.extension {
            Some(system) => Detector::over(system, Question::Classes, &options, control)?,
            None => Detector::new(
                &self.system.ring,
                &self.system.polynomials,
                Question::Classes,
                &options,
                control,
            )?,
        };
        self.are_orbits = symmetry == Symmetry::Orbits;
        self.symmetries = if self.are_orbits { detector.symmetries().to_vec() } else { Vec::new() };
        self.walls = (!self.are_orbits).then(Vec::new);
        self.cells.clear();
        let summary = detector.run(control, |class| {
            let terms = self.system.polynomials.iter().zip(&class.leading_terms);
            let leads = terms.filter_map(|(f, term)| Some(f.exponents((*term)?).to_vec())).collect();
            let cell = Cell { class: class.clone(), passes: true, leads };
            if self.add(cell, most_nodes) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        summary.stopped.map_or(Ok(summary.complete), |stopped| Err(Error::Stopped(stopped)))
    }

    /// Adds a cell, and says whether they are still few enough.
    pub fn add(&mut self, cell: Cell, most_nodes: usize) -> bool {
        for wall in cell.walls() {
            if let Some(basis) = &mut self.walls {
                basis.push(wall.clone());
                if rank(basis, &Control::new()).is_ok_and(|rank| rank < basis.len()) {
                    basis.pop();
                }
            }
            self.walls.take_if(|basis| basis.len() > 3);
        }
        self.cells.push(cell);
        self.cells.len() <= if self.walls.is_some() { MOST_CONES } else { most_nodes }
    }

    fn judge(&mut self, control: &Control) -> Result {
        let (ring, generators) = (&self.system.ring, &self.system.polynomials);
        let leads =
            |class: &Class| class.leading_terms.iter().map(|term| term.unwrap_or(0)).collect::<Vec<_>>();
        match (self.subject, self.extension) {
            (Subject::Classes | Subject::Fan(_), _) => {}
            (_, Some(system)) => {
                let calculation = Calculation::new(system.field(), ring.variable_count(), control);
                let is_ideal = matches!(self.subject, Subject::Groebner);
                let verdict =
                    if is_ideal { Calculation::groebner_verdict } else { Calculation::sagbi_verdict };
                for Cell { class, passes, .. } in &mut self.cells {
                    *passes = verdict(&calculation, system.polynomials(), &class.weight)?.is_basis();
                }
            }
            (Subject::Groebner, None) => {
                let grading = grading::positive_grading(ring, generators, control)?;
                let mut tester = GroebnerTester::new(
                    ring,
                    generators,
                    GroebnerCriterion::Auto,
                    grading.as_deref(),
                    control,
                )?;
                for Cell { class, passes, .. } in &mut self.cells {
                    *passes =
                        matches!(tester.test_briefly(&class.weight, &leads(class), control)?, Verdict::Basis);
                }
            }
            (Subject::Sagbi, None) => {
                let grading = grading::algebra_grading(ring, generators, control)?;
                let mut tester =
                    SagbiTester::new(ring, generators, SagbiCriterion::Auto, grading.as_deref(), control)?;
                for Cell { class, passes, .. } in &mut self.cells {
                    *passes =
                        matches!(tester.test_briefly(&class.weight, &leads(class), control)?, Verdict::Basis);
                }
            }
        }
        Ok(())
    }

    /// For each cell, its number if it passes.
    pub fn numbers(&self) -> Vec<Option<usize>> {
        let mut next = 1..;
        self.cells.iter().map(|cell| if cell.passes { next.next() } else { None }).collect()
    }

    /// The sentence that explains the colours.
    pub fn key(&self) -> &'static str {
        match self.subject {
            Subject::Fan(_) if self.cells.iter().any(|cell| !cell.passes) => {
                " Grey: there is no basis within the degree limit."
            }
            _ if self.cells.iter().all(|cell| !cell.passes) => "",
            Subject::Classes | Subject::Fan(_) => "",
            Subject::Groebner => " Blue: the input is a Gröbner basis.",
            Subject::Sagbi => " Blue: the input is a SAGBI basis.",
        }
    }
}
