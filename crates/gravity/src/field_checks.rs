//! What a field's numbers say against its header, and what of them is not used.

use orbitrace_environment::Body;

use crate::{GravityField, Harmonics, M_PER_KM, TideSystem};

/// The normalised C20 of EGM2008, which is tide-free.
const EARTH_C20: f64 = -4.841_651_4e-4;
const EARTH_RADIUS_KM: f64 = 6_378.136_3;
/// What the zero-tide system adds to it: A₀H₀k₂₀ of the IERS Conventions (2010), equation 6.14.
const ZERO_TIDE_C20: f64 = -4.2e-9;
/// Fields of one tide system agree to this.
const C20_SCATTER: f64 = 1e-9;
/// The normalised C20 of EGM2008, LP165P, JGMRO 95A and MGNP180U.
const KNOWN_C20: [(Body, f64); 4] = [
    (Body::Earth, EARTH_C20),
    (Body::Moon, -9.089e-5),
    (Body::Mars, -8.750e-4),
    (Body::Venus, -1.970e-6),
];
/// The Earth's centre of mass wanders by less in the terrestrial frame.
const MAX_CENTER_OFFSET_M: f64 = 0.02;

impl Harmonics {
    pub(crate) fn doubts(&self, center: Body) -> Vec<String> {
        let doubts = [
            self.wrong_norm(center),
            self.absent_term(),
            self.center_offset(),
        ];
        let name = self.field().name();
        let sentence = |doubt| format!("the gravity field {name:?} {doubt}");
        doubts.into_iter().flatten().map(sentence).collect()
    }

    fn wrong_norm(&self, center: Body) -> Option<String> {
        let (_, known) = KNOWN_C20.into_iter().find(|(body, _)| *body == center)?;
        let c20 = self.field().file.coefficients[..=self.degree()].get(2)?[0][0];
        let (ratio, root) = (c20 / known, 5_f64.sqrt());
        let slips = [root, root.recip(), -1.0, -root, -root.recip()];
        slips.iter().any(|it| (ratio / it - 1.0).abs() < 0.02).then(|| {
            format!(
                "has a normalised C20 of {c20:.4e}, which is {ratio:.2} times that of {center}, and is used as it stands; \
                 check the normalisation that its header states, and the signs"
            )
        })
    }

    fn absent_term(&self) -> Option<String> {
        let is_used =
            |[degree, order]: &&[usize; 2]| *degree <= self.degree() && *order <= self.order();
        let [degree, order] = self
            .field()
            .file
            .first_absent_terms
            .iter()
            .filter(is_used)
            .min()?;
        // Kaula's rule.
        let usual = 1e-5 / (degree * degree) as f64;
        Some(format!(
            "has no row of degree {degree} and order {order}, so it is zero, where the Earth's would be about {usual:.0e}; \
             check that the file is whole, or set degree to {}",
            degree - 1
        ))
    }

    fn center_offset(&self) -> Option<String> {
        let terms = self.field().file.coefficients.get(1)?;
        let size = terms[0][0].hypot(terms[1][0]).hypot(terms[1][1]);
        let offset_m = 3_f64.sqrt() * size * self.field().radius_km() * M_PER_KM;
        (offset_m > MAX_CENTER_OFFSET_M).then(|| {
            format!(
                "has terms of degree 1 that put the centre of mass {offset_m:.2} m from its origin, and they are not used; \
                 give a field about the centre of mass"
            )
        })
    }
}

impl GravityField {
    /// The tide system that the C20 of a field of the Earth is typical of, if any.
    pub(crate) fn evident_tide_system(&self) -> Option<TideSystem> {
        let scale = (self.radius_km() / EARTH_RADIUS_KM).powi(2);
        let excess = self.file.coefficients.get(2)?[0][0] * scale - EARTH_C20;
        [
            (TideSystem::TideFree, 0.0),
            (TideSystem::ZeroTide, ZERO_TIDE_C20),
        ]
        .into_iter()
        .find_map(|(system, held)| ((excess - held).abs() < C20_SCATTER).then_some(system))
    }
}
