//! `#[derive(Lexer)]`.

mod attribute;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use regex_compile::{Haystack, Options};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, Variant};

use self::attribute::{LexerAttribute, Rule};
use crate::compile::Compiler;
use crate::item::{impl_header, wants_warnings};

/// A rule, and the variant that it is on unless it is a `skip`.
type Member<'i> = (Rule, Option<&'i Variant>);

pub fn derive(input: &DeriveInput, krate: &TokenStream) -> syn::Result<TokenStream> {
    let mut outer = LexerAttribute::read(&input.attrs)?;
    let members = members(input, std::mem::take(&mut outer.skips))?;
    let mut options = Options::default();
    let source = if outer.is_bytes {
        options.haystack = Haystack::Bytes;
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    };
    let (mut patterns, mut skipped, mut names) = (Vec::new(), Vec::new(), Vec::new());
    for (rule, variant) in &members {
        let mut pattern = rule.pattern.clone();
        pattern.warns =
            wants_warnings(&input.attrs) && variant.is_none_or(|it| wants_warnings(&it.attrs));
        patterns.push(pattern);
        skipped.push(variant.is_none() && rule.callback.is_none());
        names.push(variant.map_or("a `skip`".to_owned(), |it| format!("`{}`", it.ident)));
    }
    let compiler = Compiler::new(krate, options, &[&outer.settings])?;
    let program = compiler.lexer(&patterns, &skipped, &names)?;

    // The text has the enum's first lifetime.
    let (lifetime, added) = match input.generics.lifetimes().next() {
        Some(first) => (first.lifetime.to_token_stream(), quote!()),
        None => (quote!('__source), quote!('__source,)),
    };
    let header = impl_header(input, &added, &quote!(#krate::Lexer<#lifetime>), &quote!());
    let [extras, error] = [&outer.extras, &outer.error]
        .map(|ty| ty.as_ref().map_or(quote!(()), ToTokens::to_token_stream));
    let parameter = quote!(__tokens: &mut #krate::Tokens<#lifetime, Self>);
    let error_callback = outer.error_callback.iter().map(|callback| {
        quote! {
            fn error(#parameter) -> #error {
                ::core::convert::Into::into(#krate::__private::call_back(__tokens, #callback))
            }
        }
    });
    let reported = reported(&members, krate);
    Ok(quote! {
        #[automatically_derived]
        #header {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;

            const PROGRAM: &'static #krate::__private::LexerTokens = #program;

            #[inline(always)]
            fn of_member(
                __member: ::core::primitive::usize,
                #parameter,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                #reported
            }

            #(#error_callback)*
        }
    })
}

/// The rules in order of preference.
fn members(input: &DeriveInput, skips: Vec<Rule>) -> syn::Result<Vec<Member<'_>>> {
    let Data::Enum(data) = &input.data else {
        return Err(Error::new(
            input.ident.span(),
            "`Lexer` is derived for an enum, with a variant for each token",
        ));
    };
    let mut members: Vec<Member> = Vec::new();
    // A sort would cost every user's build more than this does any lexer.
    let mut add = |rule: Rule, variant| {
        let rank = |rule: &Rule| (rule.priority, rule.is_literal);
        members.insert(members.partition_point(|it| rank(&it.0) >= rank(&rule)), (rule, variant));
    };
    for variant in &data.variants {
        let rules = Rule::of_variant(&variant.attrs)?;
        let holds_one =
            matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
        if !(rules.is_empty() || holds_one || matches!(variant.fields, Fields::Unit)) {
            let message = "a token holds nothing, or one value with no name\nhelp: put several in a tuple or a struct";
            return Err(Error::new_spanned(&variant.fields, message));
        }
        rules.into_iter().for_each(|rule| add(rule, Some(variant)));
    }
    skips.into_iter().for_each(|rule| add(rule, None));
    if members.is_empty() {
        let message =
            "a lexer needs a token\nhelp: put `#[token(\"…\")]` or `#[regex(\"…\")]` on a variant";
        return Err(Error::new(input.ident.span(), message));
    }
    Ok(members)
}

/// The body of `of_member`.
///
/// Variants that need no callback are chosen by a `match` of their own, which the optimiser makes
/// a table of. One `match` for all would be a jump that is mispredicted at most tokens.
fn reported(members: &[Member], krate: &TokenStream) -> TokenStream {
    let (mut classes, mut plain, mut called) = (Vec::new(), [Vec::new(), Vec::new()], Vec::new());
    for (index, (rule, variant)) in members.iter().enumerate() {
        let index = Literal::usize_unsuffixed(index);
        let class = match (variant, &rule.callback) {
            (Some(Variant { ident, fields: Fields::Unit, .. }), None) => {
                plain[0].push((index, quote!(Self::#ident)));
                0
            }
            (Some(Variant { ident, fields, .. }), None) => {
                let (held, slice) = (fields.iter().map(|field| &field.ty), quote!(__slice));
                let value = quote_spanned!(fields.span()=> <#(#held)* as #krate::__private::HoldsText<_>>::of(#slice));
                plain[1].push((index, quote!(Self::#ident(#value))));
                1
            }
            (_, callback) => {
                let skipped = quote!(::core::option::Option::None);
                let value = callback.as_ref().map_or(skipped, |it| call(it, *variant, krate));
                called.push(quote!(#index => #value,));
                2
            }
        };
        classes.push(class);
    }
    let tables = plain.iter().zip([0_u8, 1]).filter_map(|(arms, class)| {
        let ((_, last), others) = arms.split_last()?;
        let others = others.iter().map(|(index, value)| quote!(#index => #value,));
        let slice = (class == 1).then(|| quote!(let __slice = __tokens.slice();));
        Some(quote! {
            if __class == ::core::option::Option::Some(&#class) {
                #slice
                let __token = match __member { #(#others)* _ => #last };
                return ::core::option::Option::Some(::core::result::Result::Ok(__token));
            }
        })
    });
    let classes = Literal::byte_string(&classes);
    quote! {
        let __class = #classes.get(__member);
        #(#tables)*
        match __member {
            #(#called)*
            _ => ::core::option::Option::Some(::core::result::Result::Err(
                <Self as #krate::Lexer>::error(__tokens),
            )),
        }
    }
}

/// What is reported for the outcome of `callback`, which is on `variant` or else on a `skip`.
fn call(callback: &TokenStream, variant: Option<&Variant>, krate: &TokenStream) -> TokenStream {
    let (helpers, tokens) = (quote!(#krate::__private), quote!(__tokens));
    let outcome = quote_spanned!(callback.span()=> #helpers::call_back(#tokens, #callback));
    let Some(Variant { ident, fields, .. }) = variant else {
        return quote_spanned! {callback.span()=>
            #helpers::SkipOutcome::error(#outcome).map(::core::result::Result::Err)
        };
    };
    let (held, variant) = match fields.iter().next() {
        Some(field) => (field.ty.to_token_stream(), quote!(Self::#ident)),
        None => (quote!(()), quote!(|()| Self::#ident)),
    };
    quote_spanned!(callback.span()=> #helpers::Outcome::<#held, Self>::report(#outcome, #variant, #tokens))
}
