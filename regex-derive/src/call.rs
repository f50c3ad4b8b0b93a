//! `regex!` and `regex_set!`.

use proc_macro2::TokenStream;
use regex_compile::{Haystack, Options};
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Token, bracketed, token};

use crate::compile::Compiler;
use crate::settings::Settings;
use crate::text::Text;

/// `pattern, options…`
pub fn regex(krate: &TokenStream, input: ParseStream) -> syn::Result<TokenStream> {
    let (mut defaults, warns) = preamble(input)?;
    let mut pattern = Text::parse_with_flags(input, &mut defaults)?;
    pattern.warns = warns;
    let settings = Settings::parse_after_pattern(input)?;
    Compiler::new(krate, defaults, &[&settings])?.regex(&pattern)
}

/// `[pattern, …], options…`
pub fn regex_set(krate: &TokenStream, input: ParseStream) -> syn::Result<TokenStream> {
    set(krate, input, &[])
}

/// `[key, …]`, and then as for a set with no keys.
pub fn named_set(input: ParseStream) -> syn::Result<TokenStream> {
    let names = list(input)?;
    let names = Vec::from_iter(names.iter().map(|name| name.value.as_str()));
    set(&crate_path(input)?, input, &names)
}

/// The `$crate,` that the `macro_rules!` wrappers pass on.
pub fn crate_path(input: ParseStream) -> syn::Result<TokenStream> {
    let krate: proc_macro2::TokenTree = input.parse()?;
    input.parse::<Token![,]>()?;
    Ok(krate.into())
}

fn list(input: ParseStream) -> syn::Result<Vec<Text>> {
    let items;
    bracketed!(items in input);
    Ok(items.parse_terminated(Text::parse, Token![,])?.into_iter().collect())
}

fn set(krate: &TokenStream, input: ParseStream, names: &[&str]) -> syn::Result<TokenStream> {
    let (defaults, warns) = preamble(input)?;
    input.parse::<Option<Token![&]>>()?;
    if !input.peek(token::Bracket) {
        return Err(input.error("expected a list of patterns, as in `regex_set!([\"a\", \"b\"])`"));
    }
    let mut patterns = list(input)?;
    patterns.iter_mut().for_each(|pattern| pattern.warns = warns);
    let settings = Settings::parse_after_pattern(input)?;
    Compiler::new(krate, defaults, &[&settings])?.set(&patterns, names)
}

/// What the wrappers put before the user's input: the kind of haystack, and `warn` unless the
/// pattern is a bundle's, which has had its warnings.
fn preamble(input: ParseStream) -> syn::Result<(Options, bool)> {
    let haystack: Ident = input.parse()?;
    let warns = input.parse::<Option<Ident>>()?.is_some();
    input.parse::<Token![,]>()?;
    let mut options = Options::default();
    options.haystack = match haystack.to_string().as_str() {
        "Str" => Haystack::Str,
        "Bytes" => Haystack::Bytes,
        "Utf16" => Haystack::Utf16,
        _ => return Err(syn::Error::new(haystack.span(), "unknown kind of haystack")),
    };
    Ok((options, warns))
}
