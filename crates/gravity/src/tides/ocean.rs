use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use orbitrace_dynamics::generic::{Formula, Point, Triple};
use orbitrace_dynamics::{Context, Dependence, Error, ForceError, ForceModel};
use orbitrace_environment::Body;
use orbitrace_formats::{OceanTideFile, OceanTideTerm};

use super::arguments::Arguments;
use super::{MeanPole, force_of_terms, pole, require_earth};
use crate::model_file;
use crate::series::{Mixture, Spectrum, VaryingSeries, check_size};

/// Several times as many as any model has. It bounds the memory that a file can claim.
const MAX_WAVES: usize = 400;
/// The waves that every model has, with their Doodson numbers.
const MAIN_WAVES: [(&str, u32); 6] = [
    ("O1", 145_555),
    ("K1", 165_555),
    ("N2", 245_655),
    ("M2", 255_555),
    ("S2", 273_555),
    ("K2", 275_555),
];
/// What an arcsecond of m₁, and one of m₂, adds to C21 and S21 (equation 6.24).
const POLE_TIDE: [[f64; 2]; 2] = [
    [-2.1778e-10, 1.7232e-10 * 0.03365],
    [2.1778e-10 * 0.01724, -1.7232e-10],
];

/// The pull of the ocean tides, and of the main term of the ocean pole tide.
///
/// These are equations 6.15 and 6.24 of the IERS Conventions (2010), for the waves of a file and no
/// others. Cloning it is cheap.
#[derive(Clone)]
pub struct OceanTides {
    model: Arc<Model>,
    pole_tide: bool,
    mean_pole: MeanPole,
}

struct Model {
    name: String,
    degree: usize,
    order: usize,
    doodson_numbers: Vec<u32>,
    /// The ends of sentences about the tides.
    doubts: Vec<String>,
    /// Of the two components of the wobble, and then of each wave's cosine and sine.
    mixture: Mixture,
    series: VaryingSeries,
    spectrum: Spectrum,
}

impl OceanTides {
    /// The waves of a file like the IERS's `fes2004_Cnm-Snm.dat`, up to a degree and an order.
    pub fn from_file(path: impl AsRef<Path>, degree: usize, order: usize) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = OceanTideFile::read(path)
            .map_err(|error| model_file::unreadable("file", path, &error))?;
        Self::new(&model_file::name(path), &file, degree, order)
    }

    /// The same, from a file's content.
    pub fn new(
        name: &str,
        file: &OceanTideFile,
        degree: usize,
        order: usize,
    ) -> Result<Self, Error> {
        let widen =
            |[n, m]: [usize; 2], term: &OceanTideTerm| [n.max(term.degree), m.max(term.order)];
        check_size(name, [degree, order], file.terms.iter().fold([0, 0], widen))?;
        if degree < 2 {
            let problem = format!("the tides have no terms up to degree {degree}");
            return Err(Error::input("degree", problem, "set degree to 2 or more"));
        }
        let is_kept = |it: &&OceanTideTerm| it.degree <= degree && it.order <= order.min(it.degree);
        let kept = file.terms.iter().filter(is_kept);
        let mut doodson_numbers: Vec<u32> = kept.clone().map(|term| term.doodson).collect();
        doodson_numbers.sort_unstable();
        doodson_numbers.dedup();
        if doodson_numbers.len() > MAX_WAVES {
            let problem = format!("{name} has {} waves", doodson_numbers.len());
            return Err(Error::input(
                "file",
                problem,
                format!("keep the largest {MAX_WAVES}"),
            ));
        }

        let doubts = file.unit_warning.clone().into_iter();
        let doubts = doubts.chain(lacking_waves(kept.clone())).collect();

        let mut mixture = Mixture::new(degree, 2 * (1 + doodson_numbers.len()));
        mixture.add(2, 1, 0, POLE_TIDE[0]);
        mixture.add(2, 1, 1, POLE_TIDE[1]);
        for term in kept {
            let cosine = 2 * (1 + doodson_numbers.partition_point(|it| *it < term.doodson));
            let ([c_plus, s_plus], [c_minus, s_minus]) = (term.prograde, term.retrograde);
            mixture.add(
                term.degree,
                term.order,
                cosine,
                [c_plus + c_minus, s_plus - s_minus],
            );
            mixture.add(
                term.degree,
                term.order,
                cosine + 1,
                [s_plus + s_minus, c_minus - c_plus],
            );
        }
        let model = Model {
            name: name.to_owned(),
            degree,
            order,
            doodson_numbers,
            doubts,
            spectrum: Spectrum::new((0..=degree).map(|degree| mixture.power(degree))),
            mixture,
            series: VaryingSeries::new(degree, order),
        };
        Ok(Self {
            model: Arc::new(model),
            pole_tide: true,
            mean_pole: MeanPole::default(),
        })
    }

    /// Leaves out the pole tide.
    #[must_use]
    pub fn without_pole_tide(self) -> Self {
        Self {
            pole_tide: false,
            ..self
        }
    }

    /// Counts the pole tide's wobble from another pole than that of 2010.
    #[must_use]
    pub fn with_mean_pole(self, mean_pole: MeanPole) -> Self {
        Self { mean_pole, ..self }
    }

    /// The pole from which the pole tide counts the wobble.
    pub fn mean_pole(&self) -> MeanPole {
        self.mean_pole
    }

    /// Whether the pole tide is on.
    pub fn has_pole_tide(&self) -> bool {
        self.pole_tide
    }

    /// The name of the model or of its file.
    pub fn model_name(&self) -> &str {
        &self.model.name
    }

    /// The highest degree in use.
    pub fn degree(&self) -> usize {
        self.model.degree
    }

    /// The highest order in use.
    pub fn order(&self) -> usize {
        self.model.order
    }
}

