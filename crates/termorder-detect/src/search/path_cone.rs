//! The cone of a path, and two ways to see without an LP that a literal would empty it: one of its
//! directions is the negative of one in force, or a set of directions that refuted it before is in force.

use termorder_control::{Control, Stopped};
use termorder_poly::{Integer, Natural};
use termorder_polyhedra::ConeStack;

use crate::tree::{ChoiceTree, Direction, Directions, Literal};

/// The number of refutations remembered for each literal.
const REMEMBERED: usize = 8;

pub(crate) struct PathCone {
    directions: Directions,
    lp: ConeStack,
    /// Whether a direction is positive on the cone, as a row of a literal on the path.
    in_force: Vec<bool>,
    /// The directions in force, in order of arrival.
    trail: Vec<Direction>,
    /// Those of them that the LP holds.
    rows: Vec<Direction>,
    /// For each literal on the path, the lengths of `trail` and `rows` before it.
    marks: Vec<(usize, usize)>,
    /// For each literal, sets of directions that exclude it, the most recently useful first.
    refutations: Vec<Vec<Vec<Direction>>>,
    point: Vec<Natural>,
    weight: Vec<Natural>,
}

impl PathCone {
    pub(crate) fn new(tree: &ChoiceTree) -> Self {
        Self {
            directions: Directions::new(tree),
            lp: ConeStack::new(tree.coordinates.len()),
            in_force: Vec::new(),
            trail: Vec::new(),
            rows: Vec::new(),
            marks: Vec::new(),
            refutations: vec![Vec::new(); tree.literal_count()],
            point: Vec::new(),
            weight: vec![Natural::from(1u32); tree.variables],
        }
    }

    #[inline]
    fn prepare(&mut self, tree: &ChoiceTree, literal: Literal, control: &Control) -> Result<(), Stopped> {
        if !self.directions.is_prepared(literal) {
            control.check()?;
            self.directions.prepare(tree, literal);
            self.in_force.resize(self.directions.len(), false);
        }
        Ok(())
    }

    /// Returns true only if `literal` would empty the cone.
    #[inline]
    pub(crate) fn excludes(
        &mut self,
        tree: &ChoiceTree,
        literal: Literal,
        control: &Control,
    ) -> Result<bool, Stopped> {
        self.prepare(tree, literal, control)?;
        if self.directions.of(literal).iter().any(|&direction| self.in_force[direction as usize ^ 1]) {
            return Ok(true);
        }
        let refutations = &mut self.refutations[literal as usize];
        let applies = |set: &Vec<Direction>| set.iter().all(|&direction| self.in_force[direction as usize]);
        let Some(place) = refutations.iter().position(applies) else { return Ok(false) };
        refutations.swap(0, place);
        Ok(true)
    }

    /// Adds a literal if the cone keeps a point. If it is `implied` by the path, the LP is spared.
    #[inline]
    pub(crate) fn push(
        &mut self,
        tree: &ChoiceTree,
        literal: Literal,
        implied: bool,
        control: &Control,
    ) -> Result<bool, Stopped> {
        self.prepare(tree, literal, control)?;
        let rows = self.rows.len();
        self.marks.push((self.trail.len(), rows));
        for &direction in self.directions.of(literal) {
            if !std::mem::replace(&mut self.in_force[direction as usize], true) {
                self.trail.push(direction);
                if !implied {
                    if self.rows.len() == rows {
                        self.lp.open();
                    }
                    self.rows.push(direction);
                    self.lp.add(self.directions.row(direction));
                }
            }
        }
        if self.rows.len() == rows {
            return Ok(true);
        }
        let feasible = self.lp.solve(control);
        if feasible == Ok(false) {
            self.remember(literal, rows);
        }
        if feasible != Ok(true) {
            self.pop();
        }
        feasible
    }

    /// After `excludes` or `push` has refused `literal`: directions in force that have no point in common with its own.
    pub(crate) fn obstacle(&self, literal: Literal) -> Vec<Direction> {
        let mut opposites = self.directions.of(literal).iter().map(|direction| direction ^ 1);
        let opposite = opposites.find(|&direction| self.in_force[direction as usize]);
        opposite.map_or_else(|| self.refutations[literal as usize][0].clone(), |direction| vec![direction])
    }

    pub(crate) fn directions(&self) -> &Directions {
        &self.directions
    }

    /// Whether `literal` leads somewhere in the cone, which stays as it is.
    pub(crate) fn admits(
        &mut self,
        tree: &ChoiceTree,
        literal: Literal,
        control: &Control,
    ) -> Result<bool, Stopped> {
        let admits = !self.excludes(tree, literal, control)? && self.push(tree, literal, false, control)?;
        if admits {
            self.pop();
        }
        Ok(admits)
    }

    /// Extends `path`, whose cone this is, to the first class below it.
    pub(crate) fn complete(
        &mut self,
        tree: &ChoiceTree,
        path: &mut Vec<Literal>,
        control: &Control,
    ) -> Result<(), Stopped> {
        for level in path.len()..tree.levels() {
            for literal in tree.literals(level) {
                if !self.excludes(tree, literal, control)? && self.push(tree, literal, false, control)? {
                    path.push(literal);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Stores the LP's conflict, without the rows from `own` on, which are those of the literal itself.
    fn remember(&mut self, literal: Literal, own: usize) {
        let refutations = &mut self.refutations[literal as usize];
        if refutations.len() < REMEMBERED {
            refutations.push(Vec::new());
        }
        refutations.rotate_right(1);
        let set = &mut refutations[0];
        set.clear();
        set.extend(
            self.lp
                .conflict()
                .iter()
                .filter(|&&row| (row as usize) < own)
                .map(|&row| self.rows[row as usize]),
        );
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        let Some((trail, rows)) = self.marks.pop() else { return };
        self.trail.drain(trail..).for_each(|direction| self.in_force[direction as usize] = false);
        if self.rows.len() > rows {
            self.rows.truncate(rows);
            self.lp.close();
        }
    }

    /// A small positive integer weight in the cone.
    pub(crate) fn weight(&mut self, tree: &ChoiceTree) -> &[Natural] {
        self.lp.integer_point(&mut self.point);
        for (&variable, value) in tree.coordinates.iter().zip(&mut self.point) {
            std::mem::swap(&mut self.weight[variable], value);
        }
        &self.weight
    }

    /// Rows that cut the cone out of the space of weights, those of `w > 0` included.
    pub(crate) fn inequalities(&self, tree: &ChoiceTree) -> Vec<Vec<Integer>> {
        let dense = |entries: &mut dyn Iterator<Item = (usize, i32)>| {
            let mut row = vec![Integer::from(0); tree.variables];
            entries.for_each(|(variable, value)| row[variable] = value.into());
            row
        };
        let walls = self.rows.iter().map(|&direction| {
            dense(
                &mut self
                    .directions
                    .row(direction)
                    .iter()
                    .map(|&(i, value)| (tree.coordinates[i as usize], value)),
            )
        });
        walls.chain((0..tree.variables).map(|variable| dense(&mut std::iter::once((variable, 1))))).collect()
    }
}
