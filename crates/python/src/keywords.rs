//! The keyword arguments of a call, as the values of a command's options.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt::Display;
use std::path::PathBuf;

use orbitrace::commands::{Failure, InputOptions, parse};
use pyo3::prelude::*;

/// Each keyword with the text of each of its values, from `as_texts` in `_keys.py`.
#[derive(FromPyObject)]
pub(crate) struct Keywords(HashMap<String, Vec<OsString>>);

impl Keywords {
    pub fn all(&self, name: &str) -> &[OsString] {
        &self.0[name]
    }

    fn one(&self, name: &str) -> Result<Option<&OsString>, Failure> {
        match self.all(name) {
            [_, _, ..] => Err(Failure::input(format!("{name} is a list; give one value"))),
            values => Ok(values.first()),
        }
    }

    pub fn path(&self, name: &str) -> Result<Option<PathBuf>, Failure> {
        match self.one(name)? {
            Some(path) if path.is_empty() => {
                Err(Failure::input(format!("{name} is empty; give a path")))
            }
            path => Ok(path.map(PathBuf::from)),
        }
    }

    pub fn get<T, E: Display>(
        &self,
        name: &str,
        parse: fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, Failure> {
        let text = self.one(name)?.map(|it| it.to_string_lossy());
        let value = text.map(|text| {
            parse(&text).map_err(|error| format!("invalid value '{text}' for '{name}': {error}"))
        });
        value.transpose().map_err(Failure::Input)
    }

    pub fn input(&self) -> Result<InputOptions, Failure> {
        let mut input = InputOptions::default();
        input.epoch = self.get("epoch", parse::epoch)?;
        input.center = self.get("input_center", parse::body)?;
        input.frame = self.get("input_frame", parse::frame)?;
        input.conventions = self.get("conventions", parse::conventions)?;
        input.eop = self.path("eop")?;
        Ok(input)
    }
}
