//! The memory that the process uses, as the operating system reports it. Counting in the
//! allocator would be exact, but would tax every small allocation.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use nf_core::ErrorKind;

use crate::outcome::Body;

/// What the process held after a statement last ran out of memory. Most of that is free again,
/// but the allocator may keep it for the statements that follow.
static RETAINED: AtomicU64 = AtomicU64::new(0);

/// Growth by less than this does not show that the retained memory is in use again.
const SLACK: u64 = 8 << 20;

/// The bytes to hold against `--max-memory`.
pub fn gauge() -> u64 {
    let held = held();
    if held <= RETAINED.load(Relaxed) + SLACK { 0 } else { held }
}

/// Whether a statement met its budget's memory limit.
pub fn is_exhausted(body: &Body) -> bool {
    matches!(body, Body::Error(e) if e.kind() == ErrorKind::Limit && e.message().contains("--max-memory"))
}

/// Keeps what a failed statement left behind from failing the next one.
pub fn recover_from(body: &Body) {
    if is_exhausted(body) {
        RETAINED.store(held(), Relaxed);
    }
}

/// The bytes that are resident or, if that is more, allocated: a vector that has just doubled has
/// touched only half of its memory.
#[cfg(target_os = "linux")]
pub fn held() -> u64 {
    const STACK_KIB: u64 = 2 << 10;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let field = |name: &str| {
        let value = status.lines().find_map(|line| line.strip_prefix(name));
        value.and_then(|value| value.split_whitespace().next()?.parse().ok()).unwrap_or(0u64)
    };
    field("VmRSS:").max(field("VmData:").saturating_sub(STACK_KIB * field("Threads:"))) << 10
}

/// The bytes that are resident.
#[cfg(not(target_os = "linux"))]
pub fn held() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}
