//! The text of a random ordinary scenario.
//!
//! Round angles and round dates are drawn often, since they hold switching functions at zero.

use std::f64::consts::TAU;

use orbitrace::{Attitude, Body, Environment};

use crate::Random;

const AU_KM: f64 = 1.496e8;
const OPTICS: &str = "absorbed = 0.3\nspecular = 0.2\ndiffuse = 0.5\n";

/// A few waves of about the real size, in the layout of the IERS.
pub const OCEAN_TIDES: &str = "\
Coefficients to compute variations in normalized Stokes coefficients (unit = 10^-11)
Doodson Darw  l   m    DelC+     DelS+       DelC-     DelS-
165.555 K1    2   1  -26.0      -21.0        1.0       -2.0
255.555 M2    2   2  -39.0       47.0        9.0        5.0
255.555 M2    4   2   21.0      -11.0       -2.0        3.0
";

struct Draw {
    random: Random,
    text: String,
    center: Body,
    periapsis_height_km: f64,
    duration_s: f64,
    is_equatorial: bool,
}

/// The scenario of a seed. It may name the file `tides.dat`, which is to hold [`OCEAN_TIDES`].
pub fn scenario(seed: u64) -> String {
    let mut random = Random(seed);
    let center = match seed % 2 {
        0 => Body::Earth,
        _ => Body::ALL[(seed / 2) as usize % Body::ALL.len()],
    };
    let mut draw = Draw {
        text: epoch(&mut random),
        random,
        center,
        periapsis_height_km: 0.0,
        duration_s: 0.0,
        is_equatorial: false,
    };
    draw.orbit();
    draw.spacecraft();
    draw.light();
    draw.gravity();
    draw.drag();
    draw.thrust();
    draw.events();
    draw.text
}

fn epoch(random: &mut Random) -> String {
    let mut whole = |low: f64, high: f64| random.between(low, high) as u32;
    let (year, month, day) = (whole(2000.0, 2026.0), whole(1.0, 13.0), whole(1.0, 29.0));
    let date = format!("{year}-{month:02}-{day:02}T{:02}:00:00", whole(0.0, 24.0));
    // An equinox, a solstice and a solar eclipse.
    let special = [
        "2024-03-20T03:06:00",
        "2021-06-21T00:00:00",
        "2024-04-08T12:00:00",
    ];
    let date = match random.chance(0.15) {
        true => random.one_of(&special),
        false => &date,
    };
    let conventions = random.one_of(&["iers", "iers", "gmat"]);
    format!("epoch = \"{date} UTC\"\nconventions = \"{conventions}\"\n")
}

impl Draw {
    fn add(&mut self, lines: impl AsRef<str>) {
        self.text += lines.as_ref().trim_end();
        self.text.push('\n');
    }

    fn angle_deg(&mut self) -> f64 {
        let any = self.random.between(0.0, 360.0);
        self.random.one_of(&[0.0, 90.0, any, any])
    }

    fn orbit(&mut self) {
        let (environment, random) = (Environment::embedded(), &mut self.random);
        let radius_km = environment.constants().radius_km(self.center);
        let periapsis_km = match self.center {
            Body::Sun => AU_KM * random.log_between(0.4, 3.0),
            Body::Earth if random.chance(0.6) => radius_km + random.log_between(280.0, 1500.0),
            _ => radius_km * (1.0 + random.log_between(0.05, 6.0)),
        };
        let eccentricities = [
            0.0,
            random.log_between(1e-4, 0.1),
            random.between(0.1, 0.75),
        ];
        let ecc = random.one_of(&eccentricities);
        let sma_km = periapsis_km / (1.0 - ecc);
        let any_deg = random.between(0.0, 180.0);
        let inc_deg = random.one_of(&[0.0, 90.0, 180.0, any_deg, any_deg]);
        let gm_km3_s2 = environment.constants().gm_km3_s2(self.center);
        let period_s = TAU * (sma_km.powi(3) / gm_km3_s2).sqrt();
        let days = match self.center {
            Body::Sun => random.between(50.0, 400.0),
            _ => random.between(0.5, 3.0),
        };
        let sense = random.one_of(&[1.0, 1.0, -1.0]);
        let frame = random.one_of(&["GCRF", "EME2000", "ecliptic", "body-equator"]);
        self.duration_s = sense * (days * 86_400.0).max(period_s.min(5.0 * 86_400.0)).round();
        self.periapsis_height_km = periapsis_km - radius_km;
        self.is_equatorial = inc_deg % 180.0 == 0.0;
        let [raan_deg, aop_deg, ta_deg] = [(); 3].map(|()| self.angle_deg());
        self.add(format!(
            "duration = \"{} s\"\n[orbit]\ncenter = \"{}\"\nframe = \"{frame}\"\n\
             sma_km = {sma_km:?}\necc = {ecc:?}\ninc_deg = {inc_deg:?}\n\
             raan_deg = {raan_deg:?}\naop_deg = {aop_deg:?}\nta_deg = {ta_deg:?}",
            self.duration_s, self.center
        ));
    }

    fn has_air(&self) -> bool {
        self.center == Body::Earth && self.periapsis_height_km < 1500.0
    }

