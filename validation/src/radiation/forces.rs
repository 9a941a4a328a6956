//! Fluxes and forces at single states. `tools/regenerate-radiation` remakes the references.

use orbitrace::prelude::*;
use orbitrace::{Attitude, Facing, LightModel, Optics, Panel, PlanetFlux, PlanetLight, Surface};

use super::{Check, Checks, evaluate_at};
use crate::{ValidationError, numbers, rows};

/// A row that starts with an epoch in TT and a position, and its other numbers.
fn read_row<const N: usize>(row: &'static str) -> Result<(Orbit, [f64; N]), ValidationError> {
    let read = || {
        let (epoch, rest) = row.split_once(',')?;
        let numbers = numbers(rest)?;
        let (position_km, others) = numbers.split_first_chunk::<3>()?;
        let (epoch, _) = parse_epoch(&format!("{epoch} TT")).ok()?;
        Some((
            Orbit::new(epoch, Body::Earth, *position_km, [0.0; 3]),
            others.try_into().ok()?,
        ))
    };
    read().ok_or(ValidationError::Reference(row))
}

fn force_n(force: &impl ForceModel, orbit: &Orbit) -> Result<Vector3<f64>, orbitrace::Error> {
    evaluate_at(Environment::embedded(), orbit, |it| force.force_n(it))
}

/// Knocke's fluxes at one state, by brute-force quadrature.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FluxReference {
    /// The state.
    pub orbit: Orbit,
    /// The two net vectors, and then the two irradiances.
    values_w_m2: [f64; 8],
}

impl FluxReference {
    fn total_w_m2(&self) -> f64 {
        self.values_w_m2[6] + self.values_w_m2[7]
    }

    /// The error of the summed net flux, as a share of the total irradiance.
    pub fn net_error(&self, net_w_m2: Vector3<f64>) -> f64 {
        let [albedo, infrared] =
            [0, 3].map(|first| Vector3::from_row_slice(&self.values_w_m2[first..first + 3]));
        (net_w_m2 - albedo - infrared).norm() / self.total_w_m2()
    }

    fn errors(&self, flux: PlanetFlux) -> Vec<f64> {
        let (albedo, infrared) = (flux.albedo, flux.infrared);
        let sizes = [albedo.irradiance_w_m2, infrared.irradiance_w_m2];
        let found = albedo
            .net_w_m2
            .iter()
            .chain(&infrared.net_w_m2)
            .chain(&sizes);
        found
            .zip(self.values_w_m2)
            .map(|(found, expected)| (found - expected) / self.total_w_m2())
            .collect()
    }
}

/// The rows of `radiation/earth-radiation.csv`, from 200 km to the Moon's distance.
pub fn flux_references() -> Result<Vec<FluxReference>, ValidationError> {
    let rows = rows(include_str!("../../radiation/earth-radiation.csv"));
    rows.map(|row| read_row(row).map(|(orbit, values_w_m2)| FluxReference { orbit, values_w_m2 }))
        .collect()
}

fn flux_errors() -> Result<Vec<f64>, ValidationError> {
    let (light, mut errors) = (PlanetLight::new(LightModel::Knocke), Vec::new());
    for reference in flux_references()? {
        let flux = evaluate_at(Environment::embedded(), &reference.orbit, |it| {
            light.flux(it)
        })?;
        errors.extend(reference.errors(flux));
    }
    Ok(errors)
}

fn box_wing_error(row: &'static str) -> Result<f64, ValidationError> {
    const MASS_KG: f64 = 1200.0;
    let (name, rest) = row.split_once(',').ok_or(ValidationError::Reference(row))?;
    let attitude = Attitude::ALL
        .iter()
        .find(|it| it.name() == name)
        .ok_or(ValidationError::Reference(row))?;
    let (mut orbit, [vx, vy, vz, ax, ay, az]) = read_row(rest)?;
    orbit.velocity_km_s = Vector3::new(vx, vy, vz);

    let wing = Panel::new(
        22.0,
        Facing::sun_tracking(Vector3::y())?,
        Optics::new(0.75, 0.2, 0.05)?,
    );
    let mut panels = vec![wing, wing.back()];
    for (normal, area_m2, [absorbed, specular, diffuse]) in [
        (Vector3::x(), 6.0, [0.5, 0.3, 0.2]),
        (-Vector3::x(), 6.0, [0.6, 0.1, 0.3]),
        (Vector3::y(), 4.0, [0.2, 0.7, 0.1]),
        (-Vector3::y(), 4.0, [0.3, 0.3, 0.4]),
        (Vector3::z(), 5.0, [0.9, 0.0, 0.1]),
        (-Vector3::z(), 5.0, [0.1, 0.2, 0.7]),
    ] {
        panels.push(Panel::new(
            area_m2,
            Facing::fixed(normal)?,
            Optics::new(absorbed, specular, diffuse)?,
        ));
    }
    let force = SolarPressure::default().with_surface(Surface::of_panels(*attitude, panels)?);
    let expected_m_s2 = Vector3::new(ax, ay, az);
    Ok((force_n(&force, &orbit)? / MASS_KG - expected_m_s2).norm() / expected_m_s2.norm())
}

/// As a share of the force on the same panel if it were black and faced the Earth.
fn panel_error(row: &'static str) -> Result<f64, ValidationError> {
    let (orbit, values) = read_row::<9>(row)?;
    let [normal, albedo_n, infrared_n] =
        [0, 3, 6].map(|first| Vector3::from_row_slice(&values[first..first + 3]));
    let on_panel_n = |normal, optics| {
        let surface = Surface::of_panels(
            Attitude::Inertial,
            [Panel::new(1.0, Facing::fixed(normal)?, optics)],
        )?;
        force_n(&EarthRadiation::knocke().with_surface(surface), &orbit)
    };
    let error_n = on_panel_n(normal, Optics::new(0.5, 0.3, 0.2)?)? - albedo_n - infrared_n;
    Ok(error_n.norm() / on_panel_n(-orbit.position_km, Optics::BLACK)?.norm())
}

pub(super) fn checks() -> Checks {
    let box_wing = rows(include_str!("../../radiation/box-wing.csv")).map(box_wing_error);
    let panel = rows(include_str!("../../radiation/panel-light.csv")).map(panel_error);
    Ok(vec![
        Check::error("Knocke's fluxes, against quadrature", flux_errors()?, 1e-3),
        Check::error(
            "their force on a panel, against quadrature",
            panel.collect::<Result<Vec<_>, _>>()?,
            1e-3,
        ),
        Check::error(
            "sunlight on a box-wing, against Orekit",
            box_wing.collect::<Result<Vec<_>, _>>()?,
            1e-6,
        ),
    ])
}