/// A file that was cut between two rows reads well, and shows only by what its main waves lack.
fn lacking_waves<'a>(terms: impl Iterator<Item = &'a OceanTideTerm> + Clone) -> Option<String> {
    let count = |doodson| {
        terms
            .clone()
            .filter(|it| it.degree >= 2 && it.doodson == doodson)
            .count()
    };
    let counts = MAIN_WAVES.map(|(name, doodson)| (name, count(doodson)));
    let whole = counts.iter().map(|(_, count)| *count).max()?;
    let clause = |words: &str, counts_meant: Range<usize>| {
        let meant = counts
            .iter()
            .filter(|(_, count)| counts_meant.contains(count));
        let names = Vec::from_iter(meant.map(|(name, _)| *name));
        (!names.is_empty()).then(|| format!("{words} {}", names.join(", ")))
    };
    let clauses = [clause("no", 0..1), clause("only a part of", 1..whole)];
    let clauses = Vec::from_iter(clauses.into_iter().flatten());
    (!clauses.is_empty()).then(|| {
        format!(
            "have {}; check that the file is whole",
            clauses.join(", and ")
        )
    })
}

impl Formula for OceanTides {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let (model, axes) = (&*self.model, point.body_axes(Body::Earth)?);
        let arguments = Arguments::new(point.tt_days(), &axes);
        let ([first, second], share) = (
            pole::wobble_arcsec(point, self.mean_pole)?,
            f64::from(self.pole_tide),
        );
        let mut values = Vec::with_capacity(1 + model.doodson_numbers.len());
        values.push([first * share, second * share]);
        for doodson in &model.doodson_numbers {
            values.push(arguments.phase(*doodson));
        }
        Ok(force_of_terms(
            point,
            &axes,
            &model.series,
            &(&model.mixture, &values[..]),
        ))
    }
}

impl ForceModel for OceanTides {
    fn name(&self) -> &str {
        "ocean_tides"
    }

    fn dependence(&self) -> Dependence {
        Dependence::Position
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        require_earth("ocean_tides", start)
    }

    fn warnings(&self, _start: &Context<'_>) -> Vec<String> {
        let sentence = |doubt| format!("the ocean tides {:?} {doubt}", self.model.name);
        self.model.doubts.iter().map(sentence).collect()
    }

    fn roughness_km_s18(&self, context: &Context<'_>) -> Result<Option<f64>, ForceError> {
        let radius_km = context.constants().radius_km(Body::Earth);
        self.model
            .spectrum
            .roughness_km_s18(context, radius_km)
            .map(Some)
    }

    orbitrace_dynamics::evaluate_by_formula!();
}

impl fmt::Debug for OceanTides {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("OceanTides")
            .field("name", &self.model.name)
            .field("degree", &self.degree())
            .field("order", &self.order())
            .finish_non_exhaustive()
    }
}
