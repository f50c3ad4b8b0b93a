//! `#[derive(Lexer)]` and `#[derive(Logos)]`.

mod actions;
mod attribute;
mod logos;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use regex_compile::{Haystack, LexerSpec, LexerToken, Options};
use syn::{Data, DeriveInput, Error, Fields, Variant};

use self::actions::Actions;
use self::attribute::{LexerAttribute, Rule};
use crate::compile::Compiler;
use crate::item::{impl_header, wants_warnings};

/// A rule, and the variant that it is on unless it is a `skip`.
struct Member<'i> {
    rule: Rule,
    variant: Option<&'i Variant>,
}

/// `impl<…> Lexer<…> for Name<…>`, and the lifetime of the text in it.
struct Header {
    code: TokenStream,
    lifetime: TokenStream,
}

pub fn derive(input: &DeriveInput, krate: &TokenStream) -> syn::Result<TokenStream> {
    // The text has the enum's first lifetime.
    let (lifetime, added) = match input.generics.lifetimes().next() {
        Some(first) => (first.lifetime.to_token_stream(), quote!()),
        None => (quote!('__source), quote!('__source,)),
    };
    let code = impl_header(input, &added, &quote!(#krate::Lexer<#lifetime>), &quote!());
    implement(input, krate, LexerAttribute::read(&input.attrs)?, Header { code, lifetime })
}

pub fn derive_logos(input: &DeriveInput, krate: &TokenStream) -> syn::Result<TokenStream> {
    let (outer, header) = logos::read(input, krate)?;
    implement(input, krate, outer, header)
}

fn implement(
    input: &DeriveInput,
    krate: &TokenStream,
    mut outer: LexerAttribute,
    Header { code: header, lifetime }: Header,
) -> syn::Result<TokenStream> {
    let members = members(input, std::mem::take(&mut outer.skips))?;
    let actions = Actions::new(&members, krate, outer.follows_logos);
    let mut options = Options::default();
    let source = if outer.is_bytes {
        options.haystack = Haystack::Bytes;
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    };
    let (mut patterns, mut tokens) = (Vec::new(), Vec::new());
    for (member @ Member { rule, variant }, &action) in members.iter().zip(&actions.of_members) {
        let mut pattern = rule.pattern.clone();
        pattern.warns =
            wants_warnings(&input.attrs) && variant.is_none_or(|it| wants_warnings(&it.attrs));
        let by_length = rule.literal_len.filter(|_| outer.follows_logos).map(|len| 2 * len);
        tokens.push(LexerToken {
            pattern: pattern.value.clone(),
            name: variant.map_or("a `skip`".to_owned(), |it| format!("`{}`", it.ident)),
            action,
            is_skipped: member.is_skipped(),
            is_literal: rule.literal_len.is_some(),
            priority: rule.priority.or(by_length),
        });
        patterns.push(pattern);
    }
    let spec = LexerSpec { tokens, follows_logos: outer.follows_logos };
    let program = Compiler::new(krate, options, &[&outer.settings])?.lexer(&patterns, &spec)?;

    let [extras, error] = [&outer.extras, &outer.error]
        .map(|ty| ty.as_ref().map_or(quote!(()), ToTokens::to_token_stream));
    let parameter = quote!(__tokens: &mut #krate::Tokens<#lifetime, Self>);
    let error_callback = outer.error_callback.iter().map(|callback| {
        let outcome = actions.call(callback);
        quote!(fn error(#parameter) -> #error { ::core::convert::Into::into(#outcome) })
    });
    let methods = actions.methods(&parameter, &error);
    Ok(quote! {
        #[automatically_derived]
        #header {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;

            const PROGRAM: &'static #krate::__private::LexerTokens = #program;

            #methods

            #(#error_callback)*
        }
    })
}

/// The rules as they are listed, with the `skips` last.
fn members(input: &DeriveInput, skips: Vec<Rule>) -> syn::Result<Vec<Member<'_>>> {
    let Data::Enum(data) = &input.data else {
        return Err(Error::new(
            input.ident.span(),
            "`Lexer` is derived for an enum, with a variant for each token",
        ));
    };
    let mut members = Vec::new();
    for variant in &data.variants {
        let rules = Rule::of_variant(&variant.attrs)?;
        let holds_one =
            matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
        if !(rules.is_empty() || holds_one || matches!(variant.fields, Fields::Unit)) {
            let message = "a token holds nothing, or one value with no name\nhelp: put several in a tuple or a struct";
            return Err(Error::new_spanned(&variant.fields, message));
        }
        rules.into_iter().for_each(|rule| members.push(Member { rule, variant: Some(variant) }));
    }
    skips.into_iter().for_each(|rule| members.push(Member { rule, variant: None }));
    if members.is_empty() {
        let message =
            "a lexer needs a token\nhelp: put `#[token(\"…\")]` or `#[regex(\"…\")]` on a variant";
        return Err(Error::new(input.ident.span(), message));
    }
    Ok(members)
}
