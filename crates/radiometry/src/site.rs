use nalgebra::Vector3;
use orbitrace_dynamics::{Context, Error, ForceError};
use orbitrace_environment::{Body, Geodetic};
use orbitrace_srp::Sunlight;

use crate::{Appearance, View, visual_solar_irradiance_w_m2};

/// An observer on the Earth.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Site {
    /// The place, on the ellipsoid of the conventions.
    pub place: Geodetic,
    /// The share of visible light that the atmosphere passes straight down.
    pub transmissivity: f64,
}

/// Whether a spacecraft can be seen, or the first reason why not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// Sunlight reaches the site from it, though the sky there may be bright.
    Visible,
    /// It is below the site's horizon.
    BelowHorizon,
    /// The Moon or the central body is in the way.
    Hidden,
    /// No sunlight reaches it.
    Umbra,
    /// None of its sunlit faces is turned to the site.
    Unlit,
}

impl Visibility {
    /// The name used in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Visible => "visible",
            Self::BelowHorizon => "below-horizon",
            Self::Hidden => "hidden",
            Self::Umbra => "umbra",
            Self::Unlit => "unlit",
        }
    }
}

/// A spacecraft as a site sees it. Light time and refraction are left out.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
    /// Whether it can be seen.
    pub visibility: Visibility,
    /// The visual magnitude, if it can.
    pub magnitude: Option<f64>,
    /// Its irradiance at the site from 0.38 to 0.76 µm, which is zero if it cannot.
    pub visual_w_m2: f64,
    /// The distance from the site.
    pub range_km: f64,
    /// The angle above the horizon.
    pub elevation_deg: f64,
    /// The angle at the spacecraft between the Sun and the site.
    pub phase_deg: f64,
    /// The Sun's angle above the site's horizon, which tells whether the sky is dark.
    pub sun_elevation_deg: f64,
}

/// atan2 keeps its digits near 0° and 180°.
fn angle_deg(first: Vector3<f64>, second: Vector3<f64>) -> f64 {
    first
        .cross(&second)
        .norm()
        .atan2(first.dot(&second))
        .to_degrees()
}

impl Site {
    /// A site, if the values have a meaning.
    pub fn new(place: Geodetic, transmissivity: f64) -> Result<Self, Error> {
        let wanted = "a latitude from -90 to 90";
        Error::require_in("latitude_deg", place.latitude_deg, -90.0..=90.0, wanted)?;
        let wanted = "a longitude from -360 to 360, east positive";
        Error::require_in("longitude_deg", place.longitude_deg, -360.0..=360.0, wanted)?;
        let wanted = "a height from -1 to 100, in km";
        Error::require_in("height_km", place.height_km, -1.0..=100.0, wanted)?;
        Error::require_positive_share("transmissivity", transmissivity)?;
        Ok(Self {
            place,
            transmissivity,
        })
    }

    /// How the spacecraft looks from here.
    pub fn observe(
        &self,
        appearance: &Appearance,
        sunlight: &Sunlight,
        context: &Context<'_>,
    ) -> Result<Sighting, ForceError> {
        let (constants, rotation) = (context.constants(), context.body_to_inertial(Body::Earth)?);
        let fixed_km = self.place.position_km(
            constants.radius_km(Body::Earth),
            constants.earth_flattening(),
        );
        let site_km = context.body_position_km(Body::Earth)? + rotation * fixed_km;
        let up = rotation * self.place.up();
        let sight_km = context.position_km() - site_km;

        let pose = appearance.attitude.pose(context)?;
        let view = View {
            to_sun: pose.to_sun.into(),
            to_observer_km: pose.axes.from_inertial((-sight_km).into()).into(),
            sunlight: sunlight.strength(context)?,
            zenith_deg: angle_deg(up, sight_km),
            transmissivity: self.transmissivity,
        };
        let mut hidden = false;
        for body in [Body::Moon, context.center()]
            .into_iter()
            .filter(|body| *body != Body::Earth)
        {
            let to_body_km = context.body_position_km(body)? - site_km;
            let nearest_km =
                sight_km * (to_body_km.dot(&sight_km) / sight_km.norm_squared()).clamp(0.0, 1.0);
            hidden |= (nearest_km - to_body_km).norm() < constants.radius_km(body);
        }
        let (visibility, magnitude) = match appearance.magnitude(&view) {
            _ if view.zenith_deg > 90.0 => (Visibility::BelowHorizon, None),
            _ if hidden => (Visibility::Hidden, None),
            _ if view.sunlight == 0.0 => (Visibility::Umbra, None),
            None => (Visibility::Unlit, None),
            magnitude => (Visibility::Visible, magnitude),
        };
        Ok(Sighting {
            visibility,
            magnitude,
            visual_w_m2: magnitude.map_or(0.0, |_| {
                appearance.share_of_sun(&view) * visual_solar_irradiance_w_m2()
            }),
            range_km: sight_km.norm(),
            elevation_deg: 90.0 - view.zenith_deg,
            phase_deg: angle_deg(view.to_sun, view.to_observer_km),
            sun_elevation_deg: 90.0 - angle_deg(up, context.body_position_km(Body::Sun)? - site_km),
        })
    }
}
