//! The types of the keys' values. Each value remembers its place, for errors.

use std::marker::PhantomData;
use std::ops::{Deref, Range};

use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

/// A value that is read as a `T`, and that the schema describes as an `S`.
///
/// The two differ where the reader lets in more, so that it can give a better error than serde's.
#[derive(Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(!transparent, with = "S", bound = "S: JsonSchema")]
pub struct Key<T, S = T>(Spanned<T>, #[serde(skip)] PhantomData<S>);

impl<T, S> Deref for Key<T, S> {
    type Target = Spanned<T>;

    fn deref(&self) -> &Spanned<T> {
        &self.0
    }
}

pub type Optional<T, S = T> = Option<Key<T, S>>;
pub type List<T> = Optional<Vec<T>>;
pub type Vector = Optional<Vec<f64>, [f64; 3]>;
/// Text with a unit or a time scale. Any type is let in, so that a bare number gets a helpful error.
pub type Measure = Key<toml::Value, String>;
/// The lines of a two-line element set, as one text or as a list.
pub type TleLines = Optional<toml::Value, Either<String, Vec<String>>>;

/// For the schema of a key that takes values of two types.
#[derive(JsonSchema)]
#[serde(untagged)]
#[allow(dead_code)]
pub enum Either<A, B> {
    First(A),
    Second(B),
}

/// The place of a key, if it is given.
pub fn span<T, S>(key: &Optional<T, S>) -> Option<Range<usize>> {
    key.as_deref().map(Spanned::span)
}
