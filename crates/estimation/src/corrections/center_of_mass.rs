//! A laser pulse is reflected before it reaches the spacecraft's centre of mass.

#[derive(Clone, Copy, Debug)]
pub(crate) struct CenterOfMass {
    pub offset_m: f64,
}

/// For ranges that neither their file nor the user corrects.
pub(crate) const NO_OFFSET_WARNING: &str = "the laser ranges are taken as reaching the centre of mass; \
    set center_of_mass_offset_m under [tracking], which is 0.251 for LAGEOS";
