//! `#[regex(…)]`.

use regex_compile::{Haystack, Options};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, ExprPath, Ident, Path, Token};

use crate::item::{for_each_item, wants_warnings};
use crate::settings::{Settings, given_twice};
use crate::text::Text;

/// What all the `#[regex]` attributes of one item or variant say.
#[derive(Default)]
pub struct RegexAttribute {
    pub pattern: Option<Text>,
    pub krate: Option<Path>,
    /// The word `bytes`, if it is there.
    pub bytes: Option<Ident>,
    pub settings: Settings,
    pub warns: bool,
}

impl RegexAttribute {
    /// `warns` says whether the item around this one wants warnings.
    pub fn read(attributes: &[Attribute], warns: bool) -> syn::Result<Self> {
        let mut merged = Self { warns: warns && wants_warnings(attributes), ..Self::default() };
        for_each_item(attributes, "regex", &mut |input| merged.parse_item(input)).map(|()| merged)
    }

    /// The options before its settings are applied.
    pub fn defaults(&self) -> Options {
        let mut options = Options::default();
        options.haystack = if self.bytes.is_some() { Haystack::Bytes } else { Haystack::Str };
        options
    }

    fn parse_item(&mut self, input: ParseStream) -> syn::Result<()> {
        if Text::is_next(input) {
            let mut pattern: Text = input.parse()?;
            pattern.warns = self.warns;
            if self.pattern.is_some() {
                let message = "a second pattern\nhelp: give one only, using `|` for choices";
                return Err(pattern.error(message));
            }
            self.pattern = Some(pattern);
        } else if let Some(keyword) = input.parse::<Option<Token![crate]>>()? {
            input.parse::<Token![=]>()?;
            if self.krate.replace(Path::parse_mod_style(input)?).is_some() {
                return Err(given_twice("crate", keyword.span));
            }
        } else if input.cursor().ident().is_some_and(|(name, _)| name == "bytes") {
            let name: Ident = input.parse()?;
            if self.bytes.replace(name.clone()).is_some() {
                return Err(given_twice("bytes", name.span()));
            }
        } else {
            self.settings.parse_one(input)?;
        }
        Ok(())
    }
}

/// What all the `#[regex]` attributes of one field say.
#[derive(Default)]
pub struct FieldAttribute {
    pub default: bool,
    pub nested: bool,
    pub with: Option<ExprPath>,
    pub split: Option<Text>,
}

impl FieldAttribute {
    pub fn read(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut merged = Self::default();
        for_each_item(attributes, "regex", &mut |input| merged.parse_item(input)).map(|()| merged)
    }

    fn parse_item(&mut self, input: ParseStream) -> syn::Result<()> {
        const EXPECTED: &str = "a field takes `default`, `nested`, `with = function` and \
                                `split = \"pattern\"`\n\
                                help: a pattern and its options go on the struct or the variant";
        let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), EXPECTED))?;
        let has_value = input.parse::<Option<Token![=]>>()?.is_some();
        let is_repeated = match (name.to_string().as_str(), has_value) {
            ("default", false) => std::mem::replace(&mut self.default, true),
            ("nested", false) => std::mem::replace(&mut self.nested, true),
            ("with", true) => self.with.replace(input.parse()?).is_some(),
            ("split", true) => self.split.replace(input.parse()?).is_some(),
            _ => return Err(Error::new(name.span(), EXPECTED)),
        };
        if is_repeated {
            return Err(given_twice(&name.to_string(), name.span()));
        } else if self.nested && self.with.is_some() {
            let message = "`nested` and `with` each say how the text is read\nhelp: remove one";
            return Err(Error::new(name.span(), message));
        }
        Ok(())
    }
}
