use std::fmt;
use std::path::Path;

use orbitrace_dynamics::Error;
use orbitrace_environment::time::{Scale, format_epoch};
use orbitrace_environment::{Body, Constants, Timeline};
use orbitrace_formats::{GravityFile, TideSystem};

use crate::model_file;

/// Pluto's GM is a ninth below that of its system, and no two planets' are as close as this.
const LIKENESS: f64 = 0.125;

/// A model of a body's gravity: its GM, its reference radius and its coefficients.
#[derive(Clone)]
pub struct GravityField {
    name: String,
    pub(crate) file: GravityFile,
}

impl GravityField {
    /// The names of the built-in fields of the Earth.
    pub fn embedded_names() -> impl Iterator<Item = &'static str> {
        orbitrace_data::GRAVITY_FIELDS.iter().map(|(name, _)| *name)
    }

    /// A built-in field, by its name in any letter case, with or without a hyphen.
    pub fn embedded(name: &str) -> Result<Self, Error> {
        let plain = name.trim().replace('-', "");
        let mut fields = orbitrace_data::GRAVITY_FIELDS.iter();
        let Some((name, bytes)) = fields.find(|(it, _)| it.eq_ignore_ascii_case(&plain)) else {
            let names: Vec<_> = Self::embedded_names().collect();
            let remedy = format!("give one of {}, or the path of a file", names.join(", "));
            return Err(Error::input(
                "field",
                format!("unknown gravity field {name:?}"),
                remedy,
            ));
        };
        let words = bytes.as_chunks::<8>().0.as_chunks::<2>().0;
        let pair = |words: &[[u8; 8]; 2]| words.map(f64::from_le_bytes);
        let ([gm_m3_s2, radius_m], mut rest) = (pair(&words[0]), &words[1..]);
        let mut coefficients = vec![vec![[1.0, 0.0]], vec![[0.0; 2]; 2]];
        while let Some((row, above)) = rest.split_at_checked(coefficients.len() + 1) {
            coefficients.push(row.iter().map(pair).collect());
            rest = above;
        }
        let mut file = GravityFile::new(gm_m3_s2 / 1e9, radius_m / 1e3, coefficients);
        file.tide_system = Some(TideSystem::TideFree);
        Self::new(name, file)
    }

    /// Reads an ICGEM `.gfc`, GMAT `.cof` or PDS SHA file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = GravityFile::read(path)
            .map_err(|error| model_file::unreadable("field", path, &error))?;
        Self::new(&model_file::name(path), file)
    }

    /// A field with these coefficients.
    pub fn new(name: &str, file: GravityFile) -> Result<Self, Error> {
        for value in [file.gm_km3_s2, file.radius_km] {
            Error::require_positive("field", value, "a positive GM and radius")?;
        }
        let rows = &file.coefficients;
        let triangular = rows
            .iter()
            .zip(1..)
            .all(|(row, length)| row.len() == length);
        if file.order >= rows.len() || !triangular {
            let problem = format!("the coefficients of {name} do not fill a triangle");
            let remedy = "give orders 0 to n for each degree n, from 0 up to the order at least";
            return Err(Error::input("field", problem, remedy));
        }
        let name = name.to_owned();
        Ok(Self { name, file })
    }

    /// States the tide system, in place of what the file says or leaves unsaid.
    #[must_use]
    pub fn with_tide_system(mut self, tide_system: TideSystem) -> Self {
        self.file.tide_system = Some(tide_system);
        self
    }

    /// The name of the model or of its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The gravitational parameter.
    pub fn gm_km3_s2(&self) -> f64 {
        self.file.gm_km3_s2
    }

    /// The reference radius.
    pub fn radius_km(&self) -> f64 {
        self.file.radius_km
    }

    /// The highest degree.
    pub fn degree(&self) -> usize {
        self.file.coefficients.len() - 1
    }

    /// The highest order.
    pub fn order(&self) -> usize {
        self.file.order
    }

    /// The tide system, if it is known.
    pub fn tide_system(&self) -> Option<TideSystem> {
        self.file.tide_system
    }

    /// The coefficients, and their changes with time.
    pub fn file(&self) -> &GravityFile {
        &self.file
    }

    /// The constant terms up to a degree that the field has.
    pub(crate) fn static_part(&self, degree: usize) -> Self {
        let coefficients = self.file.coefficients[..=degree].to_vec();
        let mut file = GravityFile::new(self.gm_km3_s2(), self.radius_km(), coefficients);
        (file.order, file.tide_system) = (self.order().min(degree), self.tide_system());
        Self {
            name: self.name.clone(),
            file,
        }
    }

    /// Refuses a run that leaves the span of a field that is given in pieces.
    pub(crate) fn check_span(&self, timeline: &Timeline) -> Result<(), Error> {
        let Some(span_tt_days) = self.file.span_tt_days else {
            return Ok(());
        };
        let covered_s = span_tt_days.map(|tt_days| 86_400.0 * tt_days - timeline.epoch_tt_s());
        let [first_s, last_s] = timeline.span_s();
        if covered_s[0] <= first_s && last_s <= covered_s[1] {
            return Ok(());
        }
        let [first, last] = covered_s.map(|elapsed_s| {
            // Rounding must not move a midnight into the day before.
            format_epoch(timeline.epoch_at(elapsed_s + 1e-3), Scale::Tt)
                .unwrap_or_else(|error| error.problem)
        });
        let problem = format!(
            "the run is not within {first:.10} to {last:.10}, where {} is defined",
            self.name
        );
        Err(Error::input(
            "epoch",
            problem,
            "move the run, or give another field",
        ))
    }

    /// `constants` with this field's GM for `body`, so that elements are converted with it too.
    ///
    /// It refuses a field whose GM or radius is far from the body's.
    pub fn constants_for(&self, body: Body, constants: &Constants) -> Result<Constants, Error> {
        let (gm_km3_s2, radius_km) = (constants.gm_km3_s2(body), constants.radius_km(body));
        let ratios = [self.gm_km3_s2() / gm_km3_s2, self.radius_km() / radius_km];
        if ratios.iter().all(|ratio| (ratio - 1.0).abs() <= LIKENESS) {
            return Ok(constants.clone().with_gm_km3_s2(body, self.gm_km3_s2()));
        }
        let problem = format!(
            "{} has GM {} km³/s² and radius {} km, but {body} has {gm_km3_s2} and {radius_km}",
            self.name,
            self.gm_km3_s2(),
            self.radius_km()
        );
        let remedy = format!("give a field of {body}, or change the central body");
        Err(Error::input("field", problem, remedy))
    }
}

impl fmt::Debug for GravityField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("GravityField")
            .field("name", &self.name)
            .field("degree", &self.degree())
            .finish_non_exhaustive()
    }
}
