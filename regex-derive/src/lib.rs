//! The procedural macros of `regex-aot`. Use them through that crate.
//!
//! They read their input, call `regex-compile`, and put its errors on the user's literals.

#![forbid(unsafe_code)]

mod attribute;
mod call;
mod caller;
mod compile;
mod from_regex;
mod lexer;
mod settings;
mod shorthand;
mod text;

use proc_macro::TokenStream;
use syn::parse::{ParseStream, Parser};

use crate::caller::Output;

/// Expands `regex!`, given `$crate, Haystack,` and then the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn expand_regex(input: TokenStream) -> TokenStream {
    expand(input, Output::Constant, call::regex)
}

/// Expands `regex_set!`, given `$crate, Haystack,` and then the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn expand_regex_set(input: TokenStream) -> TokenStream {
    expand(input, Output::Constant, call::regex_set)
}

/// Expands a bundle's set, given the list of its keys and then the input of `expand_regex_set`.
#[doc(hidden)]
#[proc_macro]
pub fn expand_named_set(input: TokenStream) -> TokenStream {
    finish(call::named_set.parse(input))
}

/// Expands `regex_find!` and its kin, given `$crate,` and then which it is.
#[doc(hidden)]
#[proc_macro]
pub fn expand_shorthand(input: TokenStream) -> TokenStream {
    expand(input, Output::Expression, shorthand::expand)
}

/// Errors in a pattern, and groups that do not fit the fields, are reported at compile time.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    finish(syn::parse(input.clone()).and_then(|item: syn::DeriveInput| {
        let krate = attribute::crate_path(&item.attrs, "regex");
        caller::with_files(&input, &krate, Output::Item, &|| from_regex::derive(&item, &krate))
    }))
}

/// Errors in a pattern, and tokens that could never be reported, are reported at compile time.
#[proc_macro_derive(Lexer, attributes(lexer, regex, token))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    finish(syn::parse(input.clone()).and_then(|item: syn::DeriveInput| {
        let krate = attribute::crate_path(&item.attrs, "lexer");
        caller::with_files(&input, &krate, Output::Item, &|| lexer::derive(&item, &krate))
    }))
}

type Expander = fn(&proc_macro2::TokenStream, ParseStream) -> syn::Result<proc_macro2::TokenStream>;

/// Expands a macro whose input starts with `$crate,`.
fn expand(input: TokenStream, output: Output, expander: Expander) -> TokenStream {
    let krate = TokenStream::from_iter(input.clone().into_iter().take(1)).into();
    let read = |input: ParseStream| expander(&call::crate_path(input)?, input);
    match caller::with_files(&input, &krate, output, &|| read.parse(input.clone())) {
        Err(error) if error.to_string().ends_with(text::EXPECTED) => {
            let error = error.into_compile_error();
            quote::quote!(#krate::__unless_lost!({ #error })).into()
        }
        expansion => finish(expansion),
    }
}

fn finish(expansion: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(syn::Error::into_compile_error).into()
}
