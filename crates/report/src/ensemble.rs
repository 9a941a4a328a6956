//! The page of an ensemble.

use orbitrace_analysis::compare::describe_length;
use orbitrace_analysis::ensemble::{Ensemble, Member, Summary};
use orbitrace_environment::time::{TimeError, describe_duration, seconds_of};

use super::block::{Block, Tone};
use super::clock::Clock;
use super::page::Page;
use super::plot::{Chart, Mark};
use super::series::Series;
use super::text::{fixed, significant};

const PARTS: [&str; 3] = ["Radial", "In-track", "Cross-track"];
const RESULTS: [&str; 4] = ["along_track_m", "radial_m", "cross_track_m", "stopped_at_s"];
const MAX_PARAMETER_PLOTS: usize = 8;

/// The counts, the spread, the members against their parameters, the failures and the model.
pub fn ensemble_page(ensemble: &Ensemble, summary: &Summary) -> Result<String, TimeError> {
    let scenario = ensemble.scenario();
    let span_s = seconds_of(scenario.duration);
    let clock = Clock::new(Some((scenario.orbit.epoch, scenario.scale)), [0.0, span_s]);
    let (outcome, tone) = match (summary.failed, summary.stopped) {
        (0, 0) => ("all completed".into(), Tone::Good),
        (0, stopped) => (format!("{stopped} stopped early"), Tone::Notable),
        (failed, _) => (format!("{failed} failed"), Tone::Bad),
    };
    let title = scenario.name.as_deref().filter(|it| !it.trim().is_empty());
    let subtitle = format!(
        "{}, for {} from {} {}",
        ensemble.description(),
        describe_duration(span_s),
        clock.date(0.0),
        scenario.scale
    );
    let title = title.unwrap_or("Ensemble");
    let mut page = Page::new(title, &subtitle, &outcome, tone, clock);

    let counts = [
        ("Members", ensemble.count()),
        ("Completed", summary.completed),
        ("Stopped early", summary.stopped),
        ("Failed", summary.failed),
    ];
    let mut headlines =
        Vec::from_iter(counts.map(|(label, count)| (label.to_owned(), count.to_string())));
    let sigmas_m = summary.dispersion.iter().flat_map(|it| it.spread.sigmas_m);
    headlines.extend(
        PARTS
            .iter()
            .zip(sigmas_m)
            .map(|(part, sigma_m)| (format!("{part} σ"), describe_length(sigma_m))),
    );
    let warnings = [ensemble.warnings(), &summary.warnings].concat();
    let failures = summary.failures.iter().map(|it| {
        format!(
            "Member {} {}: {}",
            it.index(),
            it.label(),
            it.status().message()
        )
    });
    let heading = of_first(summary.failures.len(), summary.failed, "failures");
    page.section(
        "Summary",
        [
            Block::headlines(headlines),
            Block::notice("Warnings", Tone::Notable, &warnings),
            Block::notice(&heading, Tone::Bad, &Vec::from_iter(failures)),
        ],
    );
    add_spread(&mut page, ensemble, summary);
    add_quantities(&mut page, summary);
    let headings = [
        "member", "name", "end", "after", "sma_km", "ecc", "inc_deg", "raan_deg", "aop_deg",
        "ta_deg",
    ];
    page.section(
        "Members",
        [
            Block::paragraph(&format!(
                "{}, with their final elements.",
                of_first(summary.listed.len(), ensemble.count(), "members")
            )),
            Block::table(&headings, summary.listed.iter().map(member_row)),
        ],
    );
    page.section(
        "Model",
        [
            Block::paragraph("These are the scenario's own values, before any is varied."),
            Block::facts(scenario.description()?),
        ],
    );
    Ok(page.into_html())
}

fn of_first(shown: usize, count: u64, noun: &str) -> String {
    match shown as u64 == count {
        true => format!("The {noun}"),
        false => format!("The first {shown} of {count} {noun}"),
    }
}

fn member_row(member: &Member) -> Vec<String> {
    let mut row = vec![
        member.index().to_string(),
        member.label(),
        member.status().name().into(),
    ];
    if let Some((elapsed_s, elements)) = member.final_time_and_elements() {
        row.push(describe_duration(elapsed_s));
        let cells = elements.iter().zip([3, 6, 4, 4, 4, 4]);
        row.extend(cells.map(|(value, decimals)| fixed(*value, decimals)));
    }
    row.resize(10, String::new());
    row
}

