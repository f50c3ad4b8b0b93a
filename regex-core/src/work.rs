//! A count of the work that searches do, by which tests show that it is linear.
//!
//! Every loop that reads the haystack reports here. Without the `count-work` feature that is free.

#[cfg(feature = "count-work")]
std::thread_local!(static UNITS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Records that so many code units were looked at.
#[inline(always)]
pub fn add(_units: usize) {
    #[cfg(feature = "count-work")]
    UNITS.set(UNITS.get().saturating_add(_units));
}

/// How many code units `job` looks at, counting each every time.
#[cfg(feature = "count-work")]
pub fn of(job: impl FnOnce()) -> usize {
    UNITS.set(0);
    job();
    UNITS.get()
}
