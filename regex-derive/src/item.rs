//! What the derives have in common: reading an item's attributes, and implementing a trait for it.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Attribute, DeriveInput, Path, Token};

use crate::settings::more;

/// The path of `regex-aot`. It is needed before any pattern can be read from a file, so it is only
/// looked for here, and checked with the rest of the attribute.
pub fn crate_path(attributes: &[Attribute], name: &str) -> TokenStream {
    let find = |input: ParseStream| {
        let mut path = None;
        while !input.is_empty() {
            if input.peek(Token![crate]) && input.peek2(Token![=]) {
                input.parse::<Token![crate]>().and_then(|_| input.parse::<Token![=]>())?;
                path = Some(Path::parse_mod_style(input)?);
            } else {
                input.parse::<TokenTree>()?;
            }
        }
        Ok(path)
    };
    let given =
        named(attributes, name).find_map(|attribute| attribute.parse_args_with(find).ok()?);
    match given {
        Some(module) if name == "logos" => quote!(#module::__root),
        Some(path) => path.into_token_stream(),
        None => quote!(::regex_aot),
    }
}

/// Lets `read` read each item of each `#[name(item, …)]`.
pub fn for_each_item(
    attributes: &[Attribute],
    name: &str,
    read: &mut dyn FnMut(ParseStream) -> syn::Result<()>,
) -> syn::Result<()> {
    let mut list = |input: ParseStream| {
        while !input.is_empty() {
            read(input)?;
            more(input)?;
        }
        Ok(())
    };
    named(attributes, name).try_for_each(|attribute| attribute.parse_args_with(&mut list))
}

/// Whether warnings are to be shown for an item. What is derived lies beside the item and not in it,
/// so rustc does not apply an `#[allow(deprecated)]` on it.
pub fn wants_warnings(attributes: &[Attribute]) -> bool {
    let lists = named(attributes, "allow").filter_map(|it| it.meta.require_list().ok());
    let mut lints = lists.flat_map(|list| list.tokens.clone());
    !lints.any(|it| matches!(it, TokenTree::Ident(it) if it == "deprecated" || it == "warnings"))
}

fn named<'a>(attributes: &'a [Attribute], name: &str) -> impl Iterator<Item = &'a Attribute> {
    attributes.iter().filter(move |attribute| attribute.path().is_ident(name))
}

/// `impl<…> Trait for Name<…> where …`, with more `parameters` and `bounds`, each ending in a comma.
pub fn impl_header(
    DeriveInput { ident, generics, .. }: &DeriveInput,
    parameters: &TokenStream,
    implemented: &TokenStream,
    bounds: &TokenStream,
) -> TokenStream {
    let (own, arguments, where_clause) = generics.split_for_impl();
    let own = Vec::from_iter(own.to_token_stream());
    let inside_brackets = own.get(1..own.len().saturating_sub(1)).unwrap_or_default();
    let written = where_clause.map(|clause| &clause.predicates);
    quote!(impl<#parameters #(#inside_brackets)*> #implemented for #ident #arguments where #bounds #written)
}
