//! The options that follow a pattern. Their names and values are the compiler's to judge.

use proc_macro2::Span;
use regex_compile::{OptionValue, Options};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, Lit, Token, parenthesized, token};

use crate::text::Text;

/// `name` or `name = value`.
pub struct Setting {
    pub name: Ident,
    value: OptionValue,
    value_span: Span,
}

/// `name = "pattern"`, inside `define(…)`.
pub struct Piece {
    pub name: Ident,
    pub text: Text,
}

/// Options as they were written.
#[derive(Default)]
pub struct Settings {
    pub values: Vec<Setting>,
    pub pieces: Vec<Piece>,
}

impl Settings {
    /// Reads `, option, option…` to the end of the input.
    pub fn parse_after_pattern(input: ParseStream) -> syn::Result<Self> {
        let mut settings = Self::default();
        while more(input)? {
            settings.parse_one(input)?;
        }
        Ok(settings)
    }

    /// Reads one option.
    pub fn parse_one(&mut self, input: ParseStream) -> syn::Result<()> {
        if Text::is_next(input) || !input.peek(Ident::peek_any) {
            return Err(input.error(
                "expected an option, such as `case_insensitive`\n\
                 help: to join pieces into one pattern, use `concat!`",
            ));
        }
        let name = Ident::parse_any(input)?.unraw();
        if name == "define" {
            return self.parse_pieces(input, &name);
        }
        if self.values.iter().any(|earlier| earlier.name == name) {
            let message = format!("the option `{name}` is given twice\nhelp: remove one");
            return Err(Error::new(name.span(), message));
        }
        let (value, value_span) = if input.parse::<Option<Token![=]>>()?.is_some() {
            parse_value(input)?
        } else {
            (OptionValue::Bool(true), name.span())
        };
        self.values.push(Setting { name, value, value_span });
        Ok(())
    }

    fn parse_pieces(&mut self, input: ParseStream, define: &Ident) -> syn::Result<()> {
        if !input.peek(token::Paren) {
            let message = "`define` takes named pieces, as in `define(digit = \"[0-9]\")`";
            return Err(Error::new(define.span(), message));
        }
        let list;
        parenthesized!(list in input);
        while !list.is_empty() {
            let name = Ident::parse_any(&list)?.unraw();
            if self.pieces.iter().any(|earlier| earlier.name == name) {
                let message = format!("the piece `{name}` is defined twice\nhelp: rename one");
                return Err(Error::new(name.span(), message));
            }
            list.parse::<Token![=]>()?;
            self.pieces.push(Piece { name, text: list.parse()? });
            more(&list)?;
        }
        Ok(())
    }

    pub fn apply(&self, options: &mut Options) -> syn::Result<()> {
        for Setting { name, value, value_span } in &self.values {
            options.set(&name.to_string(), value.clone()).map_err(|message| {
                let known = Options::names().any(|known| name == known);
                Error::new(if known { *value_span } else { name.span() }, message)
            })?;
        }
        let pieces = self.pieces.iter().map(|it| (it.name.to_string(), it.text.value.clone()));
        options.define.extend(pieces);
        Ok(())
    }
}

/// Reads the comma after an item, and says whether another item follows.
pub fn more(input: ParseStream) -> syn::Result<bool> {
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok(!input.is_empty())
}

pub fn given_twice(name: &str, span: Span) -> Error {
    Error::new(span, format!("`{name}` is given twice\nhelp: remove one"))
}

fn parse_value(input: ParseStream) -> syn::Result<(OptionValue, Span)> {
    const EXPECTED: &str =
        "expected a plain literal, such as `false`, `1000`, `b'\\0'` or `\"size\"`";
    let literal: Lit = input.parse().map_err(|error| Error::new(error.span(), EXPECTED))?;
    if !input.is_empty() && !input.peek(Token![,]) {
        return Err(input.error(format!("{EXPECTED}, and then a comma")));
    }
    let value = match &literal {
        Lit::Bool(flag) => OptionValue::Bool(flag.value),
        Lit::Byte(byte) => OptionValue::Integer(byte.value().into()),
        Lit::Char(c) => OptionValue::Text(c.value().into()),
        Lit::Str(text) => OptionValue::Text(text.value()),
        // No option takes a number that does not fit, so it says what it does take.
        Lit::Int(number) => number
            .base10_parse()
            .map_or_else(|_| OptionValue::Text(number.to_string()), OptionValue::Integer),
        _ => return Err(Error::new(literal.span(), EXPECTED)),
    };
    Ok((value, literal.span()))
}
