//! The edges of a shadow as GMAT's locator finds them: with SPICE's ellipsoids, and light time.

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_dynamics::{Context, Direction, Event, ForceError, Occurrence, Run};
use orbitrace_environment::{Body, Constants, Conventions, Quantity, SPEED_OF_LIGHT_M_S};

use crate::error::Checked;
use crate::geometry::body_motion;
use crate::resource::Id;

/// What lies within an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Region {
    AnyShadow,
    Umbra,
    Antumbra,
}

/// The equatorial and the polar radius, from the IAU working group's 2015 report.
fn radii_km(body: Body) -> [f64; 2] {
    let radius_km = Constants::of(Conventions::Iers).radius_km(body);
    match body {
        Body::Mercury => [radius_km, 2_438.26],
        Body::Earth => [6_378.136_6, 6_356.751_9],
        Body::Mars => [radius_km, 3_376.2],
        Body::Jupiter => [radius_km, 66_854.0],
        Body::Saturn => [radius_km, 54_364.0],
        Body::Uranus => [radius_km, 24_973.0],
        Body::Neptune => [radius_km, 24_341.0],
        _ => [radius_km; 2],
    }
}

/// One edge that one locator watches, over one flight.
#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub(super) locator: Id,
    pub(super) body: Body,
    pub(super) region: Region,
    has_light_time: bool,
    /// The start, and then each crossing, with whether the spacecraft is inside from then on.
    changes: Vec<(Epoch, bool)>,
}

impl Edge {
    pub(super) fn all(locator: Id, body: Body, has_light_time: bool) -> [Self; 3] {
        [Region::AnyShadow, Region::Umbra, Region::Antumbra].map(|region| Self {
            locator,
            body,
            region,
            has_light_time,
            changes: Vec::new(),
        })
    }

    /// An angle that is negative within the region.
    fn value(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        let (timeline, elapsed_s) = (context.timeline(), context.elapsed_s());
        let motion = |body| body_motion(timeline, body, elapsed_s).map_err(|problem| problem.0);
        let (sun, body) = (motion(Body::Sun)?, motion(self.body)?);
        let (to_sun_km, mut to_body_km) = (
            sun.value - context.position_km(),
            body.value - context.position_km(),
        );
        if self.has_light_time {
            // The Sun itself moves about the barycentre by only 13 m/s.
            to_body_km -= (body.rate - sun.rate) * (1e3 * to_body_km.norm() / SPEED_OF_LIGHT_M_S);
        }
        let is_behind = to_body_km.norm() / to_sun_km.norm() - 1.0;
        // Stretched along its pole the body is a sphere, and the Sun an ellipsoid.
        let [radius_km, polar_km] = radii_km(self.body);
        let pole = timeline.value(Quantity::Axis(self.body), elapsed_s)?;
        let stretch = |it: Vector3<f64>| it + pole * (pole.dot(&it) * (radius_km / polar_km - 1.0));
        let (to_sun_km, to_body_km) = (stretch(to_sun_km), stretch(to_body_km));
        let (toward, body_rad) = (
            to_body_km.normalize(),
            (radius_km / to_body_km.norm()).min(1.0).asin(),
        );
        let across = to_sun_km - toward * toward.dot(&to_sun_km);
        let apart_rad = across.norm().atan2(toward.dot(&to_sun_km));
        let limb_normal =
            across.try_normalize(0.0).unwrap_or(pole) * body_rad.cos() - toward * body_rad.sin();
        let sun_rad = (radii_km(Body::Sun)[0] * stretch(limb_normal).norm() / to_sun_km.norm())
            .min(1.0)
            .asin();
        let inside_rad = match self.region {
            Region::AnyShadow => body_rad + sun_rad,
            Region::Umbra => body_rad - sun_rad,
            Region::Antumbra => sun_rad - body_rad,
        };
        Ok((apart_rad - inside_rad).max(is_behind))
    }

    pub fn event(&self) -> Event {
        let edge = self.clone();
        Event::new("eclipse", move |context| edge.value(context))
    }

    pub fn begin(&mut self, run: &mut Run) -> Checked<()> {
        let start = run.state();
        let value = run.evaluate(&start, |context| self.value(context))?;
        self.changes.push((start.epoch, value < 0.0));
        Ok(())
    }

    pub fn cross(&mut self, occurrence: &Occurrence) {
        let epoch = occurrence.state.epoch;
        let is_forward = self
            .changes
            .first()
            .is_none_or(|(start, _)| *start <= epoch);
        self.changes.push((
            epoch,
            (occurrence.direction == Direction::Falling) == is_forward,
        ));
    }

    /// The span that was flown, and the stays inside during it, each with its earlier end first.
    pub(super) fn stays(&self, end: Epoch) -> ([Epoch; 2], Vec<[Epoch; 2]>) {
        let ordered = |one: Epoch, other: Epoch| [one.min(other), one.max(other)];
        let span = ordered(self.changes.first().map_or(end, |(start, _)| *start), end);
        let flown: Vec<_> = self
            .changes
            .iter()
            .filter(|(epoch, _)| (span[0]..=span[1]).contains(epoch))
            .collect();
        let ends = flown.iter().skip(1).map(|(epoch, _)| *epoch).chain([end]);
        let inside = flown
            .iter()
            .zip(ends)
            .filter(|((_, is_inside), _)| *is_inside);
        (
            span,
            inside
                .map(|((entry, _), exit)| ordered(*entry, exit))
                .collect(),
        )
    }
}
