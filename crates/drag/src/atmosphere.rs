use std::fmt;

use orbitrace_dynamics::generic::{Point, Real};
use orbitrace_dynamics::{Context, Error, ForceError, Side};
use orbitrace_environment::{Body, Timeline};

use crate::clock::{Clock, Utc};
use crate::jacchia_roberts::{self, Activity};
use crate::msis::{self, Msis};
use crate::place::{Place, elevation_rad, hour_angle_rad};
use crate::{ApMode, Weather, exponential};

/// A model of the density of the Earth's air, by the height above the ellipsoid.
#[derive(Clone, Debug)]
pub struct Atmosphere(Model);

#[derive(Clone, Debug)]
enum Model {
    Msis(Msis),
    JacchiaRoberts(Weather),
    StandardLayers,
    OneLayer(exponential::Layer),
}

/// The branch of a model that holds for a step. Where it is `None`, each point decides for itself.
#[derive(Clone, Copy, Default)]
pub(crate) struct Branch {
    /// The number of boundaries below.
    pub layer: Option<usize>,
    pub clock_sides: [Option<Side>; 2],
}

impl Atmosphere {
    /// NRLMSISE-00, with its anomalous oxygen.
    pub fn nrlmsise00(weather: Weather, ap_mode: ApMode) -> Self {
        Self(Model::Msis(Msis::new(weather, ap_mode)))
    }

    /// Jacchia–Roberts as GMAT has it, from 90 to 2500 km, with a vacuum above.
    pub fn jacchia_roberts(weather: Weather) -> Self {
        Self(Model::JacchiaRoberts(weather))
    }

    /// Vallado's 28 exponential layers, which are GMAT's.
    pub fn exponential() -> Self {
        Self(Model::StandardLayers)
    }

    /// One exponential at all heights, with a given density at one of them.
    pub fn single_exponential(altitude_km: f64, density_kg_m3: f64, scale_height_km: f64) -> Self {
        Self(Model::OneLayer([
            altitude_km,
            density_kg_m3,
            scale_height_km,
        ]))
    }

