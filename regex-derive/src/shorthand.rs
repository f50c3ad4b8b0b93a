//! The macros that search at once, such as `regex_captures!`.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use regex_compile::{Haystack, Options};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident};

use crate::compile::Compiler;
use crate::text::Text;

/// The name of a macro, and its arguments. All but `regex_switch!` make one token of each.
pub fn expand(krate: &TokenStream, input: ParseStream) -> syn::Result<TokenStream> {
    let name: Ident = input.parse()?;
    let arguments = Vec::from_iter(input.parse::<TokenStream>()?);
    let search = |pattern| Search::new(krate, pattern);
    match (name.to_string().as_str(), &arguments[..]) {
        ("find", [pattern, text]) => {
            let Search { regex, as_text, .. } = search(pattern)?;
            Ok(quote!((#regex).find(#text).map(|__found| __found.#as_text())))
        }
        ("captures", [pattern, text]) => {
            let search = search(pattern)?;
            let (regex, groups) = (&search.regex, search.groups());
            Ok(quote!((#regex).captures(#text).map(|__captures| (#groups))))
        }
        ("replace", [limit, pattern, text, replacer]) => {
            Ok(search(pattern)?.replace(krate, text, limit, replacer))
        }
        ("when", [pattern, comma, text, body]) if is_punct(comma, ',') => {
            let arm = search(pattern)?.arm(&quote!(#text), &quote!(#body), comma.span());
            Ok(quote!({ #arm { ::core::option::Option::None } }))
        }
        ("switch", tokens) => switch(krate, tokens),
        _ => Err(Error::new(Span::call_site(), "expected a string literal, and then a comma")),
    }
}

/// `text, pattern => body, …`. No expression has `=>` outside brackets, so the arrows divide it.
fn switch(krate: &TokenStream, tokens: &[TokenTree]) -> syn::Result<TokenStream> {
    let starts_arm =
        |arm: &[TokenTree]| matches!(arm, [_, a, b, ..] if is_punct(a, '=') && is_punct(b, '>'));
    let mut starts = Vec::from_iter((0..tokens.len()).filter(|&at| starts_arm(&tokens[at..])));
    starts.push(tokens.len());
    let (text, comma) = match &tokens[..starts[0]] {
        [text @ .., comma] if !text.is_empty() && is_punct(comma, ',') => {
            (quote!(#(#text)*), comma)
        }
        _ => {
            let message = "expected the text, a comma, and arms such as `\"pattern\" => value`";
            return Err(Error::new(Span::call_site(), message));
        }
    };
    let mut arms = TokenStream::new();
    for bounds in starts.windows(2) {
        let pattern = &tokens[bounds[0]];
        let body = match tokens.get(bounds[0] + 3..bounds[1]).unwrap_or_default() {
            [body @ .., comma] if is_punct(comma, ',') => body,
            body => body,
        };
        if body.is_empty() {
            return Err(Error::new(pattern.span(), "this arm has no value after its `=>`"));
        }
        arms.extend(Search::new(krate, pattern)?.arm(&text, &quote!(#(#body)*), comma.span()));
    }
    Ok(quote!({ #arms { ::core::option::Option::None } }))
}

/// A compiled pattern, and what it takes to read its groups.
struct Search {
    regex: TokenStream,
    /// The name of each group, group 0 included.
    names: Vec<Option<String>>,
    is_bytes: bool,
    /// The method of `Match` that gives its text.
    as_text: TokenStream,
}

impl Search {
    fn new(krate: &TokenStream, pattern: &TokenTree) -> syn::Result<Self> {
        let mut options = Options::default();
        let read = |input: ParseStream| Text::parse_with_flags(input, &mut options);
        let pattern = read.parse2(pattern.clone().into())?;
        let is_bytes = options.haystack == Haystack::Bytes;
        let compiler = Compiler::new(krate, options, &[])?.with_warnings(true);
        Ok(Self {
            names: compiler.run(&pattern, regex_compile::syntax::parse)?.names,
            regex: compiler.regex(&pattern)?,
            is_bytes,
            as_text: if is_bytes { quote!(as_bytes) } else { quote!(as_str) },
        })
    }

    /// The text of a group of `__captures`, which is empty if it took no part.
    fn group(&self, index: usize) -> TokenStream {
        let as_text = &self.as_text;
        quote!(__captures.get(#index).map(|__group| __group.#as_text()).unwrap_or_default())
    }

    fn groups(&self) -> TokenStream {
        let groups = (0..self.names.len()).map(|index| self.group(index));
        quote!(#(#groups),*)
    }

    /// A closure that is written in place takes the text of each group; anything else is a `Replacer`.
    fn replace(
        &self,
        krate: &TokenStream,
        text: &TokenTree,
        limit: &TokenTree,
        replacer: &TokenTree,
    ) -> TokenStream {
        let (regex, groups) = (&self.regex, self.groups());
        if !is_closure(replacer) {
            return quote!((#regex).replacen(#text, #limit, #replacer));
        }
        let module = self.is_bytes.then(|| quote!(bytes::));
        quote!((#regex).replacen(#text, #limit, |__captures: &#krate::#module Captures<'_>| {
            let mut __replace = #replacer;
            __replace(#groups)
        }))
    }

    /// `if … { Some(body) } else`, with a variable for each named group. They are visible to code
    /// that was written where `scope` was.
    fn arm(&self, text: &TokenStream, body: &TokenStream, scope: Span) -> TokenStream {
        let mut variables = TokenStream::new();
        for (index, name) in self.names.iter().enumerate() {
            if let Some(name) = name.as_deref().filter(|name| is_identifier(name)) {
                let (name, group) = (Ident::new_raw(name, scope), self.group(index));
                variables.extend(quote! {
                    #[allow(unused_variables, non_snake_case)]
                    let #name = #group;
                });
            }
        }
        let regex = &self.regex;
        let test = if variables.is_empty() {
            quote!((#regex).is_match(#text))
        } else {
            quote!(let ::core::option::Option::Some(__captures) = (#regex).captures(#text))
        };
        quote! {
            if #test {
                #variables
                #[allow(clippy::diverging_sub_expression)]
                let __value = #body;
                #[allow(unreachable_code)]
                { ::core::option::Option::Some(__value) }
            } else
        }
    }
}

fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

fn is_closure(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().is_some_and(|first| is_closure(&first))
        }
        TokenTree::Ident(keyword) => keyword == "move",
        _ => is_punct(token, '|'),
    }
}

/// A group's name may also hold `.`, `[` and `]`, or be a word that not even `r#` makes a variable.
fn is_identifier(name: &str) -> bool {
    name.chars().all(|c| c == '_' || c.is_alphabetic() || c.is_ascii_digit())
        && !["_", "self", "Self", "super", "crate"].contains(&name)
}
