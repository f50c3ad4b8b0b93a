//! One pattern with the fields that it fills: a struct, or a variant of an enum.

use proc_macro2::TokenStream;
use quote::quote;
use regex_compile::Options;
use syn::{Error, Fields, Ident, Variant};

use super::attribute::RegexAttribute;
use super::fields::{self, Binding};
use crate::compile::Compiler;
use crate::text::Text;

/// An option that is also an inline flag: its name, its letter and its value.
type Flag = (&'static str, char, fn(&Options) -> bool);

/// An enum's patterns are searched as one set, so they can differ only in these options.
const FLAGS: [Flag; 7] = [
    ("case_insensitive", 'i', |options| options.case_insensitive),
    ("multi_line", 'm', |options| options.multi_line),
    ("dot_matches_new_line", 's', |options| options.dot_matches_new_line),
    ("crlf", 'R', |options| options.crlf),
    ("swap_greed", 'U', |options| options.swap_greed),
    ("ignore_whitespace", 'x', |options| options.ignore_whitespace),
    ("unicode", 'u', |options| options.unicode),
];

pub struct Case<'a> {
    /// `Self` or `Self::Variant`.
    pub path: TokenStream,
    pub bindings: Vec<Binding<'a>>,
    pattern: &'a Text,
    compiler: Compiler<'a>,
}

impl<'a> Case<'a> {
    pub fn of_struct(
        name: &Ident,
        fields: &'a Fields,
        attribute: &'a RegexAttribute,
        compiler: Compiler<'a>,
    ) -> syn::Result<Self> {
        let Some(pattern) = &attribute.pattern else {
            let message = format!("`{name}` has no pattern\nhelp: put `#[regex(r\"…\")]` on it");
            return Err(Error::new(name.span(), message));
        };
        let bindings = fields::bind(fields, pattern, &compiler)?;
        Ok(Self { path: quote!(Self), bindings, pattern, compiler })
    }

    pub fn of_variant(
        Variant { ident, fields, .. }: &'a Variant,
        krate: &'a TokenStream,
        shared: &'a RegexAttribute,
        attribute: &'a RegexAttribute,
    ) -> syn::Result<Self> {
        let compiler =
            Compiler::new(krate, shared.defaults(), &[&shared.settings, &attribute.settings])?;
        refuse_shared_options(attribute)?;
        let case = Self::of_struct(ident, fields, attribute, compiler)?;
        Ok(Self { path: quote!(Self::#ident), ..case })
    }

    /// Only [`Self::whole_text_regex`] gives warnings, so that each is shown once.
    pub fn regex(&self) -> syn::Result<TokenStream> {
        self.compiler.regex(&self.as_member(&self.compiler.options))
    }

    /// Checking the span of a search would not do: `a|ab` prefers `a`, yet matches all of `ab`.
    pub fn whole_text_regex(&self) -> syn::Result<TokenStream> {
        let mut compiler = self.compiler.clone();
        compiler.options.whole_text = true;
        compiler.regex(self.pattern)
    }

    /// The pattern as a member of a set with the options `shared`.
    pub fn as_member(&self, shared: &Options) -> Text {
        let mut member = self.pattern.clone();
        member.warns = false;
        for (_, letter, is_on) in FLAGS {
            let on = is_on(&self.compiler.options);
            if on != is_on(shared) {
                member.value.insert_str(0, &format!("(?{}{letter})", if on { "" } else { "-" }));
            }
        }
        member
    }
}

fn refuse_shared_options(
    RegexAttribute { krate, bytes, settings, .. }: &RegexAttribute,
) -> syn::Result<()> {
    let message = |name: &str| {
        format!("`{name}` applies to every variant\nhelp: move it to a `#[regex(…)]` on the enum")
    };
    if let Some(path) = krate {
        return Err(Error::new_spanned(path, message("crate")));
    }
    if let Some(piece) = settings.pieces.first() {
        return Err(Error::new(piece.name.span(), message("define")));
    }
    let mut names = bytes.iter().chain(settings.values.iter().map(|setting| &setting.name));
    match names.find(|name| FLAGS.iter().all(|(flag, ..)| name != flag)) {
        Some(name) => Err(Error::new(name.span(), message(&name.to_string()))),
        None => Ok(()),
    }
}
