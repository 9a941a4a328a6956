//! The unit of an ocean tide file: what its header says, and what its waves show.

use super::OceanTideTerm;

/// The amplitudes of FES2004's prograde terms of degree 2, by order, in units of 1e-11.
///
/// Its heights give them by equation 6.21 of the IERS Conventions (2010).
const KNOWN_WAVES: [(u32, [f64; 3]); 18] = [
    (55_565, [6.6, 0.0, 0.0]),
    (55_575, [0.063, 0.0, 0.0]),
    (56_554, [0.57, 0.0037, 0.0024]),
    (57_555, [3.6, 0.027, 0.011]),
    (65_455, [5.9, 0.17, 0.24]),
    (75_555, [10.0, 0.42, 0.69]),
    (85_455, [1.8, 0.11, 0.16]),
    (93_555, [0.25, 0.015, 0.02]),
    (135_655, [2.0, 5.2, 2.1]),
    (145_555, [5.6, 25.0, 11.0]),
    (163_555, [1.3, 9.1, 6.2]),
    (165_555, [4.2, 27.0, 19.0]),
    (235_755, [0.42, 0.31, 1.7]),
    (245_655, [1.1, 2.3, 14.0]),
    (255_555, [16.0, 13.0, 61.0]),
    (273_555, [6.4, 5.4, 22.0]),
    (275_555, [1.6, 1.4, 6.0]),
    (455_555, [0.017, 0.0097, 0.0024]),
];
const KNOWN_EXPONENT: i32 = -11;
/// As a share of the known amplitudes. The main waves of FES2014b are within 0.05.
const MAX_MISFIT: f64 = 0.35;

/// The power of ten by which a file's numbers are multiplied.
pub(super) struct Unit {
    pub exponent: i32,
    /// The end of a sentence about the tides.
    pub warning: Option<String>,
}

/// What the lines above the rows say.
#[derive(Default)]
pub(super) struct Header {
    exponent: Option<i32>,
    /// A height of 1 cm gives 1.2e-10 in degree 2, so heights would pass for coefficients.
    speaks_of_heights: bool,
}

impl Header {
    pub fn read(&mut self, line: &str) {
        let line = line.to_lowercase();
        let stated = ["10^-", "10^(-", "10^{-", "10**-", "1e-"]
            .into_iter()
            .find_map(|power| {
                let (_, rest) = line.split_once(power)?;
                let digits = rest.split(|letter: char| !letter.is_ascii_digit()).next()?;
                digits.parse::<u8>().ok()
            });
        self.exponent = self.exponent.or(stated.map(|it| -i32::from(it)));
        let mut words = line.split(|letter: char| !letter.is_alphabetic());
        self.speaks_of_heights |= words.any(|it| matches!(it, "cm" | "mm" | "height" | "heights"));
    }

    /// The unit of the terms as they are written, or `None` if nothing shows it.
    pub fn unit(&self, terms: &[OceanTideTerm]) -> Option<Unit> {
        let comparison = Comparison::of(terms);
        let (exponent, warning) = match (self.exponent, comparison.exponent()) {
            (None, _) if self.speaks_of_heights => return None,
            (None, shown) => {
                let shown = shown?;
                let warning = format!(
                    "state no unit, and are read in 10^{shown}, which their known waves show; \
                     write \"unit = 10^{shown}\" in the header"
                );
                (shown, Some(warning))
            }
            (Some(stated), Some(shown)) if stated != shown => {
                let warning = format!(
                    "state the unit 10^{stated}, but their known waves show 10^{shown}, which is used; \
                     correct the header"
                );
                (shown, Some(warning))
            }
            (Some(stated), None) if !comparison.0.is_empty() => {
                let warning = format!(
                    "differ in degree 2 from the known waves by {:.0}% of these, in the stated unit 10^{stated}, \
                     and no other unit fits; check the file",
                    100.0 * comparison.misfit(stated)
                );
                (stated, Some(warning))
            }
            (Some(stated), _) => (stated, None),
        };
        Some(Unit { exponent, warning })
    }
}

/// The amplitudes of a file's known terms.
struct Comparison(Vec<Amplitudes>);

struct Amplitudes {
    written: f64,
    known: f64,
    retrograde: f64,
    /// No retrograde term of a real wave is as large as its largest prograde one.
    max_retrograde: f64,
}

impl Comparison {
    fn of(terms: &[OceanTideTerm]) -> Self {
        let compare = |term: &OceanTideTerm| {
            let (_, known) = KNOWN_WAVES.iter().find(|(it, _)| *it == term.doodson)?;
            // A zonal term does not turn, and files share it between the two senses as they please.
            let share = f64::from(term.order == 0);
            let [c, s] = [0, 1].map(|it| term.prograde[it] + share * term.retrograde[it]);
            Some(Amplitudes {
                written: c.hypot(s),
                known: *known.get(term.order).filter(|it| **it > 0.0)?,
                retrograde: (1.0 - share) * term.retrograde[0].hypot(term.retrograde[1]),
                max_retrograde: known.iter().copied().fold(0.0, f64::max),
            })
        };
        let of_degree_2 = terms.iter().filter(|term| term.degree == 2);
        Self(of_degree_2.filter_map(compare).collect())
    }

    fn norm(&self, part: impl Fn(&Amplitudes) -> f64) -> f64 {
        self.0.iter().map(part).fold(0.0, f64::hypot)
    }

    fn misfit(&self, exponent: i32) -> f64 {
        let factor = 10_f64.powi(exponent - KNOWN_EXPONENT);
        let prograde = self.norm(|it| factor * it.written - it.known);
        let retrograde = self.norm(|it| (factor * it.retrograde - it.max_retrograde).max(0.0));
        prograde.hypot(retrograde) / self.norm(|it| it.known)
    }

    /// The unit in which the terms agree with the known ones, if there is one.
    fn exponent(&self) -> Option<i32> {
        let decades = (self.norm(|it| it.known) / self.norm(|it| it.written)).log10();
        let exponent = (decades.abs() < 100.0).then(|| KNOWN_EXPONENT + decades.round() as i32)?;
        (self.misfit(exponent) <= MAX_MISFIT).then_some(exponent)
    }
}
