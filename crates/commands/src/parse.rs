//! The values of options, from the text that the command line and Python give. An error is the remedy.

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, parse_epoch};
use orbitrace_environment::{Body, Conventions, Frame};

pub fn epoch(text: &str) -> Result<(Epoch, Scale), String> {
    parse_epoch(text).map_err(|error| error.to_string())
}

pub fn scale(text: &str) -> Result<Scale, String> {
    let parsed = parse_epoch(&format!("2000-01-01 {text}")).map(|(_, scale)| scale);
    parsed.map_err(|_| "write UTC, TAI, TT, TDB or GPS".into())
}

pub fn body(text: &str) -> Result<Body, String> {
    text.parse::<Body>().map_err(|error| error.remedy())
}

pub fn frame(text: &str) -> Result<Frame, String> {
    text.parse::<Frame>().map_err(|error| error.remedy())
}

pub fn conventions(text: &str) -> Result<Conventions, String> {
    let mut known = [Conventions::Iers, Conventions::Gmat].into_iter();
    known
        .find(|it| it.name().eq_ignore_ascii_case(text))
        .ok_or_else(|| "write iers or gmat".into())
}
