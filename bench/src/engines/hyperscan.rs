//! Hyperscan in block mode. It reports every end of a match, so its counts are its own.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr;

use crate::model::{Runner, Searcher, runner};
use crate::workload::{Model, Workload};

const CASELESS: c_uint = 1;
const SINGLE_MATCH: c_uint = 8;
const UTF8: c_uint = 32;
const UCP: c_uint = 64;
const START_OF_MATCH: c_uint = 256;
const BLOCK_MODE: c_uint = 1;
const SCAN_TERMINATED: c_int = -3;

type Handle = *mut c_void;
type OnMatch = unsafe extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        count: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut Handle,
        error: *mut Handle,
    ) -> c_int;
    fn hs_alloc_scratch(database: Handle, scratch: *mut Handle) -> c_int;
    fn hs_scan(
        database: Handle,
        text: *const u8,
        length: c_uint,
        flags: c_uint,
        scratch: Handle,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
    fn hs_free_compile_error(error: Handle) -> c_int;
    fn hs_free_scratch(scratch: Handle) -> c_int;
    fn hs_free_database(database: Handle) -> c_int;
}

struct Hyperscan {
    database: Handle,
    scratch: Handle,
}

impl Hyperscan {
    fn new(patterns: &[CString], flags: c_uint) -> Option<Self> {
        let pointers: Vec<_> = patterns.iter().map(|pattern| pattern.as_ptr()).collect();
        let flags = vec![flags; patterns.len()];
        let ids: Vec<c_uint> = (0..).take(patterns.len()).collect();
        let mut this = Self { database: ptr::null_mut(), scratch: ptr::null_mut() };
        let mut error = ptr::null_mut();
        // SAFETY: the three arrays have the stated length, the patterns outlive the call, and
        // freeing a null error does nothing.
        let ready = unsafe {
            let status = hs_compile_multi(
                pointers.as_ptr(),
                flags.as_ptr(),
                ids.as_ptr(),
                patterns.len().try_into().ok()?,
                BLOCK_MODE,
                ptr::null(),
                &mut this.database,
                &mut error,
            );
            hs_free_compile_error(error);
            status == 0 && hs_alloc_scratch(this.database, &mut this.scratch) == 0
        };
        ready.then_some(this)
    }

    /// Calls `stop` with the length of each match until it says so, and says whether it did.
    fn scan<F: FnMut(usize) -> bool>(&mut self, text: &str, mut stop: F) -> Option<bool> {
        unsafe extern "C" fn on_match<F: FnMut(usize) -> bool>(
            _id: c_uint,
            start: u64,
            end: u64,
            _flags: c_uint,
            context: *mut c_void,
        ) -> c_int {
            // SAFETY: the context is the `F` below, which nothing else uses during the scan.
            c_int::from(unsafe { (*context.cast::<F>())((end - start) as usize) })
        }

        let (length, context) = (text.len().try_into().ok()?, (&raw mut stop).cast());
        // SAFETY: the scratch was made for this database, and the text is valid UTF-8.
        let status = unsafe {
            hs_scan(self.database, text.as_ptr(), length, 0, self.scratch, on_match::<F>, context)
        };
        matches!(status, 0 | SCAN_TERMINATED).then_some(status == SCAN_TERMINATED)
    }
}

impl Drop for Hyperscan {
    fn drop(&mut self) {
        // SAFETY: each handle is null or live, and is not used again.
        unsafe {
            hs_free_scratch(self.scratch);
            hs_free_database(self.database);
        }
    }
}

impl Searcher for Hyperscan {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        self.scan(text, |_| true)
    }

    fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize> {
        let mut sum = 0;
        self.scan(text, |length| {
            sum += weight(length);
            false
        })?;
        Some(sum)
    }
}

pub fn prepare(workload: &Workload) -> Option<Runner> {
    if workload.boolean || matches!(workload.model, Model::CountCaptures | Model::GrepCaptures) {
        return None;
    }
    let flag = |wanted, flag| if wanted { flag } else { 0 };
    let flags = flag(workload.case_insensitive, CASELESS)
        | flag(workload.unicode, UTF8 | UCP)
        | flag(workload.model == Model::CountSpans, START_OF_MATCH);
    let patterns = workload.patterns.iter().map(|pattern| CString::new(pattern.as_str()).ok());
    Some(runner(Hyperscan::new(&patterns.collect::<Option<Vec<_>>>()?, flags)?, workload.model))
}

/// A job that counts the ends of all matches in `text`, or with `once_each`, the patterns that match.
pub fn count_ends<'t>(
    patterns: &[String],
    text: &'t str,
    once_each: bool,
) -> Option<Box<dyn FnMut() -> usize + 't>> {
    let patterns = patterns.iter().map(|pattern| CString::new(pattern.as_str()).ok());
    let flags = if once_each { SINGLE_MATCH } else { 0 };
    let mut engine = Hyperscan::new(&patterns.collect::<Option<Vec<_>>>()?, flags)?;
    Some(Box::new(move || engine.sum(text, |_| 1).unwrap_or(0)))
}
