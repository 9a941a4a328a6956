//! The page of a propagation.

mod eclipses;
mod recording;
mod sampler;
mod sections;
mod summary;
mod track;

use orbitrace_dynamics::{Error, Stop};
use orbitrace_environment::time::describe_duration;
use orbitrace_scenario::Scenario;

use super::block::Tone;
use super::clock::Clock;
use super::page::Page;
use recording::Recording;

/// Runs a scenario, and gives the HTML page that describes the run.
///
/// The page has its own samples, whatever `[output]` says, and stays within a few megabytes however
/// long the run is. `progress` is called with the elapsed time after each step.
pub fn propagation_page(
    scenario: &Scenario,
    title: &str,
    progress: impl FnMut(f64),
) -> Result<String, Error> {
    let recording = Recording::of(scenario, progress)?;
    let elapsed_s = recording.last.elapsed_s;
    let clock = Clock::new(
        Some((recording.first.epoch, scenario.scale)),
        [0.0, elapsed_s],
    );
    let subtitle = format!(
        "Propagated {} about {}, from {} {}",
        describe_duration(elapsed_s),
        scenario.orbit.center,
        clock.date(0.0),
        scenario.scale
    );
    let tone = match recording.stop {
        Stop::Completed => Tone::Good,
        Stop::Event(_) => Tone::Neutral,
        _ => Tone::Bad,
    };
    let mut page = Page::new(title, &subtitle, &recording.stop.to_string(), tone, clock);
    summary::add_summary(&mut page, &recording);
    sections::add_orbit(&mut page, &recording);
    sections::add_elements(&mut page, &recording, &clock);
    sections::add_eclipses(&mut page, &recording, &clock);
    sections::add_forces(&mut page, &recording);
    sections::add_temperature(&mut page, &recording);
    sections::add_magnitude(&mut page, &recording, &clock);
    summary::add_model(&mut page, &recording)?;
    Ok(page.into_html())
}
