//! The file that a certificate is written to, and from which a proof that was cut short goes on.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Cursor, Read, Seek, SeekFrom, Write};

use termorder_control::Control;
use termorder_verify::proof::format::{Block, Frame, Lemma, MAGIC, Step};

use crate::Error;

/// Where a certificate is written: a [`File`] that is open for reading and writing, or a [`Cursor`] over a `Vec<u8>`.
pub trait Draft: Read + Write + Seek + Send {
    /// Keeps only the first `length` bytes, and moves to their end.
    ///
    /// # Errors
    /// Those of the file.
    fn cut(&mut self, length: u64) -> io::Result<()>;
}

impl Draft for File {
    fn cut(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)?;
        self.seek(SeekFrom::Start(length)).map(drop)
    }
}

impl Draft for Cursor<Vec<u8>> {
    fn cut(&mut self, length: u64) -> io::Result<()> {
        self.get_mut().truncate(usize::try_from(length).unwrap_or(usize::MAX));
        self.seek(SeekFrom::Start(length)).map(drop)
    }
}

fn not_written(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::FileTooLarge if error.raw_os_error().is_none() => Error::CertificateTooLarge,
        _ => Error::CertificateNotWritten(error),
    }
}

/// A draft with the position up to which it holds the proof that is being written.
pub(super) struct Output<'a> {
    file: BufWriter<&'a mut dyn Draft>,
    /// While nothing has been written, the length of the frames that have been taken over from an earlier run.
    kept: Option<u64>,
    /// The number of lemmas of the current block.
    lemmas: usize,
}

impl<'a> Output<'a> {
    /// Begins with `header`. If the draft does so already and `resumes` is set, what follows is kept for now.
    pub(super) fn new(file: &'a mut dyn Draft, header: &Frame, resumes: bool) -> Result<Self, Error> {
        let (mut start, mut found) = (MAGIC.to_vec(), Vec::new());
        header.write(&mut start).map_err(not_written)?;
        file.rewind()
            .and_then(|()| file.take(start.len() as u64).read_to_end(&mut found))
            .map_err(not_written)?;
        let kept = (resumes && found == start).then_some(start.len() as u64);
        if kept.is_none() {
            file.cut(0).and_then(|()| file.write_all(&start)).map_err(not_written)?;
        }
        Ok(Self { file: BufWriter::with_capacity(1 << 16, file), kept, lemmas: 0 })
    }

    /// Begins a block, or goes past the whole frames that the draft has of it. Returns the nodes that are still to prove.
    pub(super) fn begin(&mut self, block: Block, control: &Control) -> Result<BTreeSet<Vec<u32>>, Error> {
        let choices: Vec<u32> = block.levels.iter().map(|level| level.choices.len() as u32).collect();
        let (block, mut open) = (Frame::Block(block), BTreeSet::from([Vec::new()]));
        self.lemmas = 0;
        if let Some(kept) = &mut self.kept {
            let mut reader = BufReader::new(self.file.get_mut());
            reader.seek(SeekFrom::Start(*kept)).map_err(not_written)?;
            let mut next = || Frame::read(&mut reader).ok().flatten();
            if let Some((_, length)) = next().filter(|(frame, _)| *frame == block) {
                *kept += 4 + length as u64;
                while let Some((frame, length)) = next() {
                    control.check()?;
                    match frame {
                        Frame::Lemma(_) => self.lemmas += 1,
                        Frame::Subtree(start, steps) if open.remove(&start) => {
                            open.extend(left_for_later(&choices, start, &steps));
                        }
                        _ => break,
                    }
                    *kept += 4 + length as u64;
                }
                return Ok(open);
            }
        }
        self.write(&block).map(|()| open)
    }

    pub(super) fn write(&mut self, frame: &Frame) -> Result<(), Error> {
        self.drop_the_rest()?;
        frame.write(&mut self.file).map_err(not_written)
    }

    /// Writes a lemma, and returns its number.
    pub(super) fn state(&mut self, lemma: Lemma) -> Result<usize, Error> {
        self.write(&Frame::Lemma(lemma))?;
        self.lemmas += 1;
        Ok(self.lemmas - 1)
    }

    /// Makes the file hold exactly the frames so far.
    pub(super) fn flush(&mut self) -> Result<(), Error> {
        self.drop_the_rest()?;
        self.file.flush().map_err(not_written)
    }

    fn drop_the_rest(&mut self) -> Result<(), Error> {
        self.kept.take().map_or(Ok(()), |length| self.file.get_mut().cut(length).map_err(not_written))
    }
}

/// The nodes with the step Later in a subtree. `choices` has the number of choices on each level.
fn left_for_later(choices: &[u32], mut path: Vec<u32>, steps: &[Step]) -> Vec<Vec<u32>> {
    let (top, mut later) = (path.len(), Vec::new());
    for step in steps {
        if *step == Step::Split && path.len() < choices.len() {
            path.push(0);
            continue;
        }
        later.extend((*step == Step::Later).then(|| path.clone()));
        while path.len() > top
            && let Some(place) = path.pop()
        {
            if place + 1 < choices[path.len()] {
                path.push(place + 1);
                break;
            }
        }
    }
    later
}
