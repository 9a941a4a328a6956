//! The Earth's atmosphere, and the drag that it causes.

mod atmosphere;
mod clock;
mod exponential;
mod force;
mod jacchia_roberts;
mod msis;
mod place;
mod weather;

pub use atmosphere::Atmosphere;
pub use force::Drag;
pub use msis::ApMode;
pub use weather::Weather;
