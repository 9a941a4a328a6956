use orbitrace_dynamics::generic::{Real, Triple};
use orbitrace_dynamics::{Dependence, Error, Parameter, Side, Switch};

use crate::{Attitude, AttitudeProvider, Panel, Pose};

/// A panel is lit above this cosine. Some attitudes hold a face exactly edge-on, and a switch at
/// zero would then follow the rounding.
const GRAZING: f64 = 1e-9;

/// The shape that light pushes on. The default is the sphere of the spacecraft's `srp_area_m2`.
///
/// On panels, the spacecraft's `cr` is a scale on the whole force, so 1 leaves it as it is.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surface {
    attitude: AttitudeProvider,
    shape: Shape,
}

/// The kind of a surface. Match it without `_`, so that a new kind cannot pass for a sphere.
#[derive(Clone, Debug, Default, PartialEq)]
#[doc(hidden)]
pub enum Shape {
    #[default]
    Sphere,
    Panels(Vec<Panel>),
}

impl Surface {
    /// Flat panels that turn with an attitude.
    pub fn of_panels(
        attitude: Attitude,
        panels: impl IntoIterator<Item = Panel>,
    ) -> Result<Self, Error> {
        let panels: Vec<Panel> = panels.into_iter().collect();
        if panels.is_empty() {
            return Err(Error::input(
                "panels",
                "there are no panels",
                "add one, or use the sphere",
            ));
        }
        for Panel { area_m2, .. } in &panels {
            Error::require_positive("area_m2", *area_m2, "an area above zero")?;
        }
        Ok(Self {
            attitude: AttitudeProvider::Law(attitude),
            shape: Shape::Panels(panels),
        })
    }

    /// The attitude of the panels.
    #[inline]
    pub fn attitude(&self) -> Attitude {
        let AttitudeProvider::Law(law) = self.attitude;
        law
    }

    /// The panels, of which a sphere has none.
    #[inline]
    pub fn panels(&self) -> &[Panel] {
        match &self.shape {
            Shape::Sphere => &[],
            Shape::Panels(panels) => panels,
        }
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn attitude_provider(&self) -> &AttitudeProvider {
        &self.attitude
    }

    /// Whether the shape takes the place of the spacecraft's `srp_area_m2` and `drag_area_m2`.
    #[doc(hidden)]
    pub fn has_own_area(&self) -> bool {
        match self.shape {
            Shape::Sphere => false,
            Shape::Panels(_) => true,
        }
    }

    /// Each panel's area and its specular and diffuse shares, named as in `panel_1_area_m2`.
    #[doc(hidden)]
    pub fn parameters(&self) -> Vec<Parameter> {
        let of_panel = |(panel, number): (&Panel, usize)| {
            let named = |name, value| Parameter::new(format!("panel_{number}_{name}"), value, 1.0);
            [
                named("area_m2", panel.area_m2).with_unit("m²"),
                named("specular", panel.optics.specular),
                named("diffuse", panel.optics.diffuse),
            ]
        };
        self.panels().iter().zip(1..).flat_map(of_panel).collect()
    }

    /// The surface with another value of one of those. An estimate may pass through any value.
    ///
    /// The absorbed share takes up the change. So do the infrared optics, unless they were set apart.
    #[doc(hidden)]
    pub fn with_parameter(&self, name: &str, value: f64) -> Option<Self> {
        let (number, part) = name.strip_prefix("panel_")?.split_once('_')?;
        let index = number.parse::<usize>().ok()?.checked_sub(1)?;
        let mut changed = self.clone();
        let panel = match &mut changed.shape {
            Shape::Sphere => return None,
            Shape::Panels(panels) => panels.get_mut(index)?,
        };
        let is_alike = panel.optics == panel.infrared_optics;
        match part {
            "area_m2" => panel.area_m2 = value,
            "specular" => panel.optics.specular = value,
            "diffuse" => panel.optics.diffuse = value,
            _ => return None,
        }
        if is_alike {
            panel.infrared_optics = panel.optics;
        }
        Some(changed)
    }

    /// What the force of light on it depends on. An attitude may follow the velocity.
    #[doc(hidden)]
    pub fn dependence(&self) -> Dependence {
        match self.shape {
            Shape::Sphere => Dependence::PositionAndSpacecraft,
            Shape::Panels(_) => Dependence::Everything,
        }
    }

    /// A switch for each panel, on which a beam begins or ceases to reach its front.
    #[doc(hidden)]
    pub fn switches(&self, beam: &str) -> Vec<Switch> {
        vec![Switch::kink(&format!("{beam} edge-on to a panel")); self.panels().len()]
    }

    /// Writes the values of those switches, for a beam whose source lies `toward` in the body axes.
    #[inline(always)]
    #[doc(hidden)]
    pub fn switch_values<T: Real>(
        &self,
        pose: &Pose<T>,
        toward: Triple<T>,
        values: &mut [T::Stored],
    ) {
        for (panel, value) in self.panels().iter().zip(values) {
            *value = (panel.facing.normal(pose.to_sun).dot(toward) - GRAZING).store();
        }
    }

    /// The share of a panel's area that a beam sees, from its `cosine` and the side of its switch.
    #[inline(always)]
    #[doc(hidden)]
    pub fn exposure<T: Real>(cosine: T, side: Option<Side>) -> Option<T> {
        match side {
            Some(Side::Negative) => None,
            Some(Side::Positive) => Some(cosine),
            None => Some(cosine.at_least(0.0)),
        }
    }
}