    fn spacecraft(&mut self) {
        let mass_kg = self.random.log_between(1.0, 3000.0);
        // A sail does not last in the air.
        let is_low = self.has_air() && self.periapsis_height_km < 600.0;
        let area_m2 = mass_kg
            * self
                .random
                .log_between(0.002, if is_low { 0.08 } else { 3.0 });
        self.add(format!("[spacecraft]\nmass_kg = {mass_kg:?}\ncd = 2.2"));
        if self.random.chance(0.4) {
            return self.add(format!(
                "srp_area_m2 = {area_m2:?}\ncr = 1.3\ndrag_area_m2 = {area_m2:?}"
            ));
        }
        let attitude = self.random.one_of(Attitude::ALL).name();
        let size_m = [0.6, 0.4, 0.8].map(|share| share * area_m2.sqrt());
        self.add(format!(
            "attitude = \"{attitude}\"\n[spacecraft.box]\nsize_m = {size_m:?}\n{OPTICS}"
        ));
        let facing = self.random.one_of(&[
            "tracking_axis = [0, 1, 0]",
            "tracking_axis = [0, 1, 0]",
            "tracking_axis = [1, 0, 0]",
            "tracking_axis = [0, 0, 1]",
            "normal = [1, 0, 1]\ntwo_sided = true",
        ]);
        self.add(format!(
            "[[spacecraft.panels]]\narea_m2 = {:?}\n{facing}\n{OPTICS}",
            0.6 * area_m2
        ));
    }

    fn companion(&self) -> Body {
        match self.center {
            Body::Earth => Body::Moon,
            Body::Moon => Body::Earth,
            Body::Jupiter => Body::Saturn,
            _ => Body::Jupiter,
        }
    }

    fn light(&mut self) {
        let (center, companion) = (self.center, self.companion());
        if self.random.chance(0.85) {
            let shadow = (self.random).one_of(&["conical", "conical", "conical", "cylindrical"]);
            self.add(format!("[forces.srp]\nshadow = \"{shadow}\""));
            if center != Body::Sun && self.random.chance(0.5) {
                self.add(format!("shadow_bodies = [\"{center}\", \"{companion}\"]"));
            }
            if center == Body::Earth && shadow == "conical" && self.random.chance(0.4) {
                self.add("oblate = true");
            }
        }
        if center == Body::Sun {
            return;
        }
        if self.random.chance(0.4) {
            let usual = ["uniform", "knocke"][usize::from(center == Body::Earth)];
            let model = (self.random).one_of(&[usual, usual, usual, "isotropic", "crescent"]);
            self.add(format!("[forces.earth_radiation]\nmodel = \"{model}\""));
        }
        if self.random.chance(0.15) {
            self.add(
                "[forces.ecom]\nangle = \"sun\"\nd0_m_s2 = -1e-7\ny0_m_s2 = 1e-9\n\
                 b_cos_m_s2 = 2e-9\nd_cos2_m_s2 = 1e-9",
            );
        }
    }

    fn gravity(&mut self) {
        let companion = self.companion();
        if self.random.chance(0.6) {
            let others = match self.center {
                Body::Sun => (self.random).one_of(&[r#""Venus", "Earth", "Moon""#, r#""Saturn""#]),
                _ => r#""Sun""#,
            };
            self.add(format!(
                "[forces.third_body]\nbodies = [{others}, \"{companion}\"]"
            ));
        }
        if self.random.chance(0.3) {
            self.add("[forces.relativity]");
        }
        if self.center != Body::Earth || self.random.chance(0.35) {
            return;
        }
        let field = self.random.one_of(&["JGM3", "EGM96", "EGM2008"]);
        let degree = self.random.one_of(&[2, 4, 8, 20, 40]);
        let order = self.random.one_of(&[0, degree, degree, degree]);
        self.add(format!(
            "[forces.gravity]\nfield = \"{field}\"\ndegree = {degree}\norder = {order}"
        ));
        if self.random.chance(0.3) {
            self.add("[forces.solid_tides]");
        }
        if self.random.chance(0.2) {
            self.add("[forces.ocean_tides]\nfile = \"tides.dat\"\ndegree = 4\norder = 2");
        }
    }

    fn drag(&mut self) {
        if self.has_air() && self.random.chance(0.7) {
            let keys = self.random.one_of(&[
                "model = \"nrlmsise00\"",
                "ap_mode = \"three-hourly\"",
                "model = \"jacchia-roberts\"",
                "model = \"jacchia-roberts\"\nf107 = 150\nf107a = 150\nkp = 3",
                "model = \"exponential\"",
            ]);
            self.add(format!("[forces.drag]\n{keys}"));
        }
    }

    fn thrust(&mut self) {
        if self.random.chance(0.15) {
            self.add("[forces.empirical]\nalong_track_m_s2 = 1e-8\nradial_m_s2 = -2e-8");
            // Terms that follow the node are refused on an orbit that has none.
            if !self.is_equatorial {
                self.add("cross_track_sin_m_s2 = 3e-8");
            }
        }
        for (table, keys) in [
            ("impulses", "delta_v_m_s = [0.3, 0.5, 0.0]"),
            (
                "burns",
                "thrust_n = [0.001, 0.002, 0.0]\nduration = \"5 min\"",
            ),
        ] {
            if self.random.chance(0.15) {
                let elapsed_s = (self.duration_s * self.random.between(0.1, 0.9)).round();
                let axes = self.random.one_of(&["VNB", "RIC", "inertial"]);
                self.add(format!(
                    "[[{table}]]\nelapsed = \"{elapsed_s} s\"\naxes = \"{axes}\"\n{keys}\nisp_s = 220"
                ));
            }
        }
    }

    fn events(&mut self) {
        for kind in ["periapsis", "ascending-node"] {
            if self.random.chance(0.2) {
                self.add(format!("[[events]]\nkind = \"{kind}\""));
            }
        }
        // A circular orbit stays on this altitude.
        if self.random.chance(0.1) {
            self.add(format!(
                "[[events]]\nkind = \"altitude\"\naltitude_km = {:?}",
                self.periapsis_height_km
            ));
        }
    }
}
