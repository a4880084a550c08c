//! The memory that the process uses, as the operating system reports it. Counting in the
//! allocator would be exact, but would tax every small allocation.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use nf_core::ErrorKind;

use crate::outcome::Body;

/// Holding more than this, the next look first gives back what earlier statements have freed.
/// Doing so only then spares the statements that are small, and the last.
static RELEASE_ABOVE: AtomicU64 = AtomicU64::new(u64::MAX);

/// The bytes that were given back and are still mapped.
static RELEASED: AtomicU64 = AtomicU64::new(0);

/// Whether a statement ran out of memory, and what was still held once it was over. Some
/// allocators keep that for the statements that follow.
static WAS_EXHAUSTED: AtomicBool = AtomicBool::new(false);
static RETAINED: AtomicU64 = AtomicU64::new(0);

/// Growth by less than this does not show that the retained memory is in use again.
const SLACK: u64 = 8 << 20;

/// The bytes to hold against `--max-memory`.
pub fn gauge() -> u64 {
    let mut bytes = held();
    if bytes > RELEASE_ABOVE.swap(u64::MAX, Relaxed) {
        let is_released = release();
        let [resident, mapped] = usage();
        RELEASED.store(mapped.saturating_sub(resident), Relaxed);
        if WAS_EXHAUSTED.swap(false, Relaxed) && !is_released {
            RETAINED.store(resident, Relaxed);
        }
        bytes = resident;
    }
    if bytes <= RETAINED.load(Relaxed) + SLACK { 0 } else { bytes }
}

/// Whether a statement met its budget's memory limit.
pub fn is_exhausted(body: &Body) -> bool {
    matches!(body, Body::Error(e) if e.kind() == ErrorKind::Limit && e.message().contains("--max-memory"))
}

/// Keeps what a statement has left behind from being held against the next one.
pub fn end_statement(body: &Body, limit: u64) {
    WAS_EXHAUSTED.fetch_or(is_exhausted(body), Relaxed);
    RELEASE_ABOVE.store(limit / 8, Relaxed);
}

/// The bytes that are resident or, if that is more, allocated: a vector that has just doubled has
/// touched only half of its memory.
pub fn held() -> u64 {
    let [resident, mapped] = usage();
    let excess = mapped.saturating_sub(resident);
    // What was given back may have been unmapped since, or be in use again.
    resident + excess - RELEASED.fetch_min(excess, Relaxed).min(excess)
}

/// The bytes that are resident, and those that are mapped for data.
#[cfg(target_os = "linux")]
fn usage() -> [u64; 2] {
    const STACK_KIB: u64 = 2 << 10;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let field = |name: &str| {
        let value = status.lines().find_map(|line| line.strip_prefix(name));
        value.and_then(|value| value.split_whitespace().next()?.parse().ok()).unwrap_or(0u64)
    };
    [field("VmRSS:") << 10, field("VmData:").saturating_sub(STACK_KIB * field("Threads:")) << 10]
}

#[cfg(not(target_os = "linux"))]
fn usage() -> [u64; 2] {
    [memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64); 2]
}

/// Has the allocator give its free pages back to the system, if it can be asked to.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn release() -> bool {
    #[expect(unsafe_code, reason = "the standard library has no way to ask")]
    // SAFETY: glibc declares it so, and it may be called at any time from any thread.
    unsafe extern "C" {
        safe fn malloc_trim(pad: usize) -> std::ffi::c_int;
    }
    malloc_trim(0);
    true
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn release() -> bool {
    false
}
