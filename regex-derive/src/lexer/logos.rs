//! `#[logos(…)]`, and the generic parameters of an enum that has it.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{
    DeriveInput, Error, GenericParam, Ident, Lifetime, LitBool, LitByteStr, LitStr, Token, Type,
};

use super::Header;
use super::attribute::{LexerAttribute, pattern, value};
use crate::item::for_each_item;
use crate::settings::Piece;

/// What the attributes say of the generic parameters.
#[derive(Default)]
struct Parameters {
    /// `lifetime = 'a`, or for `lifetime = none`, a new one.
    lifetime: Option<Lifetime>,
    /// Each `type T = Type`.
    types: Vec<(Ident, Type)>,
}

pub fn read(input: &DeriveInput, krate: &TokenStream) -> syn::Result<(LexerAttribute, Header)> {
    let mut outer = LexerAttribute { follows_logos: true, ..LexerAttribute::default() };
    let mut parameters = Parameters::default();
    for_each_item(&input.attrs, "logos", &mut |item| read_item(item, &mut outer, &mut parameters))?;
    // logos accepts `ignore(case)` on a `skip`, to no effect.
    outer.skips.iter_mut().for_each(|skip| skip.heed_case());
    Ok((outer, parameters.header(input, krate)?))
}

fn read_item(
    input: ParseStream,
    outer: &mut LexerAttribute,
    parameters: &mut Parameters,
) -> syn::Result<()> {
    let name = Ident::parse_any(&input.fork())?;
    if ["skip", "extras", "error", "crate"].iter().any(|shared| name == shared) {
        return outer.parse_item(input);
    }
    Ident::parse_any(input)?;
    match name.to_string().as_str() {
        "utf8" => outer.is_bytes = !value::<LitBool>(input)?.value,
        // Only with its feature `debug` does logos draw anything.
        "export_dir" => _ = value::<LitStr>(input)?,
        "subpattern" => {
            let name = Ident::parse_any(input)?;
            input.parse::<Token![=]>()?;
            // A piece keeps the mode of its own literal, and a byte string has brought its flag.
            let flag = if input.peek(LitByteStr) { "" } else { "(?u)" };
            let mut text = pattern(input, false)?;
            text.value.insert_str(0, flag);
            outer.settings.pieces.push(Piece { name, text });
        }
        "type" => parameters.types.push((input.parse()?, value(input)?)),
        "lifetime" => {
            input.parse::<Token![=]>()?;
            let is_new = input.parse::<Option<Ident>>()?.is_some_and(|word| word == "none");
            parameters.lifetime =
                Some(if is_new { lifetime("'__source") } else { input.parse()? });
        }
        _ => {
            let message = format!(
                "`#[logos]` has no setting `{name}`\n\
                 help: it takes `skip`, `extras`, `error`, `subpattern`, `utf8`, `type`, `lifetime` \
                 and `crate`; `regex_aot::Lexer` has more"
            );
            return Err(Error::new(name.span(), message));
        }
    }
    Ok(())
}

fn lifetime(name: &str) -> Lifetime {
    Lifetime::new(name, Span::call_site())
}

impl Parameters {
    /// Unless one is chosen, the text's lifetime is called `'s` and stands for every other.
    fn header(&self, input: &DeriveInput, krate: &TokenStream) -> syn::Result<Header> {
        let source = self.lifetime.clone().unwrap_or_else(|| lifetime("'s"));
        let (mut declared, mut arguments) = (Vec::new(), Vec::new());
        for parameter in &input.generics.params {
            let argument = match parameter {
                GenericParam::Lifetime(own) => {
                    declared.extend(self.lifetime.is_some().then_some(own));
                    Some(own.lifetime.to_token_stream())
                }
                GenericParam::Type(own) => {
                    let given = self.types.iter().find(|(name, _)| *name == own.ident);
                    given.map(|(_, ty)| ty.to_token_stream())
                }
                GenericParam::Const(_) => None,
            };
            let message = "this parameter needs a type\nhelp: add `#[logos(type T = Type)]`";
            let argument = argument.ok_or_else(|| Error::new_spanned(parameter, message))?;
            arguments.push(if self.lifetime.is_some() { argument } else { with_source(argument) });
        }
        let added = declared.iter().all(|own| own.lifetime != source).then(|| quote!(#source,));
        let name = &input.ident;
        let code = quote! {
            impl<#added #(#declared),*> #krate::Lexer<#source> for #name<#(#arguments),*>
        };
        Ok(Header { code, lifetime: source.into_token_stream() })
    }
}

/// A type in which each lifetime, whether it is written or left out of a reference, is `'s`.
fn with_source(ty: TokenStream) -> TokenStream {
    let (mut tokens, mut made) = (ty.into_iter().peekable(), TokenStream::new());
    let is =
        |token: &TokenTree, mark| matches!(token, TokenTree::Punct(it) if it.as_char() == mark);
    while let Some(token) = tokens.next() {
        if let TokenTree::Group(group) = &token {
            Group::new(group.delimiter(), with_source(group.stream())).to_tokens(&mut made);
        } else if is(&token, '\'') {
            tokens.next();
            lifetime("'s").to_tokens(&mut made);
        } else {
            token.to_tokens(&mut made);
            if is(&token, '&') && !tokens.peek().is_some_and(|next| is(next, '\'')) {
                lifetime("'s").to_tokens(&mut made);
            }
        }
    }
    made
}
