//! Passes the classes of a long list to a second thread, in their sequence.
//!
//! The search expands each orbit on one thread, which would also have to format and write every row. Here it only
//! packs each class into a few words. Another thread unpacks them and does the rest, so the bytes are the same.
//! That thread is none of rayon's, since it waits for work, and the search needs those.

use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;

use termorder_detect::Class;
use termorder_poly::{Integer, Natural};

use super::found::Standing;

/// A list of at most this many rows starts no thread.
const SHORT_LIST: usize = 4096;
/// A batch is sent once it has this many words, or this many classes that fit none.
const BATCH_WORDS: usize = 1 << 16;
const BATCH_CLASSES: usize = 256;
/// The search waits while this many batches do, so memory stays flat.
const WAITING_BATCHES: usize = 4;

/// The word that begins each item of a batch.
const PACKED: i32 = 0;
const WHOLE: i32 = 1;
const NEW_STANDING: i32 = 2;

type Visit<'a> = &'a mut (dyn FnMut(&Class, Option<&Standing>) -> ControlFlow<()> + Send);

#[derive(Default)]
struct Batch {
    words: Vec<i32>,
    /// The classes that have a number too large for a word.
    whole: Vec<Class>,
    standings: Vec<Standing>,
}

/// Calls `search` with a visitor that passes each class on to `visit`, and returns once all have arrived.
///
/// If `visit` breaks on the second thread, the search hears of that a few batches later.
pub(super) fn relayed<T>(visit: Visit<'_>, search: impl FnOnce(Visit<'_>) -> T) -> T {
    let visit = Mutex::new(visit);
    let lock = || visit.lock().unwrap_or_else(PoisonError::into_inner);
    thread::scope(|scope| {
        let (mut rows, mut packer) = (0, None::<Packer>);
        let result = search(&mut |class, standing| {
            if let Some(packer) = &mut packer {
                return packer.push(class, standing);
            }
            lock()(class, standing)?;
            rows += 1;
            // To ask for the number of threads starts the pool, so that waits for a long list too.
            if rows == SHORT_LIST && rayon::current_num_threads() > 1 {
                let (sender, batches) = sync_channel(WAITING_BATCHES);
                let (shape, rank) = (class.clone(), None);
                // Without the thread, this one goes on doing all the work.
                let started = thread::Builder::new().spawn_scoped(scope, || unpack(batches, shape, *lock()));
                packer = started.ok().map(|_| Packer { sender, batch: Batch::default(), rank });
            }
            ControlFlow::Continue(())
        });
        if let Some(mut packer) = packer {
            let _ = packer.send();
        }
        result
    })
}

struct Packer {
    sender: SyncSender<Batch>,
    batch: Batch,
    /// The rank of the last standing that was sent.
    rank: Option<usize>,
}

impl Packer {
    fn push(&mut self, class: &Class, standing: Option<&Standing>) -> ControlFlow<()> {
        let batch = &mut self.batch;
        if let Some(standing) = standing.filter(|standing| Some(standing.rank) != self.rank) {
            self.rank = Some(standing.rank);
            batch.words.push(NEW_STANDING);
            batch.standings.push(standing.clone());
        }
        let start = batch.words.len();
        if !pack(class, &mut batch.words) {
            batch.words.truncate(start);
            batch.words.push(WHOLE);
            batch.whole.push(class.clone());
        }
        let is_full = batch.words.len() >= BATCH_WORDS || batch.whole.len() >= BATCH_CLASSES;
        if is_full { self.send() } else { ControlFlow::Continue(()) }
    }

