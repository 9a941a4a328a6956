use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError, ForceModel, Parameter, Side, Switch};
use orbitrace_spacecraft::{Shape, Surface};

use crate::Atmosphere;
use crate::atmosphere::Branch;
use crate::place::Place;

const EARTH_RATE_RAD_S: f64 = 7.292_115_146_7e-5;
const M_PER_KM: f64 = 1e3;
/// A layer is left this far beyond its boundary. A circular orbit at a round height skims one, and
/// would otherwise change layers with every rounding.
const LAYER_OVERLAP_KM: f64 = 1e-6;
const DEFAULT_REENTRY_ALTITUDE_KM: f64 = 100.0;

/// The drag of an atmosphere that turns with the Earth.
///
/// A run ends at re-entry, with [`Stop::Limit`](orbitrace_dynamics::Stop::Limit).
#[derive(Clone, Debug)]
pub struct Drag {
    atmosphere: Atmosphere,
    surface: Surface,
    reentry_altitude_km: f64,
}

impl Drag {
    /// The name of the limit at which a run ends.
    pub const REENTRY: &str = "re-entry";

    /// The drag on a sphere of the spacecraft's drag area and Cd, with re-entry at 100 km.
    pub fn new(atmosphere: Atmosphere) -> Self {
        Self {
            atmosphere,
            surface: Surface::default(),
            reentry_altitude_km: DEFAULT_REENTRY_ALTITUDE_KM,
        }
    }

    /// Sets the shape. The area that panels show to the wind takes the place of the drag area.
    #[must_use]
    pub fn with_surface(self, surface: Surface) -> Self {
        Self { surface, ..self }
    }

    /// Sets the height above the ellipsoid at which a run ends.
    #[must_use]
    pub fn with_reentry_altitude_km(self, reentry_altitude_km: f64) -> Self {
        Self {
            reentry_altitude_km,
            ..self
        }
    }

    /// The atmosphere.
    pub fn atmosphere(&self) -> &Atmosphere {
        &self.atmosphere
    }

    /// The shape that the air pushes on.
    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    /// The height above the ellipsoid at which a run ends.
    pub fn reentry_altitude_km(&self) -> f64 {
        self.reentry_altitude_km
    }

    /// The atmosphere's boundaries up to re-entry, and those above it, which a run can cross.
    #[inline]
    fn boundaries_km(&self) -> (&'static [f64], &'static [f64]) {
        let all_km = self.atmosphere.boundaries_km();
        all_km.split_at(all_km.partition_point(|it| *it <= self.reentry_altitude_km))
    }

    /// The switches are re-entry, the boundaries above it, the clocks, the seams and the panels.
    #[inline]
    fn first_seam_switch(&self) -> usize {
        1 + self.boundaries_km().1.len() + self.atmosphere.clocks().len()
    }

    #[inline]
    fn first_panel_switch(&self) -> usize {
        self.first_seam_switch() + self.atmosphere.seam_count()
    }

    #[inline(always)]
    fn branch<P: Point>(&self, point: &P) -> Branch {
        let (below_km, above_km) = self.boundaries_km();
        let passed = (1..=above_km.len()).filter(|it| point.side(*it) == Some(Side::Positive));
        let mut branch = Branch {
            layer: point.side(0).map(|_| below_km.len() + passed.count()),
            ..Branch::default()
        };
        for clock in 0..self.atmosphere.clocks().len() {
            branch.clock_sides[clock] = point.side(1 + above_km.len() + clock);
        }
        branch
    }

    #[inline(always)]
    fn area_m2<P: Point>(
        &self,
        point: &P,
        wind_km_s: Triple<P::Real>,
    ) -> Result<P::Real, ForceError> {
        let panels = match self.surface.shape() {
            Shape::Sphere => return Ok(point.drag_area_m2()),
            Shape::Panels(panels) => panels,
        };
        let pose = self.surface.attitude_provider().pose(point)?;
        let upwind = pose.axes.from_inertial(upwind(wind_km_s));
        let mut area_m2 = upwind.x.constant(0.0);
        for (panel, switch) in panels.iter().zip(self.first_panel_switch()..) {
            let cosine = panel.facing.normal(pose.to_sun).dot(upwind);
            if let Some(share) = Surface::exposure(cosine, point.side(switch)) {
                area_m2 = area_m2 + share * panel.area_m2;
            }
        }
        Ok(area_m2)
    }
}

/// The velocity of the air past the spacecraft.
#[inline(always)]
fn wind_km_s<P: Point>(point: &P, place: &Place<P::Real>) -> Triple<P::Real> {
    let rate_rad_s = place.height_km.constant(EARTH_RATE_RAD_S);
    place.axes.z.cross(point.position_km()) * rate_rad_s - point.velocity_km_s()
}

