//! Grids against the models that they sample, and grids that are refused.

mod common;

use approx::assert_relative_eq;
use common::*;
use orbitrace_albedo_pressure::{AlbedoGrid, GridError, LightModel, PlanetLight};
use orbitrace_dynamics::Vector3;
use orbitrace_environment::Body;

const HEADER: &str = "latitude_deg,longitude_deg,albedo,emissivity\n";

fn read(text: &str) -> Result<AlbedoGrid, GridError> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("map.csv"), text).unwrap();
    AlbedoGrid::from_file(folder.path().join("map.csv"))
}

/// Cells of `step` degrees, whose values come from the latitude and longitude in radians.
fn table(step: usize, values: impl Fn(f64, f64) -> [f64; 2]) -> String {
    let centers = |span: i32| {
        (-span..span)
            .step_by(step)
            .map(move |edge| f64::from(edge) + step as f64 / 2.0)
    };
    let rows =
        centers(90).flat_map(|latitude| centers(180).map(move |longitude| (latitude, longitude)));
    let row = |(latitude, longitude): (f64, f64)| {
        let [albedo, emissivity] = values(latitude.to_radians(), longitude.to_radians());
        format!("{latitude},{longitude},{albedo},{emissivity}\n")
    };
    HEADER.to_owned() + &rows.map(row).collect::<String>()
}

fn light(text: &str) -> PlanetLight {
    PlanetLight::new(LightModel::Grid(read(text).unwrap()))
}

#[test]
fn a_grid_of_knockes_values_gives_knockes_light() {
    // 2024-06-10 is 15 511 days after the model's epoch.
    let season = (std::f64::consts::TAU * 15_511.0 / 365.25).cos();
    let grid = light(&table(2, |latitude, _| {
        let (first, second) = (season * latitude.sin(), 1.5 * latitude.sin().powi(2) - 0.5);
        [
            0.34 + 0.10 * first + 0.29 * second,
            0.68 - 0.07 * first - 0.18 * second,
        ]
    }));
    for (up, distance) in directions(12)
        .chain([Vector3::z()])
        .zip([1.03, 1.2, 6.6].iter().cycle())
    {
        let position = up * RADIUS * *distance;
        let (found, expected) = (
            flux(&grid, position),
            flux(&PlanetLight::new(LightModel::Knocke), position),
        );
        let total = expected.albedo.irradiance_w_m2 + expected.infrared.irradiance_w_m2;
        assert_relative_eq!(
            found.albedo.net_w_m2,
            expected.albedo.net_w_m2,
            epsilon = 3e-4 * total
        );
        assert_relative_eq!(
            found.infrared.net_w_m2,
            expected.infrared.net_w_m2,
            epsilon = 3e-4 * total
        );
    }
}

#[test]
fn a_map_turns_with_its_body_and_east_is_positive() {
    // From afar, an emissivity of (1 + n·y)/2 looks like (1 + ⅔·up·y)/2.
    let grid = light(&table(2, |latitude, longitude| {
        [0.1, 0.5 + 0.5 * latitude.cos() * longitude.sin()]
    }));
    for (body, radius) in [
        (Body::Earth, RADIUS),
        (Body::Moon, 1737.4),
        (Body::Mars, 3396.19),
    ] {
        let east = at(body, Vector3::x() * 1e4, |context| {
            context.body_to_inertial(body)
        }) * Vector3::y();
        let quarter = 1367.0 / 4.0 * (149_597_870.7 / to_sun(body).norm()).powi(2);
        for up in directions(6) {
            let found = at(body, up * radius * 1e4, |context| grid.flux(context))
                .infrared
                .irradiance_w_m2;
            assert_relative_eq!(
                found * 1e8 / quarter,
                0.5 + up.dot(&east) / 3.0,
                epsilon = 2e-4
            );
        }
    }
}

#[test]
fn a_grid_may_have_rows_on_the_poles_and_repeat_its_first_meridian() {
    let rows = [-90, 0, 90].into_iter().flat_map(|latitude| {
        [0, 120, 240, 360].map(|longitude| format!("{latitude},{longitude},0.3,1\n"))
    });
    let position = to_sun(Body::Earth).normalize() * 7000.0;
    let found = flux(
        &light(&(HEADER.to_owned() + &rows.collect::<String>())),
        position,
    )
    .albedo
    .net_w_m2;
    assert_relative_eq!(
        found,
        flux(&PlanetLight::new(LightModel::Uniform), position)
            .albedo
            .net_w_m2,
        epsilon = 1e-4
    );
}

#[test]
fn a_malformed_grid_is_refused_with_the_place_and_the_cause() {
    let good = table(30, |_, _| [0.3, 0.7]);
    let northern: String = good
        .lines()
        .filter(|line| !line.starts_with('-'))
        .map(|line| line.to_owned() + "\n")
        .collect();
    for (text, words) in [
        (
            good.replacen("0.3", "30", 1),
            "line 2: albedo is 30; give a value from 0 to 1",
        ),
        (
            good.replacen("0.7", "-999", 1),
            "line 2: emissivity is -999",
        ),
        (
            good.replacen("0.7", "n/a", 1),
            "line 2: emissivity is \"n/a\"",
        ),
        (good.replacen(",0.7", "", 1), "line 2: it has 3 cells"),
        (
            good.replacen("-75,-165,0.3,0.7\n", "", 1),
            "no row for latitude -75 and longitude 195",
        ),
        (
            good.clone() + "75,165,0.2,0.7\n",
            "line 74: line 73 has other values",
        ),
        (
            good.replacen(
                "latitude_deg,longitude_deg",
                "longitude_deg,latitude_deg",
                1,
            ),
            "latitude_deg is -165",
        ),
        (good.replacen("albedo", "a", 1), "no header row"),
        (northern, "gap beside latitude 15"),
        (HEADER.to_owned(), "0 latitudes"),
    ] {
        let message = read(&text).unwrap_err().to_string();
        assert!(
            message.contains("map.csv") && message.contains(words),
            "{message}"
        );
    }
}
