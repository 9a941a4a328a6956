//! Reports as single HTML pages, with zoomable plots, that need no network and no other file.
//!
//! ```no_run
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let scenario = orbitrace_scenario::Scenario::from_file("leo.toml")?;
//! let page = orbitrace_report::propagation_page(&scenario, "Low orbit", |_| {})?;
//! std::fs::write("leo.html", page)?;
//! # Ok(())
//! # }
//! ```

mod block;
mod clock;
#[doc(hidden)]
pub mod collector;
mod columns;
mod comparison;
mod ensemble;
mod fit;
mod page;
mod plot;
mod propagation;
mod scatter;
mod series;
mod text;

pub use comparison::ComparisonPage;
pub use ensemble::ensemble_page;
pub use fit::{estimate_remark, fit_page};
pub use propagation::propagation_page;
