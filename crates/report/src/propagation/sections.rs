//! The sections of a propagation's page that have plots.

use orbitrace_dynamics::State;
use orbitrace_environment::Body;
use orbitrace_environment::time::Scale;

use super::eclipses::Eclipses;
use super::recording::Recording;
use super::track::{map_json, orbit_json};
use crate::block::Block;
use crate::clock::Clock;
use crate::page::Page;
use crate::plot::{Axis, Chart, Mark};
use crate::series::Series;
use crate::text::{fixed, significant};

const RANGE_HEADINGS: [&str; 5] = ["", "start", "end", "least", "greatest"];

/// A row under [`RANGE_HEADINGS`], with `missing` where the series has a gap.
fn range_row(
    name: &str,
    series: &Series,
    missing: &str,
    show: impl Fn(f64) -> String,
) -> Vec<String> {
    let extremes = series.extremes().map(|it| [it.min, it.max]);
    let points = [series.ends(), extremes].map(|pair| pair.unwrap_or([[f64::NAN; 2]; 2]));
    let cells = points.as_flattened().iter().map(|&[_, value]| {
        if value.is_nan() {
            missing.to_owned()
        } else {
            show(value)
        }
    });
    std::iter::once(name.to_owned()).chain(cells).collect()
}

fn line(title: &str, unit: &str, series: &Series) -> Chart {
    Chart::new(title, unit).series(title.to_lowercase(), Mark::Line, series)
}

pub(super) fn add_orbit(page: &mut Page, recording: &Recording) {
    let Recording { track, globe, .. } = recording;
    let body = globe.body;
    let title = format!("Orbit in {}", recording.frame.label(body));
    let mut plots = vec![page.plot(&title, |columns| orbit_json(track, globe, columns))];
    if globe.axes.is_some() {
        let observer = recording
            .scenario
            .observer()
            .filter(|_| body == Body::Earth);
        let site = observer.map(|(site, _)| site.place);
        let title = format!("Ground track on {body}");
        plots.push(page.plot(&title, |columns| map_json(track, body, site, columns)));
    }
    let mut text = format!("{body} is drawn to scale, as at the start. Drag the view to turn it.");
    if recording.last.elapsed_s != 0.0 {
        text += " Zoom in on any time axis below to pick out a part of the path.";
    }
    if track.stride() > 1 {
        text += &format!(
            " The path is thinned: it shows one arc of a few turns in every {}, and the last.",
            track.stride()
        );
    }
    page.section("Orbit", [Block::grid(plots), Block::paragraph(&text)]);
}

fn states_table(recording: &Recording, clock: &Clock) -> Block {
    let conventions = recording.scenario.propagator.environment().conventions();
    let cells = |state: &State| {
        let position = state.position_km.iter().map(|it| fixed(*it, 6));
        let velocity = state.velocity_km_s.iter().map(|it| fixed(*it, 9));
        let date = [clock.date(state.elapsed_s)].into_iter();
        date.chain(position).chain(velocity).collect::<Vec<_>>()
    };
    let names = [
        recording.scenario.scale.name(),
        "x, km",
        "y, km",
        "z, km",
        "vx, km/s",
        "vy, km/s",
        "vz, km/s",
    ];
    let values = std::iter::zip(cells(&recording.first), cells(&recording.last));
    let rows =
        std::iter::zip(names, values).map(|(name, (start, end))| vec![name.into(), start, end]);
    Block::table(
        &[
            conventions.frame_name(recording.last.center),
            "start",
            "end",
        ],
        rows,
    )
}

pub(super) fn add_elements(page: &mut Page, recording: &Recording, clock: &Clock) {
    let it = &recording.quantities;
    let mut quantities = vec![
        ("Height", "km", Axis::Linear, 3, &it.height_km),
        ("Semi-major axis", "km", Axis::Linear, 6, &it.sma_km),
        ("Eccentricity", "", Axis::Linear, 9, &it.ecc),
        ("Inclination", "deg", Axis::Linear, 6, &it.inc_deg),
        ("Ascending node", "deg", Axis::Angle, 6, &it.raan_deg),
        ("Argument of periapsis", "deg", Axis::Angle, 6, &it.aop_deg),
    ];
    if recording.first.mass_kg != recording.last.mass_kg {
        quantities.push(("Mass", "kg", Axis::Linear, 6, &it.mass_kg));
    }
    let (mut plots, mut rows) = (Vec::new(), Vec::new());
    for (title, unit, axis, decimals, series) in quantities {
        plots.push(line(title, unit, series).axis(axis));
        let name = format!("{}, {unit}", title.to_lowercase());
        let show = |value| fixed(value, decimals);
        rows.push(range_row(name.trim_end_matches(", "), series, "none", show));
    }
    let text = format!(
        "The elements are osculating, in {}. The height is over the ellipsoid of the conventions. \
         The least and the greatest are those of the samples. An angle that starts within 90° \
         of zero runs from −180° to 180°.",
        recording.frame.label(recording.last.center)
    );
    let blocks = [
        page.charts(plots),
        Block::paragraph(&text),
        Block::table(&RANGE_HEADINGS, rows),
        states_table(recording, clock),
    ];
    page.section("Elements", blocks);
}

