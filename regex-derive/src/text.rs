//! The text of a pattern: a string literal, or built-in macros that give one.
//!
//! A procedural macro gets its input unexpanded, so those macros are evaluated here.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use regex_compile::{Haystack, Options};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Lit, LitStr, Macro, Token};

use crate::caller::locate;

/// How the error for a missing pattern ends.
pub const EXPECTED: &str = "expected a string literal, or `concat!` or `include_str!` of them";

/// Text that is known at compile time.
#[derive(Clone)]
pub struct Text {
    pub value: String,
    /// Items that make rustc watch the files and variables that the text came from.
    pub dependencies: TokenStream,
    /// Whether warnings about it are shown.
    pub warns: bool,
    /// The tokens that errors point at.
    written: TokenStream,
}

impl Text {
    /// Text that was worked out from `written`.
    pub fn written_as(value: String, written: &dyn ToTokens) -> Self {
        let written = written.to_token_stream();
        Self { value, written, dependencies: TokenStream::new(), warns: true }
    }

    /// Whether the input starts with a literal or a macro call, and so not with an option.
    pub fn is_next(input: ParseStream) -> bool {
        input.peek(Lit) || input.fork().parse::<Macro>().is_ok()
    }

    /// Reads a pattern, and sets the flags that follow a literal as a suffix, as in `"tom"i`.
    pub fn parse_with_flags(input: ParseStream, options: &mut Options) -> syn::Result<Self> {
        if !input.peek(LitStr) {
            return input.parse();
        }
        let literal: LitStr = input.parse()?;
        for flag in literal.suffix().chars() {
            match flag {
                'i' => options.case_insensitive = true,
                'm' => options.multi_line = true,
                's' => options.dot_matches_new_line = true,
                'x' => options.ignore_whitespace = true,
                'U' => options.swap_greed = true,
                'B' if options.haystack != Haystack::Utf16 => options.haystack = Haystack::Bytes,
                _ => {
                    let message = format!(
                        "`{flag}` is not a flag here\n\
                         help: a suffix may hold i, m, s, x and U, and B for bytes in place of `str`"
                    );
                    return Err(Error::new(literal.span(), message));
                }
            }
        }
        Ok(Self::written_as(literal.value(), &literal))
    }

    /// An item that makes rustc warn here. Stable Rust has no way to do so but a deprecation.
    pub fn warning(&self, message: &str) -> Option<TokenStream> {
        let span =
            self.written.clone().into_iter().next().map_or(Span::call_site(), |it| it.span());
        let usage = Ident::new("pattern", span);
        // A pattern that is only suspect must not stop a crate that denies all warnings.
        self.warns.then(|| {
            quote! {
                #[warn(warnings)]
                const _: () = {
                    #[deprecated(note = #message)]
                    const fn pattern() {}
                    #usage();
                };
            }
        })
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(&self.written, message)
    }
}

impl Parse for Text {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut evaluator = Evaluator::default();
        let (value, written) = evaluator.string(input)?;
        Ok(Self { value, written, dependencies: evaluator.dependencies, warns: true })
    }
}

#[derive(Default)]
struct Evaluator {
    dependencies: TokenStream,
}

impl Evaluator {
    /// The value of a string literal or a macro call, and its tokens.
    fn string(&mut self, input: ParseStream) -> syn::Result<(String, TokenStream)> {
        if !Text::is_next(input) {
            let remedy = if input.peek(Ident::peek_any) {
                "\nhelp: a pattern is compiled with the program, so it cannot be a variable or a \
                 constant; to reuse a piece, name it with `define(name = \"…\")`"
            } else {
                ""
            };
            return Err(input.error(format!("{EXPECTED}{remedy}")));
        }
        if !input.peek(Lit) {
            let call: Macro = input.parse()?;
            return Ok((self.call(&call)?, call.into_token_stream()));
        }
        match input.parse()? {
            Lit::Str(text) if text.suffix().is_empty() => Ok((text.value(), quote!(#text))),
            Lit::ByteStr(bytes) => {
                let remedy = r#"a pattern for bytes is a string too, as in r"(?-u)\xFF""#;
                Err(Error::new(bytes.span(), format!("{EXPECTED}\nhelp: {remedy}")))
            }
            other => Err(Error::new(other.span(), EXPECTED)),
        }
    }

    fn call(&mut self, call: &Macro) -> syn::Result<String> {
        let name = call.path.segments.last().map(|last| last.ident.to_string());
        match name.unwrap_or_default().as_str() {
            "concat" => call.parse_body_with(|input: ParseStream| self.concat(input)),
            "env" => call.parse_body_with(|input: ParseStream| self.env(input)),
            "include_str" => call.parse_body_with(|input: ParseStream| {
                self.include_str(input, call.bang_token.span)
            }),
            "stringify" => Ok(call.tokens.to_string()),
            name => Err(Error::new_spanned(
                call,
                format!(
                    "`{name}!` cannot be expanded inside a pattern\nhelp: only `concat!`, \
                     `include_str!`, `env!` and `stringify!` can; to reuse a piece, name it with \
                     `define(name = \"…\")`"
                ),
            )),
        }
    }

    fn concat(&mut self, input: ParseStream) -> syn::Result<String> {
        let mut joined = String::new();
        while !input.is_empty() {
            joined +=
                &if input.peek(Lit) { spell(&input.parse()?)? } else { self.string(input)?.0 };
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(joined)
    }

    /// One string argument, with any comma after it.
    fn argument(&mut self, input: ParseStream) -> syn::Result<(String, TokenStream)> {
        let argument = self.string(input)?;
        input.parse::<Option<Token![,]>>()?;
        Ok(argument)
    }

    fn env(&mut self, input: ParseStream) -> syn::Result<String> {
        let (name, written) = self.argument(input)?;
        let message = if input.is_empty() { None } else { Some(self.argument(input)?.0) };
        self.dependencies.extend(quote!(
            const _: &::core::primitive::str = ::core::env!(#name);
        ));
        env::var(&name).map_err(|error| {
            let message = message.unwrap_or_else(|| format!("cannot read `{name}`: {error}"));
            Error::new_spanned(written, message)
        })
    }

    fn include_str(&mut self, input: ParseStream, call: Span) -> syn::Result<String> {
        let (relative, written) = self.argument(input)?;
        let origin = written.clone().into_iter().next().map_or(call, |token| token.span());
        let path = locate(Path::new(&relative), origin);
        let text = fs::read_to_string(&path).map_err(|error| {
            Error::new_spanned(written, format!("cannot read `{relative}`: {error}"))
        })?;
        if let Some(path) = std::path::absolute(path).ok().as_deref().and_then(Path::to_str) {
            self.dependencies.extend(quote!(
                const _: &::core::primitive::str = ::core::include_str!(#path);
            ));
        }
        Ok(text)
    }
}

/// A literal as `concat!` writes it.
fn spell(literal: &Lit) -> syn::Result<String> {
    Ok(match literal {
        Lit::Str(text) => text.value(),
        Lit::Char(c) => c.value().to_string(),
        Lit::Bool(flag) => flag.value.to_string(),
        Lit::Int(number) => number.base10_digits().to_owned(),
        Lit::Float(number) => {
            let written = number.to_string();
            written.strip_suffix(number.suffix()).unwrap_or(&written).replace('_', "")
        }
        _ => {
            let message = "`concat!` takes strings, characters, numbers, `true` and `false`";
            return Err(Error::new(literal.span(), message));
        }
    })
}
