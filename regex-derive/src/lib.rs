//! The procedural macros of `regex-aot`. Use them through that crate.
//!
//! They read their input, call `regex-compile`, and put its errors on the user's literals.

#![forbid(unsafe_code)]

mod call;
mod compile;
mod from_regex;
mod settings;
mod text;

use proc_macro::TokenStream;

/// Expands `regex!`, given `$crate, Haystack,` and then the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn expand_regex(input: TokenStream) -> TokenStream {
    finish(syn::parse::Parser::parse(call::regex, input))
}

/// Expands `regex_set!`, given `$crate, Haystack,` and then the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn expand_regex_set(input: TokenStream) -> TokenStream {
    finish(syn::parse::Parser::parse(call::regex_set, input))
}

/// Expands a bundle's set, given the list of its keys and then the input of `expand_regex_set`.
#[doc(hidden)]
#[proc_macro]
pub fn expand_named_set(input: TokenStream) -> TokenStream {
    finish(syn::parse::Parser::parse(call::named_set, input))
}

/// Errors in a pattern, and groups that do not fit the fields, are reported at compile time.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    finish(syn::parse(input).and_then(|input| from_regex::derive(&input)))
}

fn finish(expansion: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(syn::Error::into_compile_error).into()
}