fn eclipse_table(eclipses: &Eclipses, clock: &Clock, scale: Scale) -> Block {
    let rows = eclipses.listed.iter().map(|it| {
        let cut = if it.complete { "" } else { ", cut short" };
        vec![
            it.body.to_string(),
            format!("{}{cut}", it.kind.name()),
            clock.date(it.contacts_s[0]),
            clock.date(it.contacts_s[1]),
            fixed(it.duration_s(), 3),
            fixed(it.umbra_s, 3),
        ]
    });
    let [entry, exit] = ["entry", "exit"].map(|word| format!("{word}, {scale}"));
    let headings = ["body", "kind", &entry, &exit, "duration, s", "umbra, s"];
    Block::table(&headings, rows)
}

pub(super) fn add_eclipses(page: &mut Page, recording: &Recording, clock: &Clock) {
    let Some(eclipses) = &recording.eclipses else {
        return;
    };
    if eclipses.count == 0 {
        let text = "There is no eclipse: the spacecraft is in full Sun throughout.";
        return page.section("Eclipses", [Block::paragraph(text)]);
    }
    let mut durations = None;
    for it in &eclipses.occulters {
        for (part, series) in [("whole", &it.whole_min), ("umbra", &it.umbra_min)] {
            if series.count() > 0 {
                let chart = durations.unwrap_or_else(|| Chart::new("Duration", "min"));
                durations = Some(chart.series(format!("{}, {part}", it.body), Mark::Dots, series));
            }
        }
    }
    let factor = line("Shadow factor", "", &recording.quantities.shadow_factor);
    let mut text = String::from(
        "The shadow factor is the visible share of the Sun's disc. An eclipse lasts from first to \
         last contact, unless the start or the end of the run cuts it short.",
    );
    if eclipses.listed.len() < eclipses.count {
        text += &format!(
            " The table has the {} of {} that the run met first; the command “orbitrace eclipses” lists all.",
            eclipses.listed.len(),
            eclipses.count
        );
    }
    let blocks = [
        page.charts([factor].into_iter().chain(durations)),
        Block::paragraph(&text),
        eclipse_table(eclipses, clock, recording.scenario.scale),
    ];
    page.section("Eclipses", blocks);
}

pub(super) fn add_forces(page: &mut Page, recording: &Recording) {
    let names = recording.scenario.propagator.forces().map(|it| it.name());
    let names = std::iter::once("central").chain(names);
    let mut forces: Vec<_> = names
        .zip(&recording.quantities.accelerations_m_s2)
        .collect();
    let max = |series: &Series| series.extremes().map_or(0.0, |it| it.max[1]);
    forces.sort_by(|first, second| max(second.1).total_cmp(&max(first.1)));

    let mut chart = Chart::new("Size of each acceleration", "m/s²").axis(Axis::Logarithmic);
    let mut rows = Vec::new();
    for (name, series) in forces {
        let mut row = range_row(name, series, "0", |value| significant(value, 4));
        // The least above zero depends on how near to a shadow's edge a sample fell.
        row.remove(3);
        rows.push(row);
        if max(series) > 0.0 {
            chart = chart.series(name, Mark::Line, series);
        }
    }
    let blocks = [
        page.charts([chart]),
        Block::table(&["m/s²", "start", "end", "greatest"], rows),
    ];
    page.section("Forces", blocks);
}

pub(super) fn add_temperature(page: &mut Page, recording: &Recording) {
    let body = recording.scenario.thermal().map(|it| it.body);
    let Some((body, range)) = body.zip(recording.table.temperature_range()) else {
        return;
    };
    let text = format!(
        "Least {:.2} K, mean {:.2} K, greatest {:.2} K. The body is a sphere {} m across, with \
         absorptivity {}, emissivity {}, a specific heat of {} J/(kg·K) and {} W of its own heat.",
        range.min_k,
        range.mean_k,
        range.max_k,
        body.diameter_m,
        body.absorptivity,
        body.emissivity,
        body.specific_heat_j_kg_k,
        body.internal_w,
    );
    let chart = line("Temperature", "K", &recording.quantities.temperature_k);
    let plots = page.charts([chart.level("mean", Some(range.mean_k))]);
    page.section("Temperature", [plots, Block::paragraph(&text)]);
}

pub(super) fn add_magnitude(page: &mut Page, recording: &Recording, clock: &Clock) {
    let Some((site, _)) = recording.scenario.observer() else {
        return;
    };
    let (it, place) = (&recording.quantities, site.place);
    let mut text = format!(
        "The site is at latitude {}°, longitude {}° and a height of {} km, with transmissivity {}. ",
        place.latitude_deg, place.longitude_deg, place.height_km, site.transmissivity
    );
    let mut plots = Vec::new();
    if let Some([elapsed_s, magnitude]) = it.magnitude.extremes().map(|it| it.min) {
        plots.push(line("Visual magnitude", "", &it.magnitude).axis(Axis::Magnitude));
        text += &format!(
            "The spacecraft is brightest, at {magnitude:.2}, on {} {}. The magnitude has a gap while \
             it is below the horizon, hidden or unlit, but not in daylight.",
            clock.date(elapsed_s),
            recording.scenario.scale
        );
    } else {
        text += "The spacecraft is never visible from there.";
    }
    plots.push(
        Chart::new("Elevation at the site", "deg")
            .series("spacecraft", Mark::Line, &it.elevation_deg)
            .series("Sun", Mark::Line, &it.sun_elevation_deg)
            .level("horizon", Some(0.0)),
    );
    let plots = page.charts(plots);
    page.section("Magnitude", [plots, Block::paragraph(&text)]);
}
