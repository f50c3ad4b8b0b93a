//! Calls the compiler, and turns its output into tokens and its errors into spanned ones.

use std::{panic, thread};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use regex_compile::{Haystack, Options, PatternError};
use syn::Error;

use crate::settings::Settings;
use crate::text::Text;

/// The compiler recurses on a pattern's nesting, and an editor may expand macros on a small stack.
/// Only the pages that are touched cost anything.
const STACK_BYTES: usize = 64 << 20;

/// The compiler, set up for one use of a macro.
#[derive(Clone)]
pub struct Compiler<'a> {
    /// The path of `regex-aot`.
    krate: &'a TokenStream,
    pub options: Options,
    pieces: Vec<&'a Text>,
}

impl<'a> Compiler<'a> {
    /// Applies each of `layers` in turn to `options`.
    pub fn new(
        krate: &'a TokenStream,
        mut options: Options,
        layers: &[&'a Settings],
    ) -> syn::Result<Self> {
        layers.iter().try_for_each(|settings| settings.apply(&mut options))?;
        let pieces = layers.iter().flat_map(|it| &it.pieces).map(|piece| &piece.text).collect();
        Ok(Self { krate, options, pieces })
    }

    /// A constant expression of type `&'static Regex`.
    pub fn regex(&self, pattern: &Text) -> syn::Result<TokenStream> {
        let (code, warnings) = self.run(pattern, |text, options| {
            regex_compile::compile(text, options).map(|plan| (plan.to_rust(), plan.warnings()))
        })?;
        let warnings = Vec::from_iter(warnings.into_iter().map(|message| (0, message)));
        let kind = match self.options.haystack {
            Haystack::Str => quote!(StrRegex),
            Haystack::Bytes => quote!(BytesRegex),
            Haystack::Utf16 => quote!(Utf16Regex),
        };
        self.wrap(&kind, &code, std::slice::from_ref(pattern), &warnings)
    }

    /// A constant expression of type `&'static RegexSet`.
    pub fn set(&self, patterns: &[Text], names: &[&str]) -> syn::Result<TokenStream> {
        let options = &self.options;
        let texts: Vec<_> = patterns.iter().map(|pattern| pattern.value.as_str()).collect();
        let (code, warnings) = on_large_stack(|| {
            regex_compile::compile_set(&texts, options)
                .map(|plan| (plan.to_rust(names), plan.own_warnings()))
        })
        .map_err(|error| self.blame(&error, error.member().and_then(|at| patterns.get(at))))?;
        let is_str = options.haystack == Haystack::Str;
        let kind = if is_str { quote!(StrSet) } else { quote!(BytesSet) };
        self.wrap(&kind, &code, patterns, &warnings)
    }

    /// A constant expression of type `&'static LexerTokens`. `names` say what to call each token.
    pub fn lexer(
        &self,
        patterns: &[Text],
        skipped: &[bool],
        names: &[String],
    ) -> syn::Result<TokenStream> {
        let (options, name) = (&self.options, |member: usize| names[member].clone());
        let texts: Vec<_> = patterns.iter().map(|pattern| pattern.value.as_str()).collect();
        let (code, warnings) = on_large_stack(|| {
            regex_compile::compile_lexer(&texts, skipped, options, &name)
                .map(|plan| (plan.to_rust(), plan.warnings))
        })
        .map_err(|error| self.blame(&error, error.member().and_then(|at| patterns.get(at))))?;
        self.wrap(&quote!(LexerTokens), &code, patterns, &warnings)
    }

    /// Runs a stage of the compiler on `pattern`.
    pub fn run<T: Send>(
        &self,
        pattern: &Text,
        stage: impl Fn(&str, &Options) -> Result<T, PatternError> + Sync,
    ) -> syn::Result<T> {
        let (text, options) = (&pattern.value, &self.options);
        on_large_stack(|| stage(text, options)).map_err(|error| self.blame(&error, Some(pattern)))
    }

    /// Puts `error` on the literal that it quotes.
    fn blame(&self, error: &PatternError, pattern: Option<&Text>) -> Error {
        let mut suspects = pattern.into_iter().chain(self.pieces.iter().copied());
        match suspects.find(|text| text.value == error.pattern()).or(pattern) {
            Some(text) => text.error(error),
            None => Error::new(Span::call_site(), error),
        }
    }

    /// Each of `warnings` has the index of the pattern that it is about.
    fn wrap(
        &self,
        kind: &TokenStream,
        code: &str,
        patterns: &[Text],
        warnings: &[(usize, String)],
    ) -> syn::Result<TokenStream> {
        // rustc's own lexer is optimised; that of proc-macro2, in a macro, is not.
        let code: proc_macro::TokenStream = code.parse().map_err(|error| {
            Error::new(Span::call_site(), format!("regex-aot generated invalid code: {error}"))
        })?;
        let (krate, code) = (self.krate, TokenStream::from(code));
        let texts = patterns.iter().chain(self.pieces.iter().copied());
        let dependencies = texts.map(|text| &text.dependencies);
        let warnings = warnings.iter().map(|(index, message)| patterns[*index].warning(message));
        Ok(quote!(#krate::__private::isolate! { #kind { #(#dependencies)* #(#warnings)* #code } }))
    }
}

/// Where no thread can be started, `work` runs on this one.
fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
            Err(_) => work(),
        }
    })
}
