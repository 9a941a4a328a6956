//! Values that can be run, but are more likely in the wrong unit.

use orbitrace_environment::Body;

use crate::Scenario;

/// Several times that of any spacecraft but a solar probe, and far below an orbit's in m/s.
const FASTEST_KM_S: f64 = 300.0;
/// Twice as far as the Sun lets anything orbit the Earth.
const FARTHEST_KM: f64 = 3e6;
const USUAL_FLUX_W_M2: std::ops::Range<f64> = 100.0..1e4;
/// A mirror has 2.
const GREATEST_CR: f64 = 5.0;
/// Cold gas has about 60 s.
const LEAST_ISP_S: f64 = 10.0;

impl Scenario {
    pub(crate) fn likely_slips(&self) -> Vec<String> {
        let (speed_km_s, radius_km) = (
            self.orbit.velocity_km_s.norm(),
            self.orbit.position_km.norm(),
        );
        let mut slips = Vec::new();
        if speed_km_s > FASTEST_KM_S {
            slips.push(format!(
                "the orbit starts at {speed_km_s:.3e} km/s; check that velocity_km_s is not in m/s"
            ));
        }
        if self.orbit.center == Body::Earth
            && radius_km > FARTHEST_KM
            && !self.third_bodies().contains(&Body::Sun)
        {
            slips.push(format!("the orbit starts {radius_km:.3e} km from the Earth, and the Sun does not pull; check that it is not in metres"));
        }
        if let Some(pressure) = self.solar_pressure() {
            let (flux_w_m2, cr) = (pressure.sunlight().flux_w_m2, self.spacecraft.cr);
            if flux_w_m2 > 0.0 && !USUAL_FLUX_W_M2.contains(&flux_w_m2) {
                slips.push(format!(
                    "flux_w_m2 is {flux_w_m2:?}; it is the flux at 1 AU, about 1367"
                ));
            }
            if cr > GREATEST_CR {
                slips.push(format!("cr is {cr:?}; a real surface has from 1 to 2"));
            }
        }
        let manoeuvres = self.manoeuvres();
        let impulses = manoeuvres.impulses.iter().map(|it| it.isp_s);
        let mut all = impulses
            .chain(manoeuvres.burns.iter().map(|it| it.isp_s))
            .flatten();
        if let Some(isp_s) = all.find(|it| *it < LEAST_ISP_S) {
            slips.push(format!(
                "isp_s is {isp_s:?}; it is in seconds, and a chemical engine has about 300"
            ));
        }
        slips
    }
}
