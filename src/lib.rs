//! Regular expressions compiled at build time.

#![no_std]
