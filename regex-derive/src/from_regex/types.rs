//! What can be told of a field's type from how it is written.

use syn::{Error, GenericArgument, Ident, PathArguments, Type};

/// Whether `ty` is `&str`. No other reference can be read.
pub fn is_borrowed(ty: &Type) -> syn::Result<bool> {
    let Type::Reference(reference) = bare(ty) else { return Ok(false) };
    let is_str = matches!(bare(&reference.elem), Type::Path(it)
        if it.path.segments.last().is_some_and(|last| last.ident == "str"));
    let is_static = reference.lifetime.as_ref().is_some_and(|it| it.ident == "static");
    if is_str && !is_static && reference.mutability.is_none() {
        return Ok(true);
    }
    let message = "a field can borrow the text only as `&'h str`, for a lifetime parameter `'h`\n\
                   help: or use an owned type that implements `FromStr`, such as `String`";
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
