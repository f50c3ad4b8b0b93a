//! `#[derive(FromRegex)]`.
//!
//! Hygiene does not keep a variable apart from a user's constant of the same name, hence the
//! underscores in derived code.

mod attribute;
mod case;
mod fields;
mod groups;
mod types;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Error};

use self::attribute::RegexAttribute;
use self::case::Case;
use crate::compile::Compiler;
use crate::item;

pub fn derive(input: &DeriveInput, krate: &TokenStream) -> syn::Result<TokenStream> {
    let outer = RegexAttribute::read(&input.attrs, true)?;
    let compiler = Compiler::new(krate, outer.defaults(), &[&outer.settings])?;
    let (helpers, text) = match outer.bytes {
        Some(_) => (quote!(#krate::__private::derived_bytes), quote!([::core::primitive::u8])),
        None => (quote!(#krate::__private::derived), quote!(::core::primitive::str)),
    };
    let variant_attributes: Vec<_>;
    let (cases, find_iter) = match &input.data {
        Data::Struct(data) => {
            let case = Case::of_struct(&input.ident, &data.fields, &outer, compiler)?;
            let find_iter = find_structs(&case, &helpers)?;
            (vec![case], find_iter)
        }
        Data::Enum(data) => {
            if let Some(pattern) = &outer.pattern {
                return Err(pattern.error("an enum has a pattern on each variant, not on itself"));
            }
            if data.variants.is_empty() {
                return Err(Error::new(input.ident.span(), "an enum needs a variant to be read"));
            }
            let read = data
                .variants
                .iter()
                .map(|variant| RegexAttribute::read(&variant.attrs, outer.warns));
            variant_attributes = read.collect::<syn::Result<_>>()?;
            let cases = (data.variants.iter().zip(&variant_attributes))
                .map(|(variant, inner)| Case::of_variant(variant, krate, &outer, inner))
                .collect::<syn::Result<Vec<_>>>()?;
            let find_iter = find_variants(&cases, &compiler, &helpers)?;
            (cases, find_iter)
        }
        Data::Union(data) => {
            let message = "`FromRegex` is derived for structs and enums, not unions";
            return Err(Error::new(data.union_token.span, message));
        }
    };
    let attempts = cases.iter().map(|case| attempt(case, &helpers));
    let attempts = attempts.collect::<syn::Result<Vec<_>>>()?;
    let header = impl_header(input, &cases, &quote!(#krate::FromRegex<'__text, #text>));
    Ok(quote! {
        #[automatically_derived]
        #header {
            fn parse(__text: &'__text #text) -> #helpers::Parsed<Self> {
                #(#attempts)*
                ::core::result::Result::Err(#krate::ParseError::NoMatch)
            }

            fn find_iter(
                __text: &'__text #text,
            ) -> impl ::core::iter::Iterator<Item = #helpers::Parsed<Self>> {
                #find_iter
            }
        }
    })
}

/// `impl<…> FromRegex<'__text> for Name<…> where …`
fn impl_header(input: &DeriveInput, cases: &[Case], implemented: &TokenStream) -> TokenStream {
    let generics = &input.generics;
    let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
    let is_generic = generics.params.len() > generics.lifetimes().count();
    let bindings = cases.iter().filter(|_| is_generic).flat_map(|case| &case.bindings);
    let bounds = bindings.map(|binding| binding.bounds(implemented));
    let bounds = quote!(#('__text: #lifetimes,)* #(#bounds)*);
    item::impl_header(input, &quote!('__text,), implemented, &bounds)
}

/// A statement of `parse` that returns if `case` matches the whole text.
fn attempt(case: &Case, helpers: &TokenStream) -> syn::Result<TokenStream> {
    let (regex, value) = (case.whole_text_regex()?, value(case, helpers));
    Ok(if case.bindings.is_empty() {
        quote!(if (#regex).is_match(__text) { return #value; })
    } else {
        quote! {
            if let ::core::option::Option::Some(__captures) = &(#regex).captures(__text) {
                return #value;
            }
        }
    })
}

/// `Ok(Self { … })`
fn value(case: &Case, helpers: &TokenStream) -> TokenStream {
    let path = &case.path;
    let fields = case.bindings.iter().map(|binding| binding.initializer(helpers));
    quote!(::core::result::Result::Ok(#path { #(#fields),* }))
}

fn find_structs(case: &Case, helpers: &TokenStream) -> syn::Result<TokenStream> {
    let (regex, value) = (case.regex()?, value(case, helpers));
    Ok(quote!(#helpers::structs(__text, #regex, |__captures| #value)))
}

fn find_variants(
    cases: &[Case],
    shared: &Compiler,
    helpers: &TokenStream,
) -> syn::Result<TokenStream> {
    let members: Vec<_> = cases.iter().map(|case| case.as_member(&shared.options)).collect();
    let set = shared.set(&members, &[])?;
    let regexes = cases.iter().map(|case| {
        if case.bindings.is_empty() {
            return Ok(quote!(::core::option::Option::None));
        }
        case.regex().map(|regex| quote!(::core::option::Option::Some(#regex)))
    });
    let regexes = regexes.collect::<syn::Result<Vec<_>>>()?;
    let arms = cases.iter().enumerate().map(|(index, case)| {
        let index = if index + 1 < cases.len() { quote!(#index) } else { quote!(_) };
        let value = value(case, helpers);
        quote!(#index => #value)
    });
    Ok(quote! {
        #helpers::variants(__text, #set, [#(#regexes),*], |__variant, __captures| {
            match __variant { #(#arms,)* }
        })
    })
}
