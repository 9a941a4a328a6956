use orbitrace_dynamics::generic::{Point, Real, Triple};
use orbitrace_dynamics::{Dependence, Error, ForceError, Parameter, Side, Switch};

use crate::{Attitude, Panel, Pose};

/// A panel is lit above this cosine. Some attitudes hold a face exactly edge-on, and a switch at
/// zero would then follow the rounding.
const GRAZING: f64 = 1e-9;

/// The shape that light pushes on. The default is the sphere of the spacecraft's `srp_area_m2`.
///
/// On panels, the spacecraft's `cr` is a scale on the whole force, so 1 leaves it as it is.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surface {
    attitude: Attitude,
    panels: Vec<Panel>,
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
            Error::require("area_m2", *area_m2, *area_m2 > 0.0, "an area above zero")?;
        }
        Ok(Self { attitude, panels })
    }

    /// The attitude of the panels.
    #[inline]
    pub fn attitude(&self) -> Attitude {
        self.attitude
    }

    /// The panels, of which a sphere has none.
    #[inline]
    pub fn panels(&self) -> &[Panel] {
        &self.panels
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
        self.panels.iter().zip(1..).flat_map(of_panel).collect()
    }

    /// The surface with another value of one of those. An estimate may pass through any value.
    ///
    /// The absorbed share takes up the change. So do the infrared optics, unless they were set apart.
    #[doc(hidden)]
    pub fn with_parameter(&self, name: &str, value: f64) -> Option<Self> {
        let (number, part) = name.strip_prefix("panel_")?.split_once('_')?;
        let mut changed = self.clone();
        let panel = changed
            .panels
            .get_mut(number.parse::<usize>().ok()?.checked_sub(1)?)?;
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
        match self.panels.is_empty() {
            true => Dependence::PositionAndSpacecraft,
            false => Dependence::Everything,
        }
    }

    /// A switch for each panel, on which a beam begins or ceases to reach its front.
    #[doc(hidden)]
    pub fn switches(&self, beam: &str) -> Vec<Switch> {
        vec![Switch::kink(&format!("{beam} edge-on to a panel")); self.panels.len()]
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
        for (panel, value) in self.panels.iter().zip(values) {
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

    /// The force of sunlight for each unit of its pressure. The panels' switches start at `first_switch`.
    #[inline(always)]
    pub(crate) fn sunlit_m2<P: Point>(
        &self,
        point: &P,
        first_switch: usize,
    ) -> Result<Triple<P::Real>, ForceError> {
        let pose = self.attitude.pose(point)?;
        let mut sum_m2 = pose.to_sun.constant([0.0; 3]);
        for (index, panel) in self.panels.iter().enumerate() {
            let normal = panel.facing.normal(pose.to_sun);
            if let Some(cosine) =
                Self::exposure(normal.dot(pose.to_sun), point.side(first_switch + index))
            {
                let recoil = panel.optics.recoil(-pose.to_sun, normal, cosine);
                sum_m2 = recoil.times_plus(cosine * panel.area_m2, sum_m2);
            }
        }
        Ok(pose.axes.to_inertial(sum_m2))
    }
}
