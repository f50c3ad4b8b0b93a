//! Pairs each field with its group, and refuses those that do not fit.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use regex_compile::syntax::{Node, Parsed};
use regex_compile::{Options, PatternError, nearest};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, Field, Fields, GenericArgument, Member, PathArguments, Type};

use super::attribute;
use crate::text::Text;

/// A group other than group 0.
pub struct Group {
    name: Option<String>,
    /// Whether it takes part in every match.
    certain: bool,
}

/// The groups of `pattern`, from group 1.
pub fn groups(pattern: &str, options: &Options) -> Result<Vec<Group>, PatternError> {
    let Parsed { root, names, .. } = regex_compile::syntax::parse(pattern, options)?;
    let mut groups: Vec<_> =
        names.into_iter().skip(1).map(|name| Group { name, certain: false }).collect();
    mark_certain(&root, &mut groups);
    Ok(groups)
}

/// Marks the groups that every match of `node` passes through. A group is written in one place,
/// so one inside a branch is missing from the others.
fn mark_certain(node: &Node, groups: &mut [Group]) {
    match node {
        Node::Repeat { min: 0, .. } => return,
        Node::Alternate(branches) if branches.len() > 1 => return,
        Node::Group { index, .. } => groups[*index as usize - 1].certain = true,
        _ => {}
    }
    node.children().iter().for_each(|child| mark_certain(child, groups));
}

/// A field, and how it is read.
pub struct Binding<'a> {
    member: Member,
    /// The name that errors use.
    name: String,
    group: usize,
    optional: bool,
    /// The type to parse, or `None` for `&str`.
    pub parsed: Option<&'a Type>,
}

impl Binding<'_> {
    /// `field: value`, read from the variable `captures`.
    pub fn initializer(&self, helpers: &TokenStream, captures: &TokenStream) -> TokenStream {
        let Self { member, name, group, .. } = self;
        let read = match (self.parsed, self.optional) {
            (None, false) => quote!(borrowed),
            (None, true) => quote!(maybe_borrowed),
            (Some(ty), false) => quote_spanned!(ty.span()=> parsed::<#ty>),
            (Some(ty), true) => quote_spanned!(ty.span()=> maybe_parsed::<#ty>),
        };
        quote!(#member: #helpers::#read(#captures.get(#group), #name)?)
    }
}

/// Pairs `fields` with the `groups` of `pattern`: by name, or in a tuple by position.
pub fn bind<'a>(
    fields: &'a Fields,
    groups: &[Group],
    pattern: &Text,
) -> syn::Result<Vec<Binding<'a>>> {
    let bindings = fields.iter().zip(fields.members()).map(|(it, at)| bind_one(it, at, groups));
    let bindings = bindings.collect::<syn::Result<Vec<_>>>()?;
    for (index, group) in (1..).zip(groups) {
        let message = match (&group.name, fields) {
            _ if bindings.iter().any(|binding| binding.group == index) => continue,
            // One group too many in a tuple would give the fields after it the wrong text.
            (_, Fields::Unnamed(_)) => format!("group {index} has no field"),
            (Some(name), _) => format!("the group `{name}` has no field"),
            (None, _) => continue,
        };
        let remedy = "add a field for it, or write it as `(?:…)` so that it does not capture";
        return Err(pattern.error(format!("{message}\nhelp: {remedy}")));
    }
    Ok(bindings)
}

fn bind_one<'a>(field: &'a Field, member: Member, groups: &[Group]) -> syn::Result<Binding<'a>> {
    if let Some(attribute) = attribute::ours(&field.attrs).next() {
        let message = "`#[regex]` goes on a struct, an enum or a variant, not on a field";
        return Err(Error::new_spanned(attribute, message));
    }
    let (name, at) = match &member {
        Member::Named(ident) => {
            let name = ident.unraw().to_string();
            let at = named_group(&name, groups).map_err(|it| Error::new(ident.span(), it))?;
            (name, at)
        }
        Member::Unnamed(position) => (position.index.to_string(), position.index as usize),
    };
    let Some(group) = groups.get(at) else {
        let note = if groups.is_empty() { "; under `boolean` only named groups count" } else { "" };
        let remedy =
            format!("a tuple takes groups in order, and the pattern has {}{note}", groups.len());
        return Err(Error::new_spanned(field, format!("field {at} has no group\nhelp: {remedy}")));
    };
    let inner = option_argument(&field.ty);
    if inner.is_none() && !group.certain {
        let message = format!(
            "the group of field `{name}` may take no part in a match\n\
             help: wrap the field's type in `Option<…>`"
        );
        return Err(Error::new_spanned(&field.ty, message));
    }
    let parsed = type_to_parse(inner.unwrap_or(&field.ty))?;
    Ok(Binding { member, name, group: at + 1, optional: inner.is_some(), parsed })
}

fn named_group(name: &str, groups: &[Group]) -> Result<usize, String> {
    groups.iter().position(|group| group.name.as_deref() == Some(name)).ok_or_else(|| {
        let remedy = match nearest(name, groups.iter().filter_map(|it| it.name.as_deref())) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("add `(?<{name}>…)` to the pattern"),
        };
        format!("the field `{name}` has no group\nhelp: {remedy}")
    })
}

/// `ty`, unless it is `&str`.
fn type_to_parse(ty: &Type) -> syn::Result<Option<&Type>> {
    let Type::Reference(reference) = bare(ty) else { return Ok(Some(ty)) };
    let is_str = matches!(bare(&reference.elem), Type::Path(it)
        if it.path.segments.last().is_some_and(|last| last.ident == "str"));
    let is_static = reference.lifetime.as_ref().is_some_and(|it| it.ident == "static");
    if is_str && !is_static && reference.mutability.is_none() {
        return Ok(None);
    }
    let message = "a field can borrow the text only as `&'h str`, for a lifetime parameter `'h`\n\
                   help: or use an owned type that implements `FromStr`, such as `String`";
    Err(Error::new_spanned(ty, message))
}

/// The `T` of `Option<T>`.
fn option_argument(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(ty) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    Some(inner)
}

/// `ty` without parentheses, or the invisible ones that `macro_rules!` puts around a `$ty`.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}
