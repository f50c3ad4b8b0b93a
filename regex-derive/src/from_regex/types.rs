//! What can be told of a field's type from how it is written.

use regex_compile::Haystack;
use syn::{Error, GenericArgument, Ident, PathArguments, Type};

/// What `ty` borrows of a `haystack`, if it is a reference. Only `&str` and `&[u8]` can be read.
pub fn borrowed(ty: &Type, haystack: Haystack) -> syn::Result<Option<Haystack>> {
    let Type::Reference(reference) = bare(ty) else { return Ok(None) };
    let is_named = |ty: &Type, name: &str| matches!(bare(ty), Type::Path(it) if it.path.segments.last().is_some_and(|it| it.ident == name));
    let is_bytes =
        matches!(bare(&reference.elem), Type::Slice(slice) if is_named(&slice.elem, "u8"));
    let is_static = reference.lifetime.as_ref().is_some_and(|it| it.ident == "static");
    let can_borrow = !is_static && reference.mutability.is_none();
    let message = match haystack {
        _ if can_borrow && is_named(&reference.elem, "str") => return Ok(Some(Haystack::Str)),
        Haystack::Bytes if can_borrow && is_bytes => return Ok(Some(Haystack::Bytes)),
        Haystack::Bytes => {
            "a field can borrow the text only as `&'h [u8]` or `&'h str`, for a lifetime parameter `'h`"
        }
        _ if is_bytes => {
            "a field can be `&[u8]` only if the type parses bytes\nhelp: put `bytes` beside the pattern"
        }
        _ => {
            "a field can borrow the text only as `&'h str`, for a lifetime parameter `'h`\n\
             help: or use an owned type that implements `FromStr`, such as `String`"
        }
    };
    Err(Error::new_spanned(ty, message))
}

/// The `Name` and the `T` of `Name<T>`.
pub fn container(ty: &Type) -> Option<(&Ident, &Type)> {
    let Type::Path(path) = bare(ty) else { return None };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(inner) => Some((&last.ident, inner)),
        _ => None,
    })
}

/// The `T` of `Option<T>`.
pub fn option_argument(ty: &Type) -> Option<&Type> {
    container(ty).filter(|(name, _)| *name == "Option").map(|(_, inner)| inner)
}

/// Whether `ty` is the standard `Vec<T>`, which has no `FromStr`.
pub fn is_vec(ty: &Type) -> bool {
    let Type::Path(path) = bare(ty) else { return false };
    let module = path.path.segments.iter().nth_back(1);
    container(ty).is_some_and(|(name, _)| name == "Vec")
        && module.is_none_or(|it| it.ident == "vec")
}

/// `ty` without parentheses, or the invisible ones that `macro_rules!` puts around a `$ty`.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}
