//! Values that can be run, but are more likely in the wrong unit.

use orbitrace_dynamics::Orbit;
use orbitrace_environment::Body;

use crate::Scenario;

/// Several times that of any spacecraft but a solar probe, and far below an orbit's in m/s.
const MAX_SPEED_KM_S: f64 = 300.0;
/// Twice as far as the Sun lets anything orbit the Earth.
const MAX_RADIUS_KM: f64 = 3e6;
const USUAL_FLUX_W_M2: std::ops::Range<f64> = 100.0..1e4;
/// A mirror has 2.
const MAX_CR: f64 = 5.0;
/// Cold gas has about 60 s.
const MIN_ISP_S: f64 = 10.0;

pub(crate) fn cr_warning(cr: f64) -> Option<String> {
    (cr > MAX_CR).then(|| format!("cr is {cr:?}; a real surface has from 1 to 2"))
}

impl Scenario {
    pub(crate) fn orbit_unit_warning(&self, orbit: &Orbit) -> Option<String> {
        let (speed_km_s, radius_km) = (orbit.velocity_km_s.norm(), orbit.position_km.norm());
        let is_alone = orbit.center == Body::Earth && !self.third_bodies().contains(&Body::Sun);
        if is_alone && radius_km > MAX_RADIUS_KM {
            Some(format!(
                "the orbit starts {radius_km:.3e} km from the Earth, and the Sun does not pull; check that it is not in metres"
            ))
        } else if speed_km_s > MAX_SPEED_KM_S {
            Some(format!(
                "the orbit starts at {speed_km_s:.3e} km/s; check that its velocity is not in m/s"
            ))
        } else {
            None
        }
    }

    pub(crate) fn unit_warnings(&self) -> Vec<String> {
        let mut warnings = Vec::from_iter(self.orbit_unit_warning(&self.orbit));
        warnings.extend(cr_warning(self.spacecraft.cr));
        let flux_w_m2 = self.radiation().sunlight.flux_w_m2;
        if flux_w_m2 > 0.0 && !USUAL_FLUX_W_M2.contains(&flux_w_m2) {
            warnings.push(format!(
                "flux_w_m2 is {flux_w_m2:?}; it is the flux at 1 AU, about 1367"
            ));
        }
        let manoeuvres = self.manoeuvres();
        let impulses = manoeuvres.impulses.iter().map(|it| it.isp_s);
        let mut all = impulses
            .chain(manoeuvres.burns.iter().map(|it| it.isp_s))
            .flatten();
        if let Some(isp_s) = all.find(|it| *it < MIN_ISP_S) {
            warnings.push(format!(
                "isp_s is {isp_s:?}; it is in seconds, and a chemical engine has about 300"
            ));
        }
        warnings
    }
}
