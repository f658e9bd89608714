//! The checkpoint file, and the timing of saves.
//!
//! | Bytes | Content |
//! |---|---|
//! | 16 | `termorder check\n` |
//! | 4 | the format version, little-endian |
//! | 32 | SHA-256 of the question: the input and the options |
//! | any | the body, in the encoding of [`wire`] |
//! | 4 | CRC-32 of all that comes before, little-endian |
//!
//! The body of format 2 is the *plan* of the search, which gives its units their meaning, and then a list with a
//! [`Snapshot`] of each stage that has begun. A run resumes with the stored plan, so a later release may choose
//! other plans for new searches.

use std::io;
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use super::ledger::Snapshot;
use super::work::Tally;
use crate::{Error, wire};

const MAGIC: &[u8; 16] = b"termorder check\n";

/// The format that is written.
const VERSION: u32 = 2;

const SAVE_INTERVAL: Duration = Duration::from_secs(2);
/// Saves are at least this many times their own duration apart.
const SAVE_SPACING: u32 = 20;

/// Receives the bytes of a checkpoint, and should replace the last one atomically.
pub(super) type Save<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

/// A checkpoint of a known format whose checksum is right.
pub(crate) struct File<'a> {
    pub(crate) version: u32,
    fingerprint: &'a [u8; 32],
    body: &'a [u8],
}

impl<'a> File<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let short = || Error::Damaged("it is cut short");
        let rest = bytes.strip_prefix(MAGIC).ok_or(Error::NotACheckpoint)?;
        let (version, rest) = rest.split_first_chunk().ok_or_else(short)?;
        let (fingerprint, rest) = rest.split_first_chunk().ok_or_else(short)?;
        let (body, checksum) = rest.split_last_chunk().ok_or_else(short)?;
        if crc32fast::hash(&bytes[..bytes.len() - checksum.len()]) != u32::from_le_bytes(*checksum) {
            return Err(Error::Damaged("its checksum is wrong"));
        }
        match u32::from_le_bytes(*version) {
            version @ 1..=VERSION => Ok(Self { version, fingerprint, body }),
            version => Err(Error::CheckpointVersion(version)),
        }
    }

    /// Decodes the body, provided that the file was saved for this question.
    pub(crate) fn body<B: DeserializeOwned>(&self, question: &[u8]) -> Result<B, Error> {
        if *self.fingerprint != <[u8; 32]>::from(Sha256::digest(question)) {
            return Err(Error::ForeignCheckpoint);
        }
        wire::decode(self.body)
    }
}

/// Writes the checkpoints of one run.
pub(super) struct Saver<'a, T> {
    save: Save<'a>,
    /// The file up to the end of the plan.
    head: Vec<u8>,
    /// The last known state of each stage that has begun.
    stages: Vec<Snapshot<T>>,
    next_save: Instant,
}

impl<'a, T: Tally> Saver<'a, T> {
    pub(super) fn new(save: Save<'a>, question: &[u8], plan: &[u8], stages: Vec<Snapshot<T>>) -> Self {
        let fingerprint: [u8; 32] = Sha256::digest(question).into();
        let head = [&MAGIC[..], &VERSION.to_le_bytes(), &fingerprint, plan].concat();
        Self { save, head, stages, next_save: Instant::now() }
    }

    pub(super) fn is_due(&self) -> bool {
        Instant::now() >= self.next_save
    }

    /// Notes the state of a stage for the next save. All earlier stages have been noted.
    pub(super) fn update(&mut self, stage: usize, snapshot: Snapshot<T>) {
        match self.stages.get_mut(stage) {
            Some(known) => *known = snapshot,
            None => self.stages.push(snapshot),
        }
    }

    pub(super) fn save(&mut self) -> Result<(), Error> {
        let (started, mut bytes) = (Instant::now(), self.head.clone());
        wire::append(&self.stages, &mut bytes);
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        (self.save)(&bytes).map_err(Error::Save)?;
        self.next_save = started + SAVE_INTERVAL.max(started.elapsed() * SAVE_SPACING);
        Ok(())
    }
}
