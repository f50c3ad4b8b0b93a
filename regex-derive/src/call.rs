//! The function-like macros.

use proc_macro2::{TokenStream, TokenTree};
use regex_compile::{Haystack, Options};
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Token, bracketed, token};

use crate::compile::Compiler;
use crate::settings::Settings;
use crate::text::Text;

/// `pattern, options…`
pub fn regex(input: ParseStream) -> syn::Result<TokenStream> {
    let (krate, defaults) = preamble(input)?;
    let pattern = input.parse()?;
    let settings = Settings::parse_after_pattern(input)?;
    Compiler::new(&krate, defaults, &[&settings])?.regex(&pattern)
}

/// `[pattern, …], options…`
pub fn regex_set(input: ParseStream) -> syn::Result<TokenStream> {
    set(input, &[])
}

/// `[key, …]`, and then as for a set with no keys.
pub fn named_set(input: ParseStream) -> syn::Result<TokenStream> {
    let names = list(input)?;
    set(input, &names.iter().map(|name| name.value.as_str()).collect::<Vec<_>>())
}

fn list(input: ParseStream) -> syn::Result<Vec<Text>> {
    let items;
    bracketed!(items in input);
    Ok(items.parse_terminated(Text::parse, Token![,])?.into_iter().collect())
}

fn set(input: ParseStream, names: &[&str]) -> syn::Result<TokenStream> {
    let (krate, defaults) = preamble(input)?;
    input.parse::<Option<Token![&]>>()?;
    if !input.peek(token::Bracket) {
        return Err(input.error("expected a list of patterns, as in `regex_set!([\"a\", \"b\"])`"));
    }
    let patterns = list(input)?;
    let settings = Settings::parse_after_pattern(input)?;
    Compiler::new(&krate, defaults, &[&settings])?.set(&patterns, names)
}

/// What the `macro_rules!` wrappers put before the user's input.
fn preamble(input: ParseStream) -> syn::Result<(TokenStream, Options)> {
    let krate: TokenTree = input.parse()?;
    input.parse::<Token![,]>()?;
    let haystack: Ident = input.parse()?;
    input.parse::<Token![,]>()?;
    let mut options = Options::default();
    options.haystack = match haystack.to_string().as_str() {
        "Str" => Haystack::Str,
        "Bytes" => Haystack::Bytes,
        "Utf16" => Haystack::Utf16,
        _ => return Err(syn::Error::new(haystack.span(), "unknown kind of haystack")),
    };
    Ok((krate.into(), options))
}
