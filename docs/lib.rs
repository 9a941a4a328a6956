//! The pages that have Rust code, as documentation tests. `crates/cli/tests/manual.rs` runs the rest.

#[cfg(doctest)]
#[doc = include_str!("library.md")]
struct Library;

#[cfg(doctest)]
#[doc = include_str!("ensemble.md")]
struct Ensemble;
