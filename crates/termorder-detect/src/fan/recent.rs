//! The cones that one thread has met lately.
//!
//! Reverse search crosses into a cone from each of its neighbours that is nearer to the root, and only one of those is
//! its parent. The first step of a flip already gives the initial ideal. If that is known here, the rest is spared.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cone::Cone;

/// When the newer cones take about this many bytes, the older ones are forgotten.
const GENERATION_BYTES: usize = 8 << 20;

/// The leading monomials of a basis, in a form that names its initial ideal exactly.
pub(super) type Key = Vec<u64>;

#[derive(Default)]
pub(super) struct Recent {
    /// Each cone with the number of visits that may still come. The newer generation is first.
    generations: [FxHashMap<Key, Entry>; 2],
    bytes: usize,
}

struct Entry {
    cone: Arc<Cone>,
    visits: usize,
    bytes: usize,
}

impl Recent {
    /// The cone of `key`, which is forgotten at its last visit.
    pub(super) fn visit(&mut self, key: &Key) -> Option<Arc<Cone>> {
        for (age, cones) in self.generations.iter_mut().enumerate() {
            let Some(entry) = cones.get_mut(key) else { continue };
            entry.visits -= 1;
            if entry.visits > 0 {
                return Some(Arc::clone(&entry.cone));
            }
            self.bytes -= if age == 0 { entry.bytes } else { 0 };
            return cones.remove(key).map(|entry| entry.cone);
        }
        None
    }

    /// Keeps a cone that is not known, for this many more visits.
    pub(super) fn keep(&mut self, key: Key, cone: &Arc<Cone>, visits: usize) {
        if visits == 0 {
            return;
        }
        if self.bytes > GENERATION_BYTES {
            self.generations.swap(0, 1);
            self.generations[0].clear();
            self.bytes = 0;
        }
        let bytes = size_of_val(&key[..]) + cone.basis.bytes() + cone.walls.bytes();
        self.bytes += bytes;
        self.generations[0].insert(key, Entry { cone: Arc::clone(cone), visits, bytes });
    }
}
