//! The macros that search at once, such as `regex_captures!`.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use regex_compile::{Haystack, Options};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Token};

use crate::compile::Compiler;
use crate::text::Text;

/// The macro called `name`. Where two arguments follow the pattern, each is one token.
pub fn expand(krate: &TokenStream, name: &str, input: ParseStream) -> syn::Result<TokenStream> {
    if name == "switch" {
        return switch(krate, &Vec::from_iter(input.parse::<TokenStream>()?));
    }
    let reads_groups = !matches!(name, "is_match" | "find" | "captures_iter");
    let (search, comma) = (Search::parse(krate, input, reads_groups)?, input.parse::<Token![,]>()?);
    let (Search { regex, as_text, .. }, rest) = (&search, input.parse::<TokenStream>()?);
    Ok(match (name, &Vec::from_iter(rest.clone())[..]) {
        ("find", _) => quote!((#regex).find(#rest).map(|__found| __found.#as_text())),
        ("captures", _) => {
            let groups = search.groups();
            quote!((#regex).captures(#rest).map(|__captures| (#groups)))
        }
        ("replace", [text, replacer]) => search.replace(text, 1, replacer),
        ("replace_all", [text, replacer]) => search.replace(text, 0, replacer),
        ("when", [text, body]) => {
            let arm = search.arm(&quote!(#text), &quote!(#body), comma.span);
            quote!({ #arm { ::core::option::Option::None } })
        }
        ("captures_iter", _) => quote!((#regex).captures_iter(#rest)),
        _ => quote!((#regex).is_match(#rest)),
    })
}

/// `text, pattern => body, …`. No expression has `=>` outside brackets, so the arrows divide it.
fn switch(krate: &TokenStream, tokens: &[TokenTree]) -> syn::Result<TokenStream> {
    let starts_arm =
        |arm: &[TokenTree]| matches!(arm, [_, a, b, ..] if is_punct(a, '=') && is_punct(b, '>'));
    let mut starts = Vec::from_iter((0..tokens.len()).filter(|&at| starts_arm(&tokens[at..])));
    starts.push(tokens.len());
    let mut searches = Vec::new();
    for pattern in starts.iter().filter_map(|&start| tokens.get(start)) {
        searches.push(
            (|input: ParseStream| Search::parse(krate, input, true)).parse2(quote!(#pattern))?,
        );
    }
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
    for (search, bounds) in searches.iter().zip(starts.windows(2)) {
        let body = match tokens.get(bounds[0] + 3..bounds[1]).unwrap_or_default() {
            [body @ .., comma] if is_punct(comma, ',') => body,
            body => body,
        };
        if body.is_empty() {
            return Err(Error::new(
                tokens[bounds[0]].span(),
                "this arm has no value after its `=>`",
            ));
        }
        arms.extend(search.arm(&text, &quote!(#(#body)*), comma.span()));
    }
    Ok(quote!({ #arms { ::core::option::Option::None } }))
}

/// A compiled pattern, and what it takes to read its groups.
struct Search {
    regex: TokenStream,
    /// The name of each group, group 0 included, if groups are read.
    names: Vec<Option<String>>,
    /// The path of the type `Captures`.
    captures: TokenStream,
    /// The method of `Match` that gives its text.
    as_text: TokenStream,
}

impl Search {
    fn parse(krate: &TokenStream, input: ParseStream, reads_groups: bool) -> syn::Result<Self> {
        let mut options = Options::default();
        let pattern = Text::parse_with_flags(input, &mut options)?;
        let is_bytes = options.haystack == Haystack::Bytes;
        let compiler = Compiler::new(krate, options, &[])?;
        let captures = compiler.public("Captures");
        Ok(Self {
            names: if reads_groups { compiler.parse(&pattern)?.names } else { Vec::new() },
            regex: compiler.regex(&pattern)?,
            captures: quote!(#krate::#captures),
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
    fn replace(&self, text: &TokenTree, limit: usize, replacer: &TokenTree) -> TokenStream {
        let (Self { regex, captures, .. }, groups) = (self, self.groups());
        if !is_closure(replacer) {
            return quote!((#regex).replacen(#text, #limit, #replacer));
        }
        quote!((#regex).replacen(#text, #limit, |__captures: &#captures<'_>| {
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
                #[allow(unreachable_code, clippy::diverging_sub_expression)]
                ::core::option::Option::Some(#body)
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