fn add_spread(page: &mut Page, ensemble: &Ensemble, summary: &Summary) {
    if summary.history.is_empty() {
        return;
    }
    let mut all: [[Series; 2]; 3] = Default::default();
    for spread in &summary.history {
        for ([members, _], sigma_m) in all.iter_mut().zip(spread.sigmas_m) {
            members.push(spread.elapsed_s, sigma_m);
        }
    }
    let traced = ensemble.trace_linear_sigmas(|elapsed_s, sigmas_m| {
        for ([_, linear], sigma_m) in all.iter_mut().zip(sigmas_m) {
            linear.push(elapsed_s, sigma_m);
        }
    });
    let charts = PARTS.iter().zip(&all).map(|(part, [members, linear])| {
        let chart = Chart::new(format!("{part} sigma"), "m");
        match linear.extremes() {
            Some(_) => chart.series("linear", Mark::Line, linear),
            None => chart,
        }
        .series("members", Mark::Dots, members)
    });
    let mut blocks = vec![Block::paragraph(&format!(
        "The standard deviation of the members' positions, in the axes of the nominal run. It is taken at {} times, \
         over the members that get so far, and may miss what happens within an orbit.",
        summary.history.len()
    ))];
    if let Some(spread) = summary.dispersion.as_ref().map(|it| &it.spread)
        && let Some(linear_m) = spread.linear_sigmas_m
    {
        let row = |axis: usize| {
            let (own_m, linear_m) = (spread.sigmas_m[axis], linear_m[axis]);
            let ratio = if linear_m > 0.0 {
                fixed(own_m / linear_m, 3)
            } else {
                String::new()
            };
            vec![
                PARTS[axis].into(),
                describe_length(own_m),
                describe_length(linear_m),
                ratio,
            ]
        };
        blocks.push(Block::table(
            &["final sigma", "members", "linear", "ratio"],
            (0..3).map(row),
        ));
        blocks.push(Block::paragraph(&format!(
            "Chance alone moves a ratio by about {}. One that is several times as far from 1 shows that the motion is not linear.",
            significant((2.0 * (spread.count - 1) as f64).sqrt().recip(), 2)
        )));
    }
    blocks.extend(
        traced
            .err()
            .map(|error| Block::paragraph(&format!("The linear sigmas end early: {error}"))),
    );
    blocks.extend(page.thinning(&all[0][1]));
    blocks.push(page.charts(charts));
    page.section("Spread", blocks);
}

fn add_quantities(page: &mut Page, summary: &Summary) {
    let all = &summary.quantities;
    if all.is_empty() {
        return;
    }
    let rows = all.iter().map(|it| {
        let numbers = [it.mean, it.sigma, it.min, it.max].map(|it| {
            if it.is_finite() {
                significant(it, 6)
            } else {
                String::new()
            }
        });
        [it.name.clone(), it.count.to_string()]
            .into_iter()
            .chain(numbers)
            .collect()
    });
    let table = Block::table(
        &["quantity", "members", "mean", "sigma", "least", "greatest"],
        rows,
    );

    let [along, radial, cross, stopped] =
        RESULTS.map(|name| all.iter().position(|it| it.name == name));
    let parameters = (0..all.len()).filter(|it| !RESULTS.contains(&all[*it].name.as_str()));
    let responses = parameters.flat_map(|it| [along, stopped].map(|result| [Some(it), result]));
    let plot = |[across, up]: [Option<usize>; 2]| {
        let pair = [across?, up?];
        let points = summary.points.iter().map(|point| pair.map(|it| point[it]));
        let points: Vec<_> = points
            .filter(|point| point.iter().all(|it| it.is_finite()))
            .collect();
        (points.len() > 1).then(|| Block::scatter(pair.map(|it| all[it].name.as_str()), &points))
    };
    let clouds = [[along, radial], [along, cross]]
        .into_iter()
        .filter_map(plot);
    let plots: Vec<_> = clouds
        .chain(responses.filter_map(plot).take(MAX_PARAMETER_PLOTS))
        .collect();
    let mut remarks =
        Vec::from_iter(along.map(|_| {
            "The offsets are those of the final position from the nominal run's.".to_owned()
        }));
    if !plots.is_empty() && (summary.points.len() as u64) < summary.completed + summary.stopped {
        remarks.push(format!(
            "The plots show {} of the members.",
            summary.points.len()
        ));
    }
    page.section(
        "Statistics",
        [
            table,
            Block::paragraph(&remarks.join(" ")),
            Block::grid(plots),
        ],
    );
}
