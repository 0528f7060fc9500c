//! JSON as slices of its text, so that no tree is built and no number is rounded.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::quoted;
use crate::error::{Error, Result};
use crate::tree::push;
use crate::work::{checkpoint, checkpoint_after};

/// The members of an object in their order. Names and values are JSON text.
#[derive(Default)]
pub(super) struct Object<'a>(pub Vec<[&'a str; 2]>);

impl<'a> Object<'a> {
    pub(super) fn parse(text: &'a str, expected: &str) -> Result<Self> {
        let mut members = Vec::new();
        visit(text, '{', expected, |member| push(&mut members, member))?;
        Ok(Object(members))
    }

    /// The last member with this name, even if it is null.
    pub(super) fn exactly(&self, name: &str) -> Option<&'a str> {
        self.find(|key| key == name)
    }

    /// The member with this name, unless it is null. The exact letter case is tried first.
    #[cfg(feature = "readers")]
    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        let in_any_case = || self.find(|key| key.eq_ignore_ascii_case(name));
        (self.exactly(name).or_else(in_any_case)).filter(|&value| value != "null")
    }

    fn find(&self, is_wanted: impl Fn(&str) -> bool) -> Option<&'a str> {
        let member = self.0.iter().rfind(|[key, _]| is_wanted(&plain(key)));
        member.map(|&[_, value]| value)
    }
}

/// Gives each item of an array to `each`.
pub(super) fn items<'a>(text: &'a str, mut each: impl FnMut(&'a str) -> Result<()>) -> Result<()> {
    visit(text, '[', "an array", |[_, item]| each(item))
}

fn visit<'a>(
    text: &'a str,
    bracket: char,
    expected: &str,
    each: impl FnMut([&'a str; 2]) -> Result<()>,
) -> Result<()> {
    if !text.trim_start().starts_with(bracket) {
        let found = quoted(text);
        return Err(Error::Syntax(format!("expected {expected}, found {found}")));
    }
    checkpoint_after(text.len() / 16)?;
    let mut refusal = Refusal::default();
    let mut source = Deserializer::from_str(text);
    let outcome = source.deserialize_any(Children(each, &mut refusal));
    let outcome = outcome.and_then(|()| source.end());
    refusal.or(outcome, |error| format!("invalid JSON: {error}"))
}

/// Carries an error of this crate past serde, which has only its own.
#[derive(Default)]
pub(super) struct Refusal(Option<Error>);

impl Refusal {
    pub(super) fn carry<T, E: de::Error>(
        &mut self,
        result: Result<T>,
    ) -> std::result::Result<T, E> {
        result.map_err(|error| {
            self.0 = Some(error);
            E::custom("")
        })
    }

    /// What was carried, or else serde's own error as one of syntax.
    pub(super) fn or(
        self,
        outcome: serde_json::Result<()>,
        message: impl FnOnce(serde_json::Error) -> String,
    ) -> Result<()> {
        outcome.map_err(|error| self.0.unwrap_or_else(|| Error::Syntax(message(error))))
    }
}

struct Children<'r, F>(F, &'r mut Refusal);

impl<'a, F: FnMut([&'a str; 2]) -> Result<()>> Visitor<'a> for Children<'_, F> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = items.next_element::<&RawValue>()? {
            self.1
                .carry(checkpoint().and_then(|()| self.0(["", item.get()])))?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut members: A) -> std::result::Result<(), A::Error> {
        while let Some((name, value)) = members.next_entry::<&RawValue, &RawValue>()? {
            self.1.carry(self.0([name.get(), value.get()]))?;
        }
        Ok(())
    }
}

/// A string without its quotes and escapes. Any other value stays as it is.
pub(super) fn plain(value: &str) -> Cow<'_, str> {
    match value.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        // Half a surrogate pair has no character, so its escape stays.
        Some(inner) if inner.contains('\\') => {
            serde_json::from_str(value).map_or(inner.into(), Cow::Owned)
        }
        Some(inner) => inner.into(),
        None => value.into(),
    }
}

/// Shows text as a JSON string.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        use fmt::Write;
        out.write_char('"')?;
        self.0.chars().try_for_each(|character| match character {
            '"' | '\\' => write!(out, "\\{character}"),
            ..' ' => write!(out, "\\u{:04x}", character as u32),
            _ => out.write_char(character),
        })?;
        out.write_char('"')
    }
}

/// Cuts text into strings, bare words or numbers, and single signs or spaces.
pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut bytes = text.bytes();
        let is_sign = |byte: u8| b"\"{}[],: \t\r\n".contains(&byte);
        let last = match bytes.next()? {
            b'"' => {
                let mut is_escaped = false;
                let end = bytes.position(|byte| {
                    let ends = byte == b'"' && !is_escaped;
                    is_escaped = byte == b'\\' && !is_escaped;
                    ends
                });
                end.map(|end| end + 1)
            }
            first if is_sign(first) => Some(0),
            _ => bytes.position(is_sign),
        };
        let token;
        (token, text) = text.split_at(last.map_or(text.len(), |last| last + 1));
        Some(token)
    })
}

/// Whether a token is one that Python or C writes for a number that JSON lacks.
pub(super) fn is_non_finite(token: &str) -> bool {
    let word = token.strip_prefix('-').unwrap_or(token);
    matches!(word, "NaN" | "nan" | "Infinity" | "inf")
}
