//! The options by which `compare` and `convert` read trajectory files.

use std::path::PathBuf;

use orbitrace::commands::{InputOptions, parse};
use orbitrace::hifitime::Epoch;
use orbitrace::time::Scale;
use orbitrace::{Body, Conventions, Frame};

/// What a file may leave open.
#[derive(clap::Args)]
pub(crate) struct Unstated {
    /// The time zero of an input that has only elapsed times
    #[arg(long, value_parser = parse::epoch)]
    epoch: Option<(Epoch, Scale)>,
    /// The centre of an input that names none [default: Earth]
    #[arg(long, value_name = "BODY", value_parser = parse::body)]
    input_center: Option<Body>,
    /// The frame of an input that names none [default: the inertial one of the conventions]
    #[arg(long, value_name = "FRAME", value_parser = parse::frame)]
    input_frame: Option<Frame>,
}

/// How frames are turned into each other.
#[derive(clap::Args)]
pub(crate) struct Orientation {
    /// Turn frames under these conventions, iers or gmat [default: those that a file shows, or iers]
    #[arg(long, value_parser = parse::conventions)]
    conventions: Option<Conventions>,
    /// Read the Earth orientation parameters from this file
    #[arg(long, value_name = "FILE")]
    eop: Option<PathBuf>,
}

pub(crate) fn options(unstated: Unstated, orientation: Orientation) -> InputOptions {
    let mut options = InputOptions::default();
    options.epoch = unstated.epoch;
    (options.center, options.frame) = (unstated.input_center, unstated.input_frame);
    (options.conventions, options.eop) = (orientation.conventions, orientation.eop);
    options
}
