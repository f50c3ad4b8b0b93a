//! The plan of a lexer.

#[cfg(feature = "interpret")]
use regex_runtime::__private::{self as rt, Unit};

use super::describe::{record, records};
use super::{ByStd, ByTarget, PartId, WithHeap};
use crate::emit::{Emit, Emitter};
#[cfg(feature = "interpret")]
use crate::interpret::{Load, Loaded, Loader};

records! {
    LexerProgram<'a, U> {
        attempt: PartId,
        memoizer: ByStd<WithHeap>,
        tokenizer: ByTarget<Option<PartId>>,
        keeps_chars: bool,
    }
}
