//! Runs a search into a [`Listing`], whose rows go out in blocks.

use std::io::{self, Write};
use std::ops::ControlFlow;

use termorder_detect::{Class, RankBy, Symmetry};
use termorder_poly::Natural;

use super::found::{Detection, Standing};
use super::options::Run;
use super::relay::relayed;
use super::running::Search;
use crate::answer::Answer;
use crate::error::Result;
use crate::listing::{Columns, Json, Listing};

/// Rows are written once they fill this many bytes.
const BLOCK_BYTES: usize = 1 << 16;

impl Search<'_> {
    /// What a list of this search says of each class.
    pub fn columns(&self) -> Columns {
        let figures = match self.ranking {
            None => &[][..],
            Some((RankBy::Nice, _)) => Standing::TORIC_KEYS,
            Some(_) => Standing::SERIES_KEYS,
        };
        let (orbit, cones) = (self.options.symmetry == Symmetry::Orbits, self.options.cones);
        Columns { orbit, cones, figures, lightest: self.input.is_lightest() }
    }

    /// Runs the search, and writes each class to `out` as a row of `listing`. The caller then finishes that.
    ///
    /// A long list is formatted on a second thread, unless the context has only one. Once the listing is full,
    /// the other classes are only counted.
    ///
    /// # Errors
    /// As for [`Search::run`], and if `out` fails.
    pub fn list(
        &self,
        run: Run<'_>,
        listing: &mut dyn Listing,
        out: &mut (dyn Write + Send),
    ) -> Result<Answer<Detection>> {
        // A count would start afresh, without the checkpoint or the cluster.
        let may_count = run.resume.is_none() && run.save.is_none() && run.cluster.is_none();
        let block = if run.unbuffered { 0 } else { BLOCK_BYTES };
        let (mut rows, mut written, mut is_cut) = (Vec::new(), io::Result::Ok(()), false);
        let mut print = |class: &Class, standing: Option<&Standing>| {
            listing.push(class, standing.map_or(&[], Standing::figures), &mut rows);
            if rows.len() > block {
                written = out.write_all(&rows);
                rows.clear();
            }
            is_cut = may_count && listing.is_full();
            if written.is_err() || is_cut { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let found = match run.unbuffered {
            true => self.run(run, print),
            false => self.context.install(|| relayed(&mut print, |visit| self.run(run, visit))),
        };
        written.and_then(|()| out.write_all(&rows))?;
        if is_cut { self.count_all(found?.value.count) } else { found }
    }

    /// Runs the search, and writes its JSON as the classes are found.
    ///
    /// # Errors
    /// As for [`Search::list`].
    pub fn write_json(&self, run: Run<'_>, out: &mut (dyn Write + Send)) -> Result<Answer<Detection>> {
        if self.options.count_only {
            let found = self.run(run, |_, _| ControlFlow::Continue(()))?;
            return found.write_json(out).map(|()| found);
        }
        let mut listing = Json::new(&self.input, self.columns());
        let found = self.list(run, &mut listing, out)?;
        listing.finish(&found, &[], out, &self.context).map(|()| found)
    }

    /// Counts the classes anew. If that is stopped, at least those that were `listed` are known.
    fn count_all(&self, listed: Natural) -> Result<Answer<Detection>> {
        let mut options = self.options.clone();
        (options.count_only, options.cones) = (true, false);
        let mut counted = Search::detection(&self.input, self.question, options, &self.context)?.collect()?;
        let Detection { grading, shown, .. } = self.nothing_found();
        (counted.grading, counted.shown) = (grading, shown);
        counted.count = listed.max(counted.count.clone());
        Ok(counted)
    }
}