/// The unit vector into the wind, or zero in still air.
#[inline(always)]
fn upwind<T: Real>(wind_km_s: Triple<T>) -> Triple<T> {
    wind_km_s * -wind_km_s.norm().at_least(f64::MIN_POSITIVE).recip()
}

impl Formula for Drag {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let place = Place::of(point)?;
        let density_kg_m3 = self
            .atmosphere
            .density_on(point, &place, self.branch(point))?;
        let wind_km_s = wind_km_s(point, &place);
        let strength = density_kg_m3 * point.cd() * (0.5 * M_PER_KM * M_PER_KM);
        Ok(wind_km_s * (strength * self.area_m2(point, wind_km_s)? * wind_km_s.norm()))
    }

    #[inline(always)]
    fn switching<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        let place = Place::of(point)?;
        let (height_km, above_km) = (place.height_km, self.boundaries_km().1);
        values[0] = (height_km - self.reentry_altitude_km).store();
        for (boundary_km, switch) in above_km.iter().zip(1..) {
            let overlap_km = match point.side(switch) {
                Some(Side::Negative) => -LAYER_OVERLAP_KM,
                _ => LAYER_OVERLAP_KM,
            };
            values[switch] = (height_km - (boundary_km - overlap_km)).store();
        }
        let utc_s = point.elapsed_s() + point.timeline().epoch_utc_day_and_seconds().1;
        let clock_values = &mut values[1 + above_km.len()..];
        for (value, clock) in clock_values.iter_mut().zip(self.atmosphere.clocks()) {
            *value = clock.switching(utc_s).store();
        }
        let seam_values = &mut values[self.first_seam_switch()..];
        self.atmosphere.seam_values(point, &place, seam_values)?;
        match self.surface.shape() {
            Shape::Sphere => {}
            Shape::Panels(_) => {
                let pose = self.surface.attitude_provider().pose(point)?;
                // Not the unit vector, which follows the rounding where a geostationary orbit meets no wind.
                let wind_km_s = wind_km_s(point, &place);
                let square_km2_s2 = wind_km_s.norm_squared() + point.velocity_km_s().norm_squared();
                let scale = square_km2_s2.at_least(f64::MIN_POSITIVE).sqrt().recip();
                let upwind = pose.axes.from_inertial(wind_km_s * -scale);
                let panel_values = &mut values[self.first_panel_switch()..];
                self.surface.switch_values(&pose, upwind, panel_values);
            }
        }
        Ok(())
    }
}

impl ForceModel for Drag {
    fn name(&self) -> &str {
        "drag"
    }

    fn parameters(&self) -> Vec<Parameter> {
        let mut areas = self.surface.parameters();
        areas.retain(|parameter| parameter.name.ends_with("area_m2"));
        areas
    }

    fn with_parameter(&self, name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        let surface = self.surface.with_parameter(name, value)?;
        Some(Box::new(self.clone().with_surface(surface)))
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        let (field, reentry_km) = ("reentry_altitude_km", self.reentry_altitude_km);
        self.atmosphere.check(start)?;
        self.atmosphere.require_covered(field, reentry_km)?;
        let height_km = Place::of(start)?.height_km;
        if height_km <= reentry_km {
            let problem = format!(
                "the orbit starts at an altitude of {height_km:.3} km, and re-entry is at {reentry_km} km"
            );
            let remedy = "start higher, or lower reentry_altitude_km";
            return Err(Error::input(field, problem, remedy).into());
        }
        Ok(())
    }

    fn warnings(&self, start: &Context<'_>) -> Vec<String> {
        Vec::from_iter(self.atmosphere.warning(start.timeline()))
    }

    fn switches(&self, _start: &Context<'_>) -> Vec<Switch> {
        let layers = (self.boundaries_km().1.iter()).map(|_| Switch::new("atmosphere layer"));
        let clocks = (self.atmosphere.clocks().iter()).map(|_| Switch::new("atmosphere update"));
        std::iter::once(Switch::limit(Self::REENTRY))
            .chain(layers)
            .chain(clocks)
            .chain(vec![
                Switch::kink("atmosphere seam");
                self.atmosphere.seam_count()
            ])
            .chain(self.surface.switches("wind"))
            .collect()
    }

    /// The search for zeros could step over whole periods of a clock's function.
    fn max_step_s(&self, _context: &Context<'_>) -> Result<f64, ForceError> {
        let intervals_s = self.atmosphere.clocks().iter().map(|it| it.interval_s);
        Ok(intervals_s.fold(f64::INFINITY, f64::min))
    }

    /// By default that is 1e-9 of the drag. NRLMSISE-00 has jumps of 1e-6 at heights that move.
    fn tolerance_factor(&self) -> f64 {
        1e6
    }

    /// The models that follow the weather have such jumps, or fractional powers of an angle.
    fn has_hidden_roughness(&self) -> bool {
        self.atmosphere.weather().is_some()
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