    /// Breaks if the other thread has ended.
    fn send(&mut self) -> ControlFlow<()> {
        let empty = Batch { words: Vec::with_capacity(self.batch.words.capacity()), ..Batch::default() };
        match self.sender.send(std::mem::replace(&mut self.batch, empty)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    }
}

/// Appends the orbit size, the number of facets, the weight, the leading terms and the facets, and says whether
/// all of them fit.
fn pack(class: &Class, words: &mut Vec<i32>) -> bool {
    let facets = class.facets.as_deref().unwrap_or_default();
    // All bits that are set in any size. A polynomial has fewer than 2^31 terms, and a cone fewer facets.
    let mut bits = 0;
    let mut word = |size: &Natural| {
        let size = u64::try_from(size).unwrap_or(u64::MAX);
        bits |= size;
        size as i32
    };
    words.extend([PACKED, word(&class.orbit_size), facets.len() as i32]);
    words.extend(class.weight.iter().map(&mut word));
    words.extend(class.leading_terms.iter().map(|term| term.map_or(-1, |term| term as i32)));
    for row in facets {
        words.extend(
            row.iter()
                .map(|entry| word(entry.unsigned_abs_ref()).wrapping_mul(if *entry < 0 { -1 } else { 1 })),
        );
    }
    bits >> 31 == 0
}

/// Visits the classes of all batches. `class` is any class of the list, since all have the same shape.
fn unpack(batches: Receiver<Batch>, mut class: Class, visit: Visit<'_>) -> ControlFlow<()> {
    let (mut standing, variables) = (None, class.weight.len());
    for batch in batches {
        let (mut whole, mut standings) = (batch.whole.iter(), batch.standings.into_iter());
        let mut words = &batch.words[..];
        while let Some(&tag) = words.split_off_first() {
            let mut take = |count| words.split_off(..count).expect("an item is packed whole");
            match tag {
                NEW_STANDING => standing = standings.next(),
                WHOLE => visit(whole.next().expect("each tag has its class"), standing.as_ref())?,
                _ => {
                    let sizes = take(2);
                    class.orbit_size = sizes[0].cast_unsigned().into();
                    for (entry, word) in class.weight.iter_mut().zip(take(variables)) {
                        *entry = word.cast_unsigned().into();
                    }
                    let terms = take(class.leading_terms.len());
                    for (term, &word) in class.leading_terms.iter_mut().zip(terms) {
                        *term = usize::try_from(word).ok();
                    }
                    if let Some(facets) = &mut class.facets {
                        facets.resize_with(sizes[1] as usize, Vec::new);
                        for row in facets {
                            row.clear();
                            row.extend(take(variables).iter().map(|&word| Integer::from(word)));
                        }
                    }
                    visit(&class, standing.as_ref())?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Classes of which some have a number just within a word, and some just beyond.
    fn class(index: usize) -> Class {
        let size = |step: usize| match index % step {
            0 => Natural::from(1u64 << 31),
            1 => Natural::from(i32::MAX as u64),
            2 => Natural::from(u128::MAX),
            small => Natural::from(small),
        };
        let mut class = Class::default();
        (class.weight, class.orbit_size) = (vec![size(101), size(7)], size(53));
        class.leading_terms = vec![Some(index), None];
        class.facets = Some(vec![vec![-Integer::from(size(31)), size(37).into()]; index % 4]);
        class
    }

    fn with_two_threads<T: Send>(work: impl FnOnce() -> T + Send) -> T {
        rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap().install(work)
    }

    #[test]
    fn each_class_arrives_unchanged_and_in_sequence() {
        let (mut seen, mut threads) = (0, std::collections::HashSet::new());
        let mut check = |arrived: &Class, _: Option<&Standing>| {
            assert_eq!(*arrived, class(seen));
            threads.insert(thread::current().id());
            seen += 1;
            ControlFlow::Continue(())
        };
        let search = |visit: Visit<'_>| (0..30_000).try_for_each(|index| visit(&class(index), None));
        assert!(with_two_threads(|| relayed(&mut check, search)).is_continue());
        assert_eq!((seen, threads.len()), (30_000, 2));
    }

    #[test]
    fn a_break_on_the_second_thread_ends_an_endless_search() {
        let mut seen = 0;
        let mut count = |_: &Class, _: Option<&Standing>| {
            seen += 1;
            if seen == 2 * SHORT_LIST { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let search = |visit: Visit<'_>| (0..).try_for_each(|index| visit(&class(index), None));
        assert!(with_two_threads(|| relayed(&mut count, search)).is_break());
        assert_eq!(seen, 2 * SHORT_LIST);
    }
}
