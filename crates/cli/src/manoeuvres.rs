//! The manoeuvres of a run, for its summary.

use std::io::Write;

use orbitrace::Scenario;
use orbitrace::hifitime::Epoch;
use orbitrace::time::{TimeError, describe_duration, format_epoch, seconds_of};
use serde_json::{Value, json};

use crate::Failure;

fn stamp(epoch: Epoch, scenario: &Scenario) -> Result<String, TimeError> {
    Ok(format!(
        "{} {}",
        format_epoch(epoch, scenario.scale)?,
        scenario.scale
    ))
}

pub(crate) fn write_text(scenario: &Scenario, output: &mut dyn Write) -> Result<(), Failure> {
    let isp = |isp_s: Option<f64>| isp_s.map(|it| format!(", Isp {it} s")).unwrap_or_default();
    for impulse in &scenario.manoeuvres().impulses {
        writeln!(
            output,
            "impulse      {}: {:?} m/s, {}{}",
            stamp(impulse.epoch, scenario)?,
            impulse.delta_v_m_s.as_slice(),
            impulse.axes.name(),
            isp(impulse.isp_s)
        )?;
    }
    for burn in &scenario.manoeuvres().burns {
        writeln!(
            output,
            "burn         {}: {:?} N for {}, {}{}",
            stamp(burn.start, scenario)?,
            burn.thrust_n.as_slice(),
            describe_duration(seconds_of(burn.duration)),
            burn.axes.name(),
            isp(burn.isp_s)
        )?;
    }
    Ok(())
}

pub(crate) fn to_json(scenario: &Scenario) -> Result<Value, TimeError> {
    let mut list = Vec::new();
    for impulse in &scenario.manoeuvres().impulses {
        list.push(json!({
            "epoch": stamp(impulse.epoch, scenario)?,
            "axes": impulse.axes.name(),
            "delta_v_m_s": impulse.delta_v_m_s.as_slice(),
            "isp_s": impulse.isp_s,
        }));
    }
    for burn in &scenario.manoeuvres().burns {
        list.push(json!({
            "epoch": stamp(burn.start, scenario)?,
            "duration_s": seconds_of(burn.duration),
            "axes": burn.axes.name(),
            "thrust_n": burn.thrust_n.as_slice(),
            "isp_s": burn.isp_s,
        }));
    }
    Ok(list.into())
}
