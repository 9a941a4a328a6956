//! Keys that take one of a list of words. The reader and the schema have the same list.

use std::marker::PhantomData;

use orbitrace_environment::{Body, nearest_word};
use schemars::JsonSchema;
use serde_json::{Value, json};

use super::value::Key;
use crate::error::Fault;

/// A type whose values a scenario names with words. [`choices!`] implements it.
pub trait Choices: Copy {
    /// What a message calls the key.
    const SUBJECT: &str;

    fn all() -> Vec<(&'static str, Self)>;

    fn words() -> Vec<&'static str> {
        Self::all().into_iter().map(|(word, _)| word).collect()
    }
}

/// Gives a type its words: for a new enum, for variants that have no `name()`, or by `name()`.
macro_rules! choices {
    ($visibility:vis enum $kind:ident, $subject:literal, $variants:tt) => {
        choices!(@declare $visibility $kind, $variants);
        choices!($kind, $subject, $variants);
    };
    (@declare $visibility:vis $kind:ident, [$($variant:ident = $word:literal),+ $(,)?]) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        $visibility enum $kind { $($variant),+ }
    };
    ($kind:ty, $subject:literal, [$($variant:ident = $word:literal),+ $(,)?]) => {
        choices!(@implement $kind, $subject, vec![$(($word, Self::$variant)),+]);
    };
    ($kind:ty, $subject:literal, [$($variant:ident),+ $(,)?]) => {
        choices!($kind, $subject, &[$(Self::$variant),+]);
    };
    (@implement $kind:ty, $subject:literal, $all:expr) => {
        impl $crate::keys::Choices for $kind {
            const SUBJECT: &str = $subject;

            fn all() -> Vec<(&'static str, Self)> {
                $all
            }
        }
    };
    ($kind:ty, $subject:literal, $values:expr) => {
        choices!(@implement $kind, $subject, $values.iter().map(|it| (it.name(), *it)).collect());
    };
}
pub(crate) use choices;

choices!(Body, "body", Self::ALL);

/// For the schema of a [`Choice`].
#[derive(JsonSchema)]
#[schemars(bound = "T: Choices", extend("enum" = T::words()))]
pub struct OneOf<T>(#[schemars(with = "String")] PhantomData<T>);

pub type Choice<T> = Key<String, OneOf<T>>;

impl<T: Choices> Choice<T> {
    /// The value that the word names, in any letter case.
    pub fn read(&self) -> Result<T, Fault> {
        let (text, mut all) = (self.get_ref().trim(), T::all().into_iter());
        let found = all.find(|(word, _)| word.eq_ignore_ascii_case(text));
        found.map(|(_, value)| value).ok_or_else(|| {
            let guess = nearest_word(text, T::words());
            let guess = guess.map_or("the".into(), |word| format!("did you mean \"{word}\"? The"));
            let remedy = format!("{guess} choices are {}", T::words().join(", "));
            let problem = format!("unknown {} {text:?}", T::SUBJECT);
            Fault::new(self.span(), problem, remedy)
        })
    }
}

/// The value of a choice, if the key is given.
pub fn chosen<T: Choices>(key: &Option<Choice<T>>) -> Result<Option<T>, Fault> {
    key.as_ref().map(Choice::read).transpose()
}

/// The `anyOf` of a key for which an editor offers these words, and which takes other text too.
pub fn suggestions(words: impl IntoIterator<Item = &'static str>) -> Value {
    json!([{ "enum": Vec::from_iter(words) }, { "type": "string" }])
}
