//! `#[lexer(…)]`, `#[token(…)]` and `#[regex(…)]`.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{
    Attribute, Error, Ident, LitBool, LitByteStr, LitInt, Path, Token, Type, parenthesized, token,
};

use crate::item::for_each_item;
use crate::settings::{Settings, given_twice, more};
use crate::text::Text;

const IGNORE_CASE: &str = "(?i)";

/// One pattern, and what is to be done where it matches.
pub struct Rule {
    pub pattern: Text,
    /// For a `#[token]`, the bytes of its text.
    pub literal_len: Option<usize>,
    pub priority: Option<usize>,
    ignores_case: bool,
    pub callback: Option<TokenStream>,
}

/// What all the `#[lexer]` attributes of an enum say.
#[derive(Default)]
pub struct LexerAttribute {
    pub skips: Vec<Rule>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<TokenStream>,
    pub is_bytes: bool,
    pub settings: Settings,
    /// Whether they are `#[logos]` attributes instead.
    pub follows_logos: bool,
}

impl LexerAttribute {
    pub fn read(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut merged = Self::default();
        for_each_item(attributes, "lexer", &mut |input| merged.parse_item(input)).map(|()| merged)
    }

    pub fn parse_item(&mut self, input: ParseStream) -> syn::Result<()> {
        let name = Ident::parse_any(&input.fork()).map(|name| (name.to_string(), name.span()));
        let (name, span) = name.map_err(|error| {
            Error::new(error.span(), "expected a setting, such as `skip \"…\"`")
        })?;
        let refusal = match name.as_str() {
            "match_kind" => Some("in a lexer the longest match always wins"),
            "subpattern" => Some("write `define(name = \"…\")`, and use it as `(?&name)`"),
            "utf8" | "source" => Some("a lexer reads `str`, or with `#[lexer(bytes)]`, `[u8]`"),
            _ => None,
        };
        if let Some(help) = refusal {
            return Err(Error::new(span, format!("a lexer has no setting `{name}`\nhelp: {help}")));
        }
        if !["skip", "extras", "error", "bytes", "crate"].contains(&name.as_str()) {
            return self.settings.parse_one(input);
        }
        Ident::parse_any(input)?;
        let is_repeated = match name.as_str() {
            "skip" if input.peek(token::Paren) => {
                let list;
                parenthesized!(list in input);
                self.skips.push(Rule::parse(&list, false)?);
                false
            }
            "skip" => {
                input.parse::<Option<Token![=]>>()?;
                self.skips.push(Rule::plain(input, false)?);
                false
            }
            "extras" => self.extras.replace(value(input)?).is_some(),
            "error" if input.peek(token::Paren) => {
                let list;
                parenthesized!(list in input);
                let error = list.parse()?;
                self.error_callback = more(&list)?.then(|| named_callback(&list)).transpose()?;
                more(&list)?;
                self.error.replace(error).is_some()
            }
            "error" => self.error.replace(value(input)?).is_some(),
            "bytes" => std::mem::replace(&mut self.is_bytes, true),
            _ => input
                .parse::<Token![=]>()
                .and_then(|_| Path::parse_mod_style(input))
                .map(|_| false)?,
        };
        if is_repeated { Err(given_twice(&name, span)) } else { Ok(()) }
    }
}

impl Rule {
    /// The rules of a variant, in the order of its attributes.
    pub fn of_variant(attributes: &[Attribute]) -> syn::Result<Vec<Self>> {
        let mut rules = Vec::new();
        for attribute in attributes {
            let is_literal = attribute.path().is_ident("token");
            if is_literal || attribute.path().is_ident("regex") {
                rules.push(
                    attribute
                        .parse_args_with(|input: ParseStream| Self::parse(input, is_literal))?,
                );
            }
        }
        Ok(rules)
    }

    /// Reads `"pattern"` alone.
    fn plain(input: ParseStream, is_literal: bool) -> syn::Result<Self> {
        let (written, pattern) = (input.fork(), pattern(input, is_literal)?);
        let len = || match written.parse::<Option<LitByteStr>>()? {
            Some(bytes) => Ok(bytes.value().len()),
            None => written.parse::<Text>().map(|text| text.value.len()),
        };
        let literal_len = is_literal.then(len).transpose()?;
        Ok(Self { pattern, literal_len, priority: None, ignores_case: false, callback: None })
    }

    /// Takes back `ignore(case)`.
    pub fn heed_case(&mut self) {
        if std::mem::take(&mut self.ignores_case) {
            self.pattern.value.drain(..IGNORE_CASE.len());
        }
    }

