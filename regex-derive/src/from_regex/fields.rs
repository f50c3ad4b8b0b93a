//! Pairs each field with its group, and refuses those that do not fit.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use regex_compile::Haystack;
use regex_compile::syntax::{Node, Parsed};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, ExprPath, Field, Fields, Member, Type};

use super::attribute::FieldAttribute;
use super::{groups, types};
use crate::compile::Compiler;
use crate::item::wants_warnings;
use crate::text::Text;

/// A field, and how it is read.
pub struct Binding<'a> {
    member: Member,
    /// The name that errors use.
    name: String,
    /// The first of these that takes part is read.
    groups: Vec<usize>,
    absence: Absence<'a>,
    /// The compiled pattern at which the text is cut into items.
    separator: Option<TokenStream>,
    reader: Reader<'a>,
}

/// What a field is if its group takes no part.
enum Absence<'a> {
    Impossible,
    None,
    Default(&'a Type),
}

/// What makes a value, or one item of it, from text.
enum Reader<'a> {
    BorrowStr,
    BorrowBytes,
    FromStr(&'a Type),
    Nested(&'a Type),
    With(ExprPath),
}

impl Binding<'_> {
    /// `field: value`, read from the variable `__captures`.
    pub fn initializer(&self, helpers: &TokenStream) -> TokenStream {
        let Self { member, name, groups, .. } = self;
        // A type or a function that does not fit is reported where it is written.
        let message = |span| quote_spanned!(span=> |__error| #helpers::Cause(__error).message());
        let mut read = match &self.reader {
            Reader::BorrowStr => quote!(#helpers::borrowed_str),
            Reader::BorrowBytes => quote!(#helpers::borrowed),
            Reader::FromStr(ty) => {
                let message = message(ty.span());
                quote_spanned!(ty.span()=> |__field| __field.parsed::<#ty>(#message))
            }
            Reader::Nested(ty) => quote_spanned!(ty.span()=> #helpers::Field::nested::<#ty>),
            Reader::With(path) => {
                let message = message(path.span());
                quote_spanned!(path.span()=> |__field| __field.checked(#path(__field.text), #message))
            }
        };
        if let Some(separator) = &self.separator {
            read = quote!(|__field| __field.split(#separator, #read));
        }
        let (first, others) = (groups[0], &groups[1..]);
        let group = quote!(__captures.get(#first) #(.or(__captures.get(#others)))*);
        let value = quote!(#helpers::field(#group, #name, #read)?);
        match self.absence {
            Absence::Impossible => quote!(#member: #helpers::required(#value)?),
            Absence::None => quote!(#member: #value),
            Absence::Default(ty) => quote_spanned!(ty.span()=> #member: #value.unwrap_or_default()),
        }
    }

    /// What a generic type's `where` clause needs for this field, each with a comma after it.
    pub fn bounds(&self, implemented: &TokenStream) -> TokenStream {
        let mut bounds = match self.reader {
            Reader::FromStr(ty) => quote!(#ty: ::core::str::FromStr,),
            Reader::Nested(ty) => quote!(#ty: #implemented,),
            Reader::BorrowStr | Reader::BorrowBytes | Reader::With(_) => quote!(),
        };
        if let Absence::Default(ty) = self.absence {
            bounds.extend(quote!(#ty: ::core::default::Default,));
        }
        bounds
    }
}

/// Pairs `fields` with the groups of `pattern`: by name, or in a tuple by position.
pub fn bind<'a>(
    fields: &'a Fields,
    pattern: &Text,
    compiler: &Compiler,
) -> syn::Result<Vec<Binding<'a>>> {
    let (parsed, mut bindings) = (compiler.parse(pattern)?, Vec::new());
    for (field, member) in fields.iter().zip(fields.members()) {
        bindings.push(bind_one(field, member, &parsed, compiler, pattern.warns)?);
    }
    for (index, name) in parsed.names.iter().enumerate().skip(1) {
        let message = match (name, fields) {
            _ if bindings.iter().any(|binding| binding.groups.contains(&index)) => continue,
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

fn bind_one<'a>(
    field: &'a Field,
    member: Member,
    pattern: &Parsed,
    compiler: &Compiler,
    warns: bool,
) -> syn::Result<Binding<'a>> {
    let mut attribute = FieldAttribute::read(&field.attrs)?;
    let (name, groups) = name_and_groups(field, &member, pattern)?;
    let inner = types::option_argument(&field.ty);
    let (mut ty, mut separator) = (inner.unwrap_or(&field.ty), None);
    if let Some(split) = &mut attribute.split {
        split.warns = warns && wants_warnings(&field.attrs);
        let message = "`split` fills a collection, such as `Vec<T>`";
        ty = types::container(ty).ok_or_else(|| Error::new_spanned(ty, message))?.1;
        separator = Some(compile_separator(split, compiler)?);
    }
    let reader = match attribute.with {
        Some(path) => Reader::With(path),
        None if types::is_vec(ty) => {
            let message = "a group is one text, and a repeated group keeps only its last\n\
                           help: put the whole list in the group, and cut it with \
                           `#[regex(split = \",\")]` or read it with `#[regex(with = function)]`";
            return Err(Error::new_spanned(ty, message));
        }
        None if attribute.nested => Reader::Nested(ty),
        None => match types::borrowed(ty, compiler.options.haystack)? {
            Some(Haystack::Bytes) => Reader::BorrowBytes,
            Some(_) => Reader::BorrowStr,
            None => Reader::FromStr(ty),
        },
    };
    let root = pattern.second_pass.as_ref().map_or(&pattern.root, |pass| &pass.written);
    let absence = match inner {
        Some(_) => Absence::None,
        None if attribute.default => Absence::Default(&field.ty),
        None if groups::are_certain(root, &groups) => Absence::Impossible,
        None => {
            let message = format!(
                "the group of field `{name}` may take no part in a match\n\
                 help: wrap the field's type in `Option<…>`, or mark it `#[regex(default)]`"
            );
            return Err(Error::new_spanned(&field.ty, message));
        }
    };
    Ok(Binding { member, name, groups, absence, separator, reader })
}

fn name_and_groups(
    field: &Field,
    member: &Member,
    pattern: &Parsed,
) -> syn::Result<(String, Vec<usize>)> {
    let (at, count) = match member {
        Member::Unnamed(position) => (position.index as usize, pattern.names.len() - 1),
        Member::Named(ident) => {
            let name = ident.unraw().to_string();
            let groups =
                groups::named(pattern, &name).map_err(|it| Error::new(ident.span(), it))?;
            return Ok((name, groups));
        }
    };
    if at < count {
        return Ok((at.to_string(), vec![at + 1]));
    }
    let note = if count == 0 { "; under `boolean` only named groups count" } else { "" };
    let remedy = format!("a tuple takes groups in order, and the pattern has {count}{note}");
    Err(Error::new_spanned(field, format!("field {at} has no group\nhelp: {remedy}")))
}

fn compile_separator(separator: &Text, compiler: &Compiler) -> syn::Result<TokenStream> {
    if compiler.parse(separator)?.root == Node::Empty {
        let remedy = r"under `ignore_whitespace`, write a space as `\x20`";
        return Err(separator.error(format!("this separator is empty\nhelp: {remedy}")));
    }
    compiler.regex(separator)
}
