//! The groups of columns that `[output]` can add to the state.

use nalgebra::Matrix6;
use orbitrace_dynamics::{Error, Partials, Propagator, Run, State};
use orbitrace_environment::Frame;
use orbitrace_formats::Cell;
use orbitrace_radiometry::{Appearance, Radiation, Site, ThermalSphere, Thermometer};

use crate::error::Fault;
use crate::keys::{Choice, List, choices};
use crate::{InitialCovariance, frames, reader};

choices!(pub(crate) enum Group, "group of columns", [
    Shadow = "shadow",
    Elements = "elements",
    Geodetic = "geodetic",
    Mass = "mass",
    Radiation = "radiation",
    Temperature = "temperature",
    Heating = "heating",
    Magnitude = "magnitude",
    Accelerations = "accelerations",
    Stm = "stm",
    Covariance = "covariance",
]);

/// The groups that were asked for, and the models that fill them.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    pub groups: Vec<Group>,
    pub frame: Frame,
    pub propagator: Propagator,
    pub radiation: Radiation,
    pub thermal: Option<(ThermalSphere, Thermometer)>,
    pub observer: Option<(Site, Appearance)>,
    pub covariance: Option<InitialCovariance>,
}

fn axes(prefix: &str, unit: &str) -> [String; 3] {
    ["x", "y", "z"].map(|axis| format!("{prefix}_{axis}_{unit}"))
}

fn lower_triangle() -> impl Iterator<Item = (usize, usize)> {
    (0..6).flat_map(|row| (0..=row).map(move |column| (row, column)))
}

impl Columns {
    /// The parameters whose sensitivities the run must follow, if it needs derivatives. Cr is first.
    pub fn parameters(&self) -> Option<Vec<&str>> {
        let cr = self.groups.contains(&Group::Stm).then_some("cr");
        let others = self
            .covariance
            .iter()
            .flat_map(InitialCovariance::dynamic)
            .map(|(name, _)| name.as_str());
        let names = cr
            .into_iter()
            .chain(others.filter(|name| Some(*name) != cr));
        (cr.is_some() || self.covariance.is_some()).then(|| names.collect())
    }

    pub fn covariance_of(&self, partials: &Partials) -> Result<Option<Matrix6<f64>>, Error> {
        let initial = self.covariance.as_ref().zip(self.parameters());
        initial
            .map(|(initial, names)| partials.covariance(&initial.matrix(&names)))
            .transpose()
    }

    /// Reads the list of groups, each of which must have its model.
    pub fn select(mut self, words: &List<Choice<Group>>) -> Result<Self, Fault> {
        let group = |word: &Choice<Group>| {
            let table = match word.read()? {
                Group::Temperature | Group::Heating if self.thermal.is_none() => "[thermal]",
                Group::Magnitude if self.observer.is_none() => "[magnitude]",
                Group::Covariance if self.covariance.is_none() => "[covariance]",
                group => return Ok(group),
            };
            let problem = format!("these columns need a {table} table");
            Err(Fault::new(
                word.span(),
                problem,
                "add it, or remove them from the list",
            ))
        };
        self.groups = reader::distinct(words, group)?;
        Ok(self)
    }

    pub fn names(&self) -> Vec<String> {
        let words = |text: &str| text.split(' ').map(str::to_owned).collect::<Vec<_>>();
        let of_group = |group: &Group| match group {
            Group::Shadow => words("shadow_factor"),
            Group::Elements => words("sma_km ecc inc_deg raan_deg aop_deg ta_deg"),
            Group::Geodetic => words("latitude_deg longitude_deg height_km"),
            Group::Mass => words("mass_kg"),
            Group::Stm => {
                let entries =
                    (0..36).map(|index| format!("stm_{}_{}", index / 6 + 1, index % 6 + 1));
                entries
                    .chain((1..=6).map(|row| format!("dcr_{row}")))
                    .collect()
            }
            Group::Covariance => {
                let entries =
                    lower_triangle().map(|(row, column)| format!("cov_{}_{}", row + 1, column + 1));
                [
                    words("radial_sigma_m along_track_sigma_m cross_track_sigma_m"),
                    entries.collect(),
                ]
                .concat()
            }
            Group::Radiation => {
                let net = [axes("albedo", "w_m2"), axes("infrared", "w_m2")].concat();
                [words("solar_w_m2 albedo_w_m2 infrared_w_m2"), net].concat()
            }
            Group::Temperature => words("temperature_k"),
            Group::Heating => words("solar_heat_w albedo_heat_w infrared_heat_w internal_heat_w"),
            Group::Magnitude => words(
                "magnitude visibility visual_w_m2 range_km elevation_deg phase_deg sun_elevation_deg",
            ),
            Group::Accelerations => {
                let forces = self.propagator.forces().map(|force| force.name());
                ["central"]
                    .into_iter()
                    .chain(forces)
                    .flat_map(|name| axes(name, "m_s2"))
                    .collect()
            }
        };
        self.groups.iter().flat_map(of_group).collect()
    }