    /// Reads `"pattern", callback, setting…`.
    fn parse(input: ParseStream, is_literal: bool) -> syn::Result<Self> {
        let (mut rule, mut seen) = (Self::plain(input, is_literal)?, Vec::new());
        while more(input)? {
            let (span, word) = (input.span(), Ident::parse_any(&input.fork()).ok());
            let is_alone = input.peek2(Token![,]) || is_last(input);
            let name = match word.map(|word| word.to_string()) {
                Some(word)
                    if input.peek2(Token![=]) || word == "ignore" && input.peek2(token::Paren) =>
                {
                    word
                }
                Some(word) if word == "case_insensitive" && is_alone => word,
                _ => "callback".to_owned(),
            };
            if seen.contains(&name) {
                return Err(given_twice(&name, span));
            }
            rule.parse_setting(input, &name, span)?;
            seen.push(name);
        }
        Ok(rule)
    }

    fn parse_setting(&mut self, input: ParseStream, name: &str, span: Span) -> syn::Result<()> {
        if name == "callback" {
            self.callback = Some(named_callback(input)?);
            return Ok(());
        }
        Ident::parse_any(input)?;
        let ignores_case = match name {
            "priority" => {
                self.priority = Some(value::<LitInt>(input)?.base10_parse()?);
                false
            }
            // A greedy `.*` is no slower here than anything else, so it needs no permission.
            "allow_greedy" => value::<LitBool>(input).map(|_| false)?,
            "case_insensitive" => !input.peek(Token![=]) || value::<LitBool>(input)?.value,
            "ignore" => {
                let list;
                parenthesized!(list in input);
                let what = Ident::parse_any(&list)?;
                if what != "case" {
                    return Err(Error::new(what.span(), "only `case` can be ignored"));
                }
                more(&list).map(|_| true)?
            }
            _ => {
                let message = format!(
                    "a token has no setting `{name}`\n\
                     help: it takes a callback, `priority = N` and `case_insensitive`; \
                     other options go in `#[lexer(…)]`, or in the pattern as flags"
                );
                return Err(Error::new(span, message));
            }
        };
        if ignores_case {
            self.pattern.value.insert_str(0, IGNORE_CASE);
            self.ignores_case = true;
        }
        Ok(())
    }
}

fn is_last(input: ParseStream) -> bool {
    input.cursor().token_tree().is_some_and(|(_, rest)| rest.eof())
}

/// Reads `= value`.
pub fn value<T: syn::parse::Parse>(input: ParseStream) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// Reads a pattern, or text that is to match as it stands. A byte string is about bytes.
pub fn pattern(input: ParseStream, is_literal: bool) -> syn::Result<Text> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || !c.is_ascii() && !c.is_whitespace();
    let escaped = |c: char| match c {
        _ if is_plain(c) => c.to_string(),
        '!'..='/' | ':' | ';' | '=' | '?' | '@' | '['..='`' | '{'..='~' => format!("\\{c}"),
        _ => format!("\\x{{{:X}}}", u32::from(c)),
    };
    if input.peek(LitByteStr) {
        let literal: LitByteStr = input.parse()?;
        let spelt = literal.value().into_iter().map(|byte| match byte {
            0x80.. => format!("\\x{byte:02X}"),
            _ if is_literal => escaped(byte.into()),
            _ => char::from(byte).to_string(),
        });
        return Ok(Text::written_as(format!("(?-u){}", String::from_iter(spelt)), &literal));
    }
    let mut text: Text = input.parse()?;
    if is_literal {
        text.value = text.value.chars().map(escaped).collect();
    }
    Ok(text)
}

/// Reads a path or a closure, with or without `callback =`. It ends at a comma that is in no
/// brackets, no `::<…>` and no closure's parameters.
fn named_callback(input: ParseStream) -> syn::Result<TokenStream> {
    if input.peek(Ident) && input.peek2(Token![=]) {
        let name: Ident = input.parse()?;
        if name != "callback" {
            return Err(Error::new(name.span(), "expected a callback"));
        }
        input.parse::<Token![=]>()?;
    }
    let (mut tokens, mut bars, mut depth) = (TokenStream::new(), 0, 0_usize);
    let (mut last_two, mut is_in_return_type) = ([' '; 2], false);
    let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
    while !input.is_empty() && (depth > 0 || (is_closure && bars < 2) || !input.peek(Token![,])) {
        let token: TokenTree = input.parse()?;
        let mark = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
        // A closure with a return type has a block, so every `<` before that is a bracket.
        match (last_two, mark) {
            (_, '|') => bars += 1,
            ([_, last], '<') if last == ':' || depth > 0 || is_in_return_type => depth += 1,
            ([before, '-'], '>') => is_in_return_type |= before == '|',
            (_, '>') => depth = depth.saturating_sub(1),
            _ => {}
        }
        last_two = [last_two[1], mark];
        tokens.extend([token]);
    }
    Ok(tokens)
}
