//! Calls the compiler, and turns its output into tokens and its errors into spanned ones.

use std::cell::Cell;
use std::sync::OnceLock;
use std::{panic, slice, thread};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use regex_compile::syntax::{self, Parsed};
use regex_compile::{Haystack, LexerSpec, Options, PatternError};
use syn::{Error, Ident};

use crate::settings::Settings;
use crate::text::Text;

/// The compiler recurses on a pattern's nesting, and an editor may expand macros on a small stack.
/// Only the pages that are touched cost anything.
const STACK_BYTES: usize = 64 << 20;

thread_local! {
    /// Whether the present expansion is for a target with no operating system.
    pub static BARE_METAL: Cell<bool> = const { Cell::new(false) };
}

/// Some of the compiler's work, given the patterns and the options.
type Stage<'s, T> = &'s (dyn Fn(&[&str], &Options) -> Result<T, PatternError> + Sync);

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
        let mut pieces = Vec::new();
        options.bare_metal = BARE_METAL.get();
        for settings in layers {
            settings.apply(&mut options)?;
            settings.pieces.iter().for_each(|piece| pieces.push(&piece.text));
        }
        Ok(Self { krate, options, pieces })
    }

    /// A constant expression of type `&'static Regex`.
    pub fn regex(&self, pattern: &Text) -> syn::Result<TokenStream> {
        self.constant(&self.public("Regex"), slice::from_ref(pattern), &|texts, options| {
            let plan = regex_compile::compile(texts[0], options)?;
            Ok((plan.to_rust(), plan.warnings().into_iter().map(|it| (0, it)).collect()))
        })
    }

    /// A constant expression of type `&'static RegexSet`.
    pub fn set(&self, patterns: &[Text], keys: &[Text]) -> syn::Result<TokenStream> {
        let keys = values(keys);
        self.constant(&self.public("RegexSet"), patterns, &|texts, options| {
            let plan = regex_compile::compile_set(texts, options)?;
            Ok((plan.to_rust(&keys), plan.own_warnings()))
        })
    }

    /// A constant expression of type `&'static LexerTokens`. `patterns` are those of `spec`.
    pub fn lexer(&self, patterns: &[Text], spec: &LexerSpec) -> syn::Result<TokenStream> {
        self.constant(&quote!(__private::LexerTokens), patterns, &|_, options| {
            let plan = spec.compile(options)?;
            Ok((plan.to_rust(), plan.warnings))
        })
    }

    /// The tree and the groups of `pattern`.
    pub fn parse(&self, pattern: &Text) -> syn::Result<Parsed> {
        self.run(slice::from_ref(pattern), &|texts, options| syntax::parse(texts[0], options))
    }

    /// The path in `regex-aot` of the type of this name for its kind of haystack.
    pub fn public(&self, name: &str) -> TokenStream {
        let name = Ident::new(name, Span::call_site());
        match self.options.haystack {
            Haystack::Str => quote!(#name),
            Haystack::Bytes => quote!(bytes::#name),
            Haystack::Utf16 => quote!(utf16::#name),
        }
    }

    /// Runs `stage`, and puts its error on the literal that it quotes.
    fn run<T: Send + Sync>(&self, patterns: &[Text], stage: Stage<T>) -> syn::Result<T> {
        let (texts, options, result) = (values(patterns), &self.options, OnceLock::new());
        on_large_stack(&|| _ = result.set(stage(&texts, options)));
        result.into_inner().expect("the stage has run").map_err(|error| {
            let only = patterns.first().filter(|_| patterns.len() == 1);
            let pattern = error.member().and_then(|member| patterns.get(member)).or(only);
            let mut suspects = pattern.into_iter().chain(self.pieces.iter().copied());
            match suspects.find(|text| text.value == error.pattern()).or(pattern) {
                Some(text) => text.error(error),
                None => Error::new(Span::call_site(), error),
            }
        })
    }

    /// A reference to a `ty`, from the code that `stage` gives. Each of its warnings has the index
    /// of the pattern that it is about.
    fn constant(
        &self,
        ty: &TokenStream,
        patterns: &[Text],
        stage: Stage<(String, Vec<(usize, String)>)>,
    ) -> syn::Result<TokenStream> {
        let (code, warnings) = self.run(patterns, stage)?;
        // rustc's own lexer is optimised; that of proc-macro2, in a macro, is not.
        let code: proc_macro::TokenStream = code.parse().expect("generated code is valid");
        let (krate, code) = (self.krate, TokenStream::from(code));
        let texts = patterns.iter().chain(self.pieces.iter().copied());
        let dependencies = texts.map(|text| &text.dependencies);
        let warnings = warnings.iter().map(|(index, message)| patterns[*index].warning(message));
        Ok(quote!(#krate::__isolate! { [#ty] { #(#dependencies)* #(#warnings)* #code } }))
    }
}

fn values(texts: &[Text]) -> Vec<&str> {
    texts.iter().map(|text| text.value.as_str()).collect()
}

/// Where no thread can be started, `work` runs on this one.
fn on_large_stack(work: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
            Err(_) => work(),
        }
    });
}
