//! What is done with each token, and the numbers by which the automaton asks for it.
//!
//! Variants that need no callback come first, and are chosen by a `match` of their own, which the
//! optimiser makes a table of. One `match` for all would be a jump that is often mispredicted.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, Variant};

use super::Member;

/// The kinds of action, in the order of their numbers.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Unit,
    Slice,
    Skip,
    Callback,
}

pub struct Actions<'m> {
    /// The number of each member's action.
    pub of_members: Vec<u32>,
    /// A member that has each action.
    members: Vec<&'m Member<'m>>,
    krate: &'m TokenStream,
    follows_logos: bool,
}

impl Member<'_> {
    pub fn is_skipped(&self) -> bool {
        self.kind() == Kind::Skip
    }

    fn kind(&self) -> Kind {
        let is_unit = self.variant.map(|variant| matches!(variant.fields, Fields::Unit));
        match (&self.rule.callback, is_unit) {
            (None, Some(true)) => Kind::Unit,
            (None, Some(false)) => Kind::Slice,
            (None, None) => Kind::Skip,
            (Some(_), _) => Kind::Callback,
        }
    }
}

impl<'m> Actions<'m> {
    pub fn new(all: &'m [Member<'m>], krate: &'m TokenStream, follows_logos: bool) -> Self {
        let (mut of_members, mut members) = (vec![0; all.len()], Vec::<&Member>::new());
        let name = |member: &'m Member| member.variant.map(|variant| &variant.ident);
        for kind in [Kind::Unit, Kind::Slice, Kind::Skip, Kind::Callback] {
            for (member, action) in all.iter().zip(&mut of_members) {
                if member.kind() == kind {
                    let is_alike =
                        |last: &&'m Member| last.kind() == kind && name(last) == name(member);
                    if kind == Kind::Callback || !members.last().is_some_and(is_alike) {
                        members.push(member);
                    }
                    *action = members.len() as u32 - 1;
                }
            }
        }
        Self { of_members, members, krate, follows_logos }
    }

    /// The methods `lex` and `report`, in which `parameter` declares `__tokens`.
    pub fn methods(&self, parameter: &TokenStream, error: &TokenStream) -> TokenStream {
        let (krate, mut tables, mut arms) = (self.krate, TokenStream::new(), TokenStream::new());
        let mut skipped = TokenStream::new();
        for (index, member) in self.members.iter().enumerate() {
            let (kind, action) = (member.kind(), Literal::usize_unsuffixed(index));
            let value = self.value(member);
            let is_last = self.members.get(index + 1).is_none_or(|next| next.kind() != kind);
            if kind == Kind::Skip {
                skipped = quote!(#action => #value,);
                continue;
            } else if !is_last || kind == Kind::Callback {
                arms.extend(quote!(#action => #value,));
                continue;
            }
            let slice = (kind == Kind::Slice).then(|| quote!(let __slice = __tokens.slice();));
            let (others, end) = (std::mem::take(&mut arms), index + 1);
            tables.extend(quote! {
                if __action < #end {
                    #slice
                    let __token = match __action { #others _ => #value };
                    return ::core::option::Option::Some(::core::result::Result::Ok(__token));
                }
            });
        }
        let reported = quote!(::core::option::Option<::core::result::Result<Self, #error>>);
        quote! {
            #[inline(always)]
            fn lex(#parameter) -> #reported {
                loop {
                    let __action = #krate::__private::next_action(__tokens);
                    #tables
                    match __action {
                        #skipped
                        #krate::__private::STOPPED => return ::core::option::Option::None,
                        _ => {}
                    }
                    let __reported = <Self as #krate::Lexer>::report(__action, __tokens);
                    if ::core::option::Option::is_some(&__reported) {
                        return __reported;
                    }
                }
            }

            #[inline]
            fn report(__action: ::core::primitive::usize, #parameter) -> #reported {
                match __action {
                    #arms
                    _ => ::core::option::Option::Some(::core::result::Result::Err(
                        <Self as #krate::Lexer>::error(__tokens),
                    )),
                }
            }
        }
    }

    /// What is reported for a member with a callback, and for any other, its token or `continue`.
    fn value(&self, Member { rule, variant }: &Member) -> TokenStream {
        let krate = self.krate;
        let (helpers, tokens, slice) =
            (quote!(#krate::__private), quote!(__tokens), quote!(__slice));
        // The fields of logos may name lifetimes and parameters that its `impl` does not have.
        let held = variant
            .and_then(|it| it.fields.iter().next())
            .map(|field| if self.follows_logos { quote!(_) } else { field.ty.to_token_stream() });
        let Some(callback) = &rule.callback else {
            return match (variant, held) {
                (Some(Variant { ident, fields, .. }), Some(held)) => {
                    let value = quote_spanned!(fields.span()=> <#held as #helpers::HoldsText<_>>::of(#slice));
                    quote!(Self::#ident(#value))
                }
                (Some(Variant { ident, .. }), None) => quote!(Self::#ident),
                (None, _) => quote!(continue),
            };
        };
        let outcome = self.call(callback);
        let Some(Variant { ident, .. }) = variant else {
            return quote_spanned! {callback.span()=>
                #helpers::SkipOutcome::error(#outcome).map(::core::result::Result::Err)
            };
        };
        let (held, variant) = match held {
            Some(held) => (held, quote!(Self::#ident)),
            None => (quote!(()), quote!(|()| Self::#ident)),
        };
        quote_spanned!(callback.span()=> #helpers::Outcome::<#held, Self>::report(#outcome, #variant, #tokens))
    }

    /// The outcome of `callback`.
    pub fn call(&self, callback: &TokenStream) -> TokenStream {
        let (krate, tokens) = (self.krate, quote!(__tokens));
        // A function that logos calls may take a shared reference.
        if self.follows_logos && !callback.to_string().contains('|') {
            return quote_spanned!(callback.span()=> #callback(#tokens));
        }
        let helpers = quote!(#krate::__private);
        quote_spanned!(callback.span()=> #helpers::call_back(#tokens, #callback))
    }
}
