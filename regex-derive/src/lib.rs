//! The procedural macros of `regex-aot`. Use them through that crate.
//!
//! They read their input, call `regex-compile`, and put its errors on the user's literals.

#![forbid(unsafe_code)]

mod call;
mod caller;
mod compile;
mod from_regex;
mod item;
mod lexer;
mod settings;
mod shorthand;
mod text;

use proc_macro::TokenStream;
use quote::quote;
use syn::DeriveInput;
use syn::parse::{ParseStream, Parser};

use crate::caller::Output;

/// Expands every macro but the derives, given `$crate`, which macro it is, and then its input.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    expand_for(false, input)
}

/// The same, which `regex-aot` exports in its place for a target with no operating system.
#[doc(hidden)]
#[proc_macro]
pub fn expand_for_bare_metal(input: TokenStream) -> TokenStream {
    expand_for(true, input)
}

fn expand_for(bare_metal: bool, input: TokenStream) -> TokenStream {
    compile::BARE_METAL.set(bare_metal);
    let mut tokens = input.into_iter();
    let krate = TokenStream::from_iter(tokens.next()).into();
    let name = tokens.next().map(|name| name.to_string()).unwrap_or_default();
    let input = TokenStream::from_iter(tokens);
    let read = |input: ParseStream| match name.as_str() {
        "regex" => call::regex(&krate, input),
        "set" => call::set(&krate, input),
        "stored" => call::stored(&krate, input),
        name => shorthand::expand(&krate, name, input),
    };
    let output =
        if name == "regex" || name == "set" { Output::Constant } else { Output::Expression };
    let expansion = caller::with_files(&input, &krate, output, &|| read.parse(input.clone()));
    let report = |error: syn::Error| {
        let is_missing = error.to_string().ends_with(text::EXPECTED);
        let error = error.into_compile_error();
        if is_missing { quote!(#krate::__unless_lost!({ #error })) } else { error }
    };
    expansion.unwrap_or_else(report).into()
}

/// Errors in a pattern, and groups that do not fit the fields, are reported at compile time.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive_for(false, &input, "regex", from_regex::derive)
}

/// The same, which `regex-aot` exports in its place for a target with no operating system.
#[proc_macro_derive(FromRegexOnBareMetal, attributes(regex))]
pub fn derive_from_regex_on_bare_metal(input: TokenStream) -> TokenStream {
    derive_for(true, &input, "regex", from_regex::derive)
}

/// Errors in a pattern, and tokens that could never be reported, are reported at compile time.
#[proc_macro_derive(Lexer, attributes(lexer, regex, token))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive_for(false, &input, "lexer", lexer::derive)
}

/// The same, for a target with no operating system.
#[proc_macro_derive(LexerOnBareMetal, attributes(lexer, regex, token))]
pub fn derive_lexer_on_bare_metal(input: TokenStream) -> TokenStream {
    derive_for(true, &input, "lexer", lexer::derive)
}

/// A lexer that is written as for logos 0.16, and gives the same tokens, errors and spans.
#[proc_macro_derive(Logos, attributes(logos, regex, token))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    derive_for(false, &input, "logos", lexer::derive_logos)
}

/// The same, for a target with no operating system.
#[proc_macro_derive(LogosOnBareMetal, attributes(logos, regex, token))]
pub fn derive_logos_on_bare_metal(input: TokenStream) -> TokenStream {
    derive_for(true, &input, "logos", lexer::derive_logos)
}

type Derive = fn(&DeriveInput, &proc_macro2::TokenStream) -> syn::Result<proc_macro2::TokenStream>;

/// `attribute` is the one that may give the path of `regex-aot`.
fn derive_for(
    bare_metal: bool,
    input: &TokenStream,
    attribute: &str,
    expand: Derive,
) -> TokenStream {
    compile::BARE_METAL.set(bare_metal);
    let expansion = syn::parse(input.clone()).and_then(|item: DeriveInput| {
        let krate = item::crate_path(&item.attrs, attribute);
        caller::with_files(input, &krate, Output::Item, &|| expand(&item, &krate))
    });
    expansion.unwrap_or_else(syn::Error::into_compile_error).into()
}