    /// The name that a scenario uses.
    pub fn name(&self) -> &'static str {
        match self.0 {
            Model::Msis(_) => "nrlmsise00",
            Model::JacchiaRoberts(_) => "jacchia-roberts",
            Model::StandardLayers | Model::OneLayer(_) => "exponential",
        }
    }

    /// The weather, if the model depends on it.
    pub fn weather(&self) -> Option<Weather> {
        match &self.0 {
            Model::Msis(model) => Some(model.weather),
            Model::JacchiaRoberts(weather) => Some(*weather),
            Model::StandardLayers | Model::OneLayer(_) => None,
        }
    }

    /// The three values of a [`single_exponential`](Self::single_exponential), in its order.
    #[doc(hidden)]
    pub fn single_layer(&self) -> Option<[f64; 3]> {
        match self.0 {
            Model::OneLayer(layer) => Some(layer),
            _ => None,
        }
    }

    /// The density at the spacecraft. Below the model's lowest height it is an error.
    pub fn density_kg_m3(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        self.check(context)?;
        let place = Place::of(context)?;
        self.require_covered("position_km", place.height_km)?;
        self.density_on(context, &place, Branch::default())
    }

    pub(crate) fn check(&self, context: &Context<'_>) -> Result<(), Error> {
        if context.center() != Body::Earth {
            let center = context.center();
            let problem = format!("the atmospheres are the Earth's, but the centre is {center}");
            return Err(Error::input("model", problem, "leave drag out of this run"));
        }
        if let Model::OneLayer([base_km, base_kg_m3, scale_km]) = self.0 {
            Error::require_non_negative("altitude_km", base_km, "zero or more")?;
            let wanted = "a value above zero";
            Error::require_positive("density_kg_m3", base_kg_m3, wanted)?;
            Error::require_positive("scale_height_km", scale_km, wanted)?;
        }
        self.weather().map_or(Ok(()), Weather::check)
    }

    pub(crate) fn require_covered(&self, field: &'static str, height_km: f64) -> Result<(), Error> {
        let lowest_km = match self.0 {
            Model::JacchiaRoberts(_) => jacchia_roberts::BASE_KM,
            _ => 0.0,
        };
        if height_km.is_finite() && height_km >= lowest_km {
            return Ok(());
        }
        let problem = format!("{} has no density at {height_km} km", self.name());
        let remedy = format!("give an altitude of {lowest_km} km or more");
        Err(Error::input(field, problem, remedy))
    }

    /// The heights at which the density or its slope jumps, from the lowest.
    #[inline]
    pub(crate) fn boundaries_km(&self) -> &'static [f64] {
        match self.0 {
            Model::Msis(_) => &msis::BOUNDARIES_KM,
            Model::JacchiaRoberts(_) => &jacchia_roberts::BOUNDARIES_KM,
            Model::StandardLayers => &exponential::BOUNDARIES_KM,
            Model::OneLayer(_) => &[],
        }
    }

    /// The times at which the density jumps.
    #[inline]
    pub(crate) fn clocks(&self) -> &'static [Clock] {
        match &self.0 {
            Model::Msis(model) => std::slice::from_ref(model.clock()),
            Model::JacchiaRoberts(Weather::Observed) => &jacchia_roberts::CLOCKS,
            _ => &[],
        }
    }

    /// The number of surfaces across the layers on which a derivative of the density jumps.
    #[inline]
    pub(crate) fn seam_count(&self) -> usize {
        match &self.0 {
            Model::Msis(model) => usize::from(model.ap_mode == ApMode::ThreeHourly),
            Model::JacchiaRoberts(_) => 3,
            Model::StandardLayers | Model::OneLayer(_) => 0,
        }
    }

    /// Writes their switching functions. The first seam of either model is the equator.
    #[inline(always)]
    pub(crate) fn seam_values<P: Point>(
        &self,
        point: &P,
        place: &Place<P::Real>,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        if self.seam_count() > 0 {
            values[0] = place.up.z.store();
        }
        if let Model::JacchiaRoberts(_) = self.0 {
            let [parallel, meridian] = jacchia_roberts::bulge_seams(point, place)?;
            (values[1], values[2]) = (parallel.store(), meridian.store());
        }
        Ok(())
    }

    /// What the table of space weather lacks for a run.
    pub(crate) fn warning(&self, timeline: &Timeline) -> Option<String> {
        let lag_s = match &self.0 {
            _ if self.weather() != Some(Weather::Observed) => return None,
            Model::Msis(model) => model.lag_s(),
            _ => jacchia_roberts::FLUX_LAG_S,
        };
        let (origin_mjd, start_s) = timeline.epoch_utc_day_and_seconds();
        let [first, last] = timeline.span_s().map(|elapsed_s| Utc {
            origin_mjd,
            seconds: start_s + elapsed_s,
        });
        let table = timeline.environment().space_weather();
        table.warning([first.before(lag_s).mjd(), last.mjd()])
    }

    #[inline(always)]
    pub(crate) fn density_on<P: Point>(
        &self,
        point: &P,
        place: &Place<P::Real>,
        branch: Branch,
    ) -> Result<P::Real, ForceError> {
        let layer = |height_km: f64| {
            let below = || self.boundaries_km().partition_point(|it| *it <= height_km);
            branch.layer.unwrap_or_else(below)
        };
        let (environment, axes) = (point.environment(), &place.axes);
        let table = environment.space_weather();
        let (origin_mjd, start_s) = point.timeline().epoch_utc_day_and_seconds();
        let utc = |elapsed_s| Utc {
            origin_mjd,
            seconds: start_s + elapsed_s,
        };
        Ok(match &self.0 {
            Model::OneLayer(only) => Real::each([place.height_km], |[height_km]| {
                exponential::density_kg_m3(*only, height_km)
            }),
            Model::StandardLayers => Real::each([place.height_km], |[height_km]| {
                exponential::density_kg_m3(exponential::STANDARD[layer(height_km)], height_km)
            }),
            Model::Msis(model) => {
                let sun_km = axes.from_inertial(point.body_position_km(Body::Sun)?);
                let arguments = [
                    place.height_km,
                    elevation_rad(place.up),
                    place.up.y.atan2(place.up.x),
                    hour_angle_rad(sun_km, place.up),
                    point.elapsed_s(),
                ];
                Real::each(
                    arguments,
                    |[height_km, latitude, longitude, hour, time_s]| {
                        let site = msis::Site {
                            height_km,
                            latitude_rad: latitude,
                            longitude_rad: longitude,
                            hour_angle_rad: hour,
                            time: utc(time_s),
                            held: model.clock().middle(utc(time_s), branch.clock_sides[0]),
                        };
                        model.density_kg_m3(table, layer(height_km), &site)
                    },
                )
            }
            Model::JacchiaRoberts(weather) => {
                let constants = environment.constants();
                let polar_radius_km =
                    constants.radius_km(Body::Earth) * (1.0 - constants.earth_flattening());
                let [sun_km, toward] = jacchia_roberts::sun_and_spacecraft(point, place)?;
                let arguments = [
                    place.height_km,
                    elevation_rad(place.up),
                    hour_angle_rad(sun_km, toward),
                    elevation_rad(sun_km),
                    point.elapsed_s(),
                ];
                Real::each(arguments, |[height_km, latitude, hour, sun, time_s]| {
                    let site = jacchia_roberts::Site {
                        height_km,
                        latitude_rad: latitude,
                        hour_angle_rad: hour,
                        sun_declination_rad: sun,
                        polar_radius_km,
                        time: utc(time_s),
                    };
                    let held = [0, 1].map(|index| {
                        jacchia_roberts::CLOCKS[index].middle(site.time, branch.clock_sides[index])
                    });
                    let activity = Activity::at(*weather, table, held);
                    jacchia_roberts::density_kg_m3(&activity, layer(height_km), &site)
                })
            }
        })
    }
}

impl fmt::Display for Atmosphere {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())?;
        match &self.0 {
            Model::Msis(model) => write!(formatter, " ({} ap)", model.ap_mode.name()),
            Model::OneLayer([base_km, base_kg_m3, scale_km]) => write!(
                formatter,
                " ({base_kg_m3:e} kg/m³ at {base_km} km, scale height {scale_km} km)"
            ),
            Model::JacchiaRoberts(_) | Model::StandardLayers => Ok(()),
        }
    }
}
