//! `regex!`, `regex_set!`, and the statics of a bundle that are compiled again.

use proc_macro2::TokenStream;
use regex_compile::{Haystack, Options};
use syn::parse::ParseStream;
use syn::{Ident, Token, bracketed, token};

use crate::compile::Compiler;
use crate::settings::{Settings, more};
use crate::text::Text;

/// `[module] pattern, options…`
pub fn regex(krate: &TokenStream, input: ParseStream) -> syn::Result<TokenStream> {
    let mut defaults = defaults(input)?;
    let pattern = Text::parse_with_flags(input, &mut defaults)?;
    let settings = Settings::parse_after_pattern(input)?;
    Compiler::new(krate, defaults, &[&settings])?.regex(&pattern)
}

/// `[module] [pattern, …], options…`
pub fn set(krate: &TokenStream, input: ParseStream) -> syn::Result<TokenStream> {
    let defaults = defaults(input)?;
    input.parse::<Option<Token![&]>>()?;
    if !input.peek(token::Bracket) {
        return Err(input.error("expected a list of patterns, as in `regex_set!([\"a\", \"b\"])`"));
    }
    let (patterns, settings) = (list(input)?, Settings::parse_after_pattern(input)?);
    Compiler::new(krate, defaults, &[&settings])?.set(&patterns, &[])
}

/// `[module] Type [pattern, …] [key, …], options…`
///
/// `gen` has given its warnings, and its code needed no feature for characters' names.
pub fn stored(krate: &TokenStream, input: ParseStream) -> syn::Result<TokenStream> {
    let (mut defaults, kind) = (defaults(input)?, input.parse::<Ident>()?);
    defaults.has_names = true;
    let (mut patterns, keys) = (list(input)?, list(input)?);
    patterns.iter_mut().for_each(|pattern| pattern.warns = false);
    let settings = Settings::parse_after_pattern(input)?;
    let compiler = Compiler::new(krate, defaults, &[&settings])?;
    match &patterns[..] {
        [pattern] if kind == "Regex" => compiler.regex(pattern),
        _ => compiler.set(&patterns, &keys),
    }
}

fn list(input: ParseStream) -> syn::Result<Vec<Text>> {
    let items;
    bracketed!(items in input);
    let mut texts = Vec::new();
    while !items.is_empty() {
        texts.push(items.parse()?);
        more(&items)?;
    }
    Ok(texts)
}

/// The options of the module that is named in brackets, or with none, of the crate's root.
fn defaults(input: ParseStream) -> syn::Result<Options> {
    let mut options = Options::default();
    options.haystack = match input.parse::<proc_macro2::Group>()?.stream().to_string().as_str() {
        "bytes" => Haystack::Bytes,
        "utf16" => Haystack::Utf16,
        _ => Haystack::Str,
    };
    Ok(options)
}