    /// The temperature at a time within the run's last step, if there is a thermal model.
    pub fn warm_to(&mut self, run: &Run, elapsed_s: f64) -> Result<Option<f64>, Error> {
        let advance = |(_, thermometer): &mut (_, Thermometer)| {
            thermometer.advance(&run.last_step(), elapsed_s)
        };
        self.thermal.as_mut().map(advance).transpose()
    }

    /// The cells, and the state's covariance if the scenario has one.
    pub fn cells(
        &mut self,
        run: &mut Run,
        state: &State,
    ) -> Result<(Vec<Cell>, Option<Matrix6<f64>>), Error> {
        let mut cells = Vec::new();
        let partials = self
            .parameters()
            .map(|_| run.partials_at(state.elapsed_s))
            .transpose()?;
        let covariance = partials
            .as_ref()
            .map_or(Ok(None), |it| self.covariance_of(it))?;
        for index in 0..self.groups.len() {
            let numbers = match self.groups[index] {
                Group::Shadow => {
                    vec![run.evaluate(state, |context| {
                        self.radiation.sunlight.shadow.factor(context)
                    })?]
                }
                Group::Elements => {
                    <[f64; 6]>::from(frames::elements(self.frame, run, state)?).into()
                }
                Group::Geodetic => {
                    let place = frames::geodetic(run, state)?;
                    vec![place.latitude_deg, place.longitude_deg, place.height_km]
                }
                Group::Mass => vec![state.mass_kg],
                Group::Stm => partials
                    .iter()
                    .flat_map(|it| {
                        [
                            it.transition.transpose().as_slice(),
                            it.sensitivities.column(0).as_slice(),
                        ]
                        .concat()
                    })
                    .collect(),
                Group::Covariance => covariance
                    .iter()
                    .flat_map(|it| {
                        frames::ric_sigmas_m(state, it)
                            .into_iter()
                            .chain(lower_triangle().map(|place| it[place]))
                    })
                    .collect(),
                Group::Radiation => {
                    let light = run.evaluate(state, |context| self.radiation.at(context))?;
                    let (albedo, infrared) = (light.albedo, light.infrared);
                    let sizes = [
                        light.solar_w_m2,
                        albedo.irradiance_w_m2,
                        infrared.irradiance_w_m2,
                    ];
                    [sizes, albedo.net_w_m2.into(), infrared.net_w_m2.into()].concat()
                }
                Group::Temperature => self.warm_to(run, state.elapsed_s)?.into_iter().collect(),
                Group::Heating => {
                    let light = run.evaluate(state, |context| self.radiation.at(context))?;
                    let heating = self.thermal.iter().map(|(body, _)| body.heating(&light));
                    heating
                        .flat_map(|it| [it.solar_w, it.albedo_w, it.infrared_w, it.internal_w])
                        .collect()
                }
                Group::Magnitude => self.sight(run, state, &mut cells)?,
                Group::Accelerations => {
                    let gm_km3_s2 = self
                        .propagator
                        .environment()
                        .constants()
                        .gm_km3_s2(state.center);
                    let central =
                        state.position_km * (-gm_km3_s2 / state.position_km.norm().powi(3));
                    let all = [central].into_iter().chain(run.accelerations_km_s2(state)?);
                    all.flat_map(|km_s2| <[f64; 3]>::from(1e3 * km_s2))
                        .collect()
                }
            };
            cells.extend(numbers.into_iter().map(Cell::Number));
        }
        Ok((cells, covariance))
    }

    /// Adds the two cells that may hold no number, and gives the rest.
    fn sight(
        &self,
        run: &mut Run,
        state: &State,
        cells: &mut Vec<Cell>,
    ) -> Result<Vec<f64>, Error> {
        let Some((site, appearance)) = &self.observer else {
            return Ok(Vec::new());
        };
        let it = run.evaluate(state, |context| {
            site.observe(appearance, &self.radiation.sunlight, context)
        })?;
        cells.extend([
            it.magnitude.map_or(Cell::Empty, Cell::Number),
            Cell::Word(it.visibility.name()),
        ]);
        Ok(vec![
            it.visual_w_m2,
            it.range_km,
            it.elevation_deg,
            it.phase_deg,
            it.sun_elevation_deg,
        ])
    }
}
