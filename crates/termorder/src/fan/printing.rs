//! Writes a fan while it is found, as JSON or for another system.

use std::io::Write;

use super::found::Fan;
use super::walk::FanWalk;
use crate::answer::Answer;
use crate::error::Result;
#[cfg(feature = "export")]
use crate::export::{Format, Sheet};
use crate::json::Layout;
use crate::search::Run;

impl FanWalk<'_> {
    /// Walks through the fan and writes its JSON, with each basis on a line of its own.
    ///
    /// # Errors
    /// As for [`FanWalk::run`], and if `out` fails.
    pub fn write_json(&self, run: Run<'_>, out: &mut (dyn Write + Send)) -> Result<Answer<Fan>> {
        let (head, mut has_begun) = (Answer::new(&self.input, ()), false);
        let found = self.run(run, |basis| {
            if std::mem::replace(&mut has_begun, true) {
                out.write_all(b",")?;
            } else {
                head.open_json("bases", &mut *out)?;
            }
            let mut line = b"\n  ".to_vec();
            Layout::of_entry().write(&basis, &mut line)?;
            Ok(out.write_all(&line)?)
        })?;
        if self.lists() && !has_begun {
            head.open_json("bases", &mut *out)?;
        }
        if self.lists() { found.close_json(out) } else { found.write_json(out) }?;
        Ok(found)
    }

    /// Walks through the fan and writes each basis, or their union, as `groebner` does. CSV is one table, with a row
    /// for each element. The conclusion goes to the notes.
    ///
    /// # Errors
    /// As for [`FanWalk::run`] and [`Sheet::write`].
    #[cfg(feature = "export")]
    pub fn export(&self, format: Format, run: Run<'_>, out: &mut (dyn Write + Send)) -> Result<Answer<Fan>> {
        let mut header = "\"weight\",\"orbit size\",\"leading monomial\",\"polynomial\"\n";
        let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
        let found = self.run(run, |cone| {
            if format != Format::Csv {
                return Sheet::of(&cone.basis).write(format, &cone.heading(), out, &self.context);
            }
            out.write_all(std::mem::take(&mut header).as_bytes())?;
            for (lead, f) in cone.leading_monomials.iter().zip(cone.basis.texts()) {
                writeln!(out, "\"{}\",{},{},{}", cone.weight, cone.orbit_size, quoted(lead), quoted(&f))?;
            }
            Ok(())
        })?;
        if let Some(union) = &found.union {
            Sheet::of(union).write(format, "The union of the bases that were found", out, &self.context)?;
        }
        found.conclusion().into_iter().for_each(|line| self.context.note(line));
        Ok(found)
    }
}
