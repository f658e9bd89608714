//! What happens when memory runs out in spite of the watch. Rust would abort the process.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

/// A failed allocation is tried again this often, with [`RETRY_PAUSE`] in between.
const RETRIES: usize = 50;
const RETRY_PAUSE: Duration = Duration::from_millis(20);

static FAILURES: AtomicUsize = AtomicUsize::new(0);
static LAST_RESORT: OnceLock<fn()> = OnceLock::new();

/// Sets, once for the process, what is done when work cannot be stopped in good order for lack of memory.
///
/// It is called on a thread whose allocation keeps failing under [`GuardedAllocator`], or on that of a memory
/// watch whose computation grows on far past its limit. It should end the process or block the thread, and
/// must not allocate. If it returns, the allocation fails as usual.
pub fn set_last_resort(last_resort: fn()) {
    LAST_RESORT.get_or_init(|| last_resort);
}

pub(crate) fn give_up() {
    // An allocator must not unwind, and a panic aborts where it would leave a function of this kind.
    extern "C" fn call() {
        LAST_RESORT.get().inspect(|last_resort| last_resort());
    }
    call();
}

/// How many allocations have failed so far.
pub(crate) fn failures() -> usize {
    FAILURES.load(Ordering::Relaxed)
}

/// The system's allocator, for a program's `#[global_allocator]`. It differs only when an allocation fails.
///
/// Then every computation with a memory watch is stopped, and the thread waits a second for the others to
/// free what it needs. If that does not help, the function of [`set_last_resort`] is called.
pub struct GuardedAllocator;

#[inline]
fn persistently(allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let block = allocate();
    if block.is_null() { retry(&allocate) } else { block }
}

#[cold]
fn retry(allocate: &dyn Fn() -> *mut u8) -> *mut u8 {
    FAILURES.fetch_add(1, Ordering::Relaxed);
    for _ in 0..RETRIES {
        std::thread::sleep(RETRY_PAUSE);
        let block = allocate();
        if !block.is_null() {
            return block;
        }
    }
    give_up();
    std::ptr::null_mut()
}

// SAFETY: Each method hands its arguments to `System`, which has the same contract, and returns what that
// gave. A call that fails changes nothing, so it may be repeated. Nothing here unwinds.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for GuardedAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the contract of `alloc`.
        persistently(|| unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the contract of `alloc_zeroed`.
        persistently(|| unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The block came from `System`, and stays valid when `realloc` fails.
        persistently(|| unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The block came from `System`, with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}
