//! What `classes`, `gb`, `sagbi`, `rank` and the fans share: their flags, and running a search with its checkpoint.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use termorder::export::{self, Format};
use termorder::listing::{Json, Listing};
use termorder::text::{counted, grouped};
use termorder::{Answer, Detection, Input, Run, Search, SearchOptions};
use termorder_files::Checkpoint;

use crate::arguments::FormatArgs;
use crate::error::{Error, Result};
use crate::session::Session;
use crate::table::Table;

#[derive(clap::Args)]
pub(crate) struct SearchArgs {
    /// List one class of each orbit of the input's symmetries
    #[arg(long, conflicts_with = "no_symmetry")]
    pub up_to_symmetry: bool,
    /// Take the orbits of the larger group in which variables may also be scaled
    #[arg(long, requires = "up_to_symmetry")]
    scalings: bool,
    /// Do not look for symmetries
    #[arg(long)]
    no_symmetry: bool,
    /// Give the inequalities that cut out each class
    #[arg(long)]
    pub cones: bool,
    #[command(flatten)]
    pub format: FormatArgs,
    /// Save progress in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// Spread the search over the Dask cluster with this scheduler (needs the Python package's command)
    #[arg(long, value_name = "ADDRESS")]
    scheduler: Option<String>,
}

/// A search that has ended, and whose conclusion is still to be printed.
pub(crate) struct Ended {
    pub found: Answer<Detection>,
    listing: Option<Box<dyn Listing>>,
    /// Whether the checkpoint, if there is one, holds the final state.
    saved: termorder::Result,
}

/// The list in the format that was asked for. `opening` is for [`Table::new`].
pub(crate) fn listing(
    input: &Input,
    search: &Search,
    format: Option<Format>,
    opening: &str,
    session: &Session,
) -> Result<Box<dyn Listing>> {
    Ok(match format {
        _ if session.wants_json() => Box::new(Json::new(input, search.columns())),
        Some(format) => export::listing(format, input, search.columns())?,
        None => Box::new(Table::new(input, search.columns(), opening, session.window())),
    })
}

/// Does `work` with the checkpoint and the cluster. Also says whether the checkpoint holds the final state.
pub(crate) fn with_run<T>(
    checkpoint: Option<&Path>,
    needs_cluster: bool,
    session: &mut Session,
    work: impl FnOnce(Run<'_>, &mut Session) -> termorder::Result<T>,
) -> Result<(T, termorder::Result)> {
    let context = &session.context();
    let opened = checkpoint.map(|path| Checkpoint::open(path, context)).transpose()?;
    let (mut checkpoint, resume) = opened.unzip();
    let mut cluster = session.take_cluster();
    if needs_cluster && cluster.is_none() {
        return Err(Error::usage(
            "--scheduler needs the termorder command of the Python package, with its extra 'dask'",
        ));
    }
    let mut save = checkpoint.as_mut().map(|checkpoint| {
        |bytes: &[u8]| {
            checkpoint.save(bytes, context);
            Ok(())
        }
    });
    let mut run = Run::default();
    run.resume = resume.as_ref().and_then(Option::as_deref);
    run.save = save.as_mut().map(|save| save as _);
    run.cluster = cluster.as_mut().map(|cluster| &mut **cluster as _);
    run.unbuffered = session.is_unbuffered();
    let found =
        work(run, session).map_err(|error| checkpoint.iter().fold(error, |error, file| file.blame(error)))?;
    Ok((found, checkpoint.map_or(Ok(()), Checkpoint::finish)))
}

impl SearchArgs {
    pub(crate) fn options(&self) -> SearchOptions {
        let mut options = SearchOptions::default();
        (options.up_to_symmetry, options.scalings) = (self.up_to_symmetry, self.scalings);
        (options.symmetry, options.cones) = (!self.no_symmetry, self.cones);
        options
    }

    /// Runs `search` with the checkpoint and the cluster, and prints its classes if there is a `listing`.
    pub(crate) fn run(
        &self,
        search: &Search,
        mut listing: Option<Box<dyn Listing>>,
        session: &mut Session,
    ) -> Result<Ended> {
        let (found, saved) = self.with_run(session, |run, session| match &mut listing {
            Some(listing) => search.list(run, listing.as_mut(), session),
            None => search.run(run, |_, _| ControlFlow::Continue(())),
        })?;
        Ok(Ended { found, listing, saved })
    }

    /// [`with_run`] for these flags.
    pub(crate) fn with_run<T>(
        &self,
        session: &mut Session,
        work: impl FnOnce(Run<'_>, &mut Session) -> termorder::Result<T>,
    ) -> Result<(T, termorder::Result)> {
        with_run(self.checkpoint.as_deref(), self.scheduler.is_some(), session, work)
    }

    /// A sentence on the orbits, if they were asked for.
    pub(crate) fn orbit_remark(&self, found: &Detection) -> Option<String> {
        let order = found.group_order.as_ref().filter(|_| self.up_to_symmetry && found.count > 1u32)?;
        let orbits = counted(found.orbits, "orbit", "orbits");
        Some(format!("They form {orbits} under a group of symmetries of order {}.", grouped(order)))
    }
}

impl Ended {
    /// Ends the list with the `conclusion`, which is the verdict and the remarks on it, or prints that alone.
    pub(crate) fn print(&mut self, conclusion: &[String], session: &mut Session) -> Result {
        let context = session.context();
        match &mut self.listing {
            Some(listing) => listing.finish(&self.found, conclusion, session, &context)?,
            None if session.wants_json() => self.found.write_json(session)?,
            None => conclusion.iter().try_for_each(|line| writeln!(session, "{line}"))?,
        }
        Ok(())
    }

    /// What was found, if the search was finished and saved.
    pub(crate) fn outcome(self) -> Result<Detection> {
        self.saved?;
        Ok(self.found.into_whole()?)
    }
}
