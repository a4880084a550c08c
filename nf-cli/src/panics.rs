//! A panic is a fault of nf, but it must cost no more than its own statement.

use std::panic::{AssertUnwindSafe, catch_unwind};

use nf_core::{Error, Result};

/// The result of `job`, or an error if it panics.
pub fn caught<T>(job: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(job)).map_err(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Error::unsupported(format!("internal error ({cause}); please report it with this input"))
    })
}
