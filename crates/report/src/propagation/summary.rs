//! The first and the last section of a propagation's page: what happened, and under which model.

use orbitrace_dynamics::Error;
use orbitrace_environment::time::describe_duration;

use super::recording::Recording;
use crate::block::{Block, Tone};
use crate::page::Page;
use crate::text::{fixed, significant};

fn headlines(recording: &Recording) -> Block {
    let it = &recording.quantities;
    let mut pairs = vec![("Duration", describe_duration(recording.last.elapsed_s))];
    if let Some(heights) = it.height_km.extremes() {
        let kilometres = |[_, height_km]: [f64; 2]| {
            let decimals = usize::from(height_km < 1e5);
            format!("{} km", fixed(height_km, decimals))
        };
        pairs.push(("Least height", kilometres(heights.min)));
        pairs.push(("Greatest height", kilometres(heights.max)));
    }
    if let Some(eclipses) = &recording.eclipses {
        pairs.push(("Eclipses", eclipses.count.to_string()));
        if eclipses.longest_s > 0.0 {
            pairs.push(("Longest eclipse", describe_duration(eclipses.longest_s)));
        }
    }
    let used_kg = recording.first.mass_kg - recording.last.mass_kg;
    if used_kg != 0.0 {
        pairs.push(("Mass used", format!("{} kg", significant(used_kg.abs(), 4))));
    }
    if let Some(range) = recording.table.temperature_range() {
        let text = format!("{:.0} to {:.0} K", range.min_k, range.max_k);
        pairs.push(("Temperature", text));
    }
    if let Some(magnitudes) = it.magnitude.extremes() {
        pairs.push(("Brightest magnitude", fixed(magnitudes.min[1], 2)));
    }
    Block::headlines(pairs)
}

pub(super) fn add_summary(page: &mut Page, recording: &Recording) {
    let mut blocks = vec![
        headlines(recording),
        Block::notice("Warnings", Tone::Notable, &recording.warnings),
    ];
    blocks.extend(page.thinning(&recording.quantities.height_km));
    page.section("Summary", blocks);
}

pub(super) fn add_model(page: &mut Page, recording: &Recording) -> Result<(), Error> {
    let scenario = recording.scenario;
    let names = [("name", &scenario.name), ("designator", &scenario.id)];
    let mut facts: Vec<_> = names
        .into_iter()
        .filter_map(|(label, text)| Some((label, text.clone()?)))
        .collect();
    let description = scenario.description();
    facts.extend(description.map_err(|it| Error::input("epoch", it.problem, it.remedy))?);
    let integrator = scenario.propagator.integrator();
    let (method, tolerance) = (integrator.method.name(), integrator.tolerance);
    let text = format!(
        "{method}, tolerance {tolerance:e}; {} steps",
        recording.steps
    );
    facts.push(("integrator", text));

    let constants = scenario.propagator.environment().constants();
    let bodies = scenario.bodies().into_iter().map(|body| {
        vec![
            body.to_string(),
            constants.gm_km3_s2(body).to_string(),
            constants.radius_km(body).to_string(),
        ]
    });
    let bodies = Block::table(&["body", "GM, km³/s²", "radius, km"], bodies);
    page.section("Model", [Block::facts(facts), bodies]);
    Ok(())
}
