//! Code written against each release. It is compiled and never run; see docs/testing.md.
#![allow(warnings, clippy::all)]

#[rustfmt::skip]
#[path = "0.1/rust/mod.rs"]
mod release_0_1;
