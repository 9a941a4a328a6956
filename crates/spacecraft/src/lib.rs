//! A spacecraft's shape, optics and attitude.
