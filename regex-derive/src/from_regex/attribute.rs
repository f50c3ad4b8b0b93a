//! `#[regex(…)]`.

use syn::parse::ParseStream;
use syn::{Attribute, Error, Path, Token};

use crate::settings::{Settings, more};
use crate::text::Text;

/// What all the `#[regex]` attributes of one item or variant say.
#[derive(Default)]
pub struct RegexAttribute {
    pub pattern: Option<Text>,
    pub krate: Option<Path>,
    pub settings: Settings,
}

impl RegexAttribute {
    pub fn read(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut merged = Self::default();
        for attribute in ours(attributes) {
            attribute.parse_args_with(|input: ParseStream| merged.parse_list(input))?;
        }
        Ok(merged)
    }

    fn parse_list(&mut self, input: ParseStream) -> syn::Result<()> {
        while !input.is_empty() {
            if Text::is_next(input) {
                let pattern: Text = input.parse()?;
                if self.pattern.is_some() {
                    let message = "a second pattern\nhelp: give one only, using `|` for choices";
                    return Err(pattern.error(message));
                }
                self.pattern = Some(pattern);
            } else if let Some(keyword) = input.parse::<Option<Token![crate]>>()? {
                input.parse::<Token![=]>()?;
                if self.krate.replace(Path::parse_mod_style(input)?).is_some() {
                    return Err(Error::new(
                        keyword.span,
                        "`crate` is given twice\nhelp: remove one",
                    ));
                }
            } else {
                self.settings.parse_one(input)?;
            }
            more(input)?;
        }
        Ok(())
    }
}

/// The `#[regex]` attributes among `attributes`.
pub fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("regex"))
}
