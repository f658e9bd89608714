//! The runs of F4 that take turns on one task.
//!
//! Input that is not homogeneous can be run as it is, if the order is by degree, or homogenised. The two
//! runs agree until a degree falls. After that the first saves the work on solutions at infinity, but over
//! QQ its coefficients may swell; in the second every element belongs to a reduced basis. Either can be
//! far the faster, so over QQ they take turns, and the first to finish gives the basis, which is unique.

use termorder_machine::turns::Rota;
use termorder_poly::Polynomial;

use super::run::{Run, Task};
use crate::Result;
use crate::grading::is_by_degree;
use crate::monomial::is_homogeneous;

impl Task<'_> {
    /// The reduced basis.
    pub(crate) fn solve(self) -> Result<Vec<Polynomial>> {
        let is_graded = self.generators.iter().all(|f| is_homogeneous(f, self.degrees));
        let mut runs = Rota::new(Run::new(self, !is_graded && !is_by_degree(self.order, self.degrees))?);
        let mut may_fork = self.ring.field().characteristic() == 0;
        loop {
            match runs.step(|run| run.step().map(|basis| (basis, run.has_fallen)))? {
                Some((Some(basis), _)) => return Ok(basis),
                Some((None, true)) if may_fork => {
                    may_fork = false;
                    // If the homogenising variable overflows, the first run goes on alone.
                    if let Ok(homogenised) = Run::new(self, true) {
                        runs.join(homogenised);
                    }
                }
                _ => {}
            }
        }
    }
}
