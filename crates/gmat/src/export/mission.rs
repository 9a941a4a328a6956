//! The mission sequence.

use orbitrace_environment::Body;
use orbitrace_scenario::Scenario;

use super::Draft;
use super::engines::Engines;
use super::output::Output;
use super::setting::{COMPONENTS, System};
use super::survey::{EarlyEnd, Survey};
use super::text::seconds;

const INDENT: &str = "   ";

pub(super) fn write(
    scenario: &Scenario,
    survey: &Survey,
    engines: &Engines,
    output: &Output,
    draft: &mut Draft,
) {
    let is_about_earth = scenario.orbit.center == Body::Earth;
    if output.row_command.is_some() {
        let names = match survey.early_end {
            Some(_) => "Start Row Flown Next Leg Left",
            None => "Start Row",
        };
        draft.create("Variable", names);
        if !is_about_earth {
            let kept = COMPONENTS.map(|it| format!("Kept{it}"));
            draft.create("Variable", &kept.join(" "));
        }
    }
    draft.line("\nBeginMissionSequence");
    let mut flight = Flight {
        draft,
        survey,
        step_us: output.step_us,
        row_command: output.row_command.as_deref().unwrap_or_default(),
        now_us: 0,
        kept_system: (!is_about_earth).then(|| System::inertial(scenario).name()),
    };
    if output.row_command.is_none() {
        return flight.propagate("", &seconds(survey.span_us), "");
    }
    flight
        .draft
        .line("% Each stop rounds GMAT's epoch, so it is set again from the start.");
    flight.draft.line("Start = Sat.TAIModJulian");

    let mut stops = engines.commands.clone();
    stops.entry(0).or_default();
    let last_us = survey
        .early_end
        .as_ref()
        .map_or(survey.span_us, |end| end.watch_from_us);
    if stops.range(last_us..).next().is_none() {
        stops.insert(last_us, Vec::new());
    }
    for (time_us, commands) in stops {
        flight.pass_rows_before(time_us);
        flight.fly_to(time_us);
        let is_row = time_us % output.step_us == 0 || time_us == survey.span_us;
        let mut lines: Vec<&str> = commands.iter().map(String::as_str).collect();
        // A row at an impulse has the earlier state, whichever way the run goes.
        if is_row {
            lines.insert(
                if survey.is_backward { lines.len() } else { 0 },
                flight.row_command,
            );
        }
        lines.into_iter().for_each(|line| flight.draft.line(line));
    }
    if let Some(end) = &survey.early_end {
        flight.fly_until(end);
    }
}

struct Flight<'a> {
    draft: &'a mut Draft,
    survey: &'a Survey,
    step_us: i128,
    row_command: &'a str,
    now_us: i128,
    /// GMAT holds every state about the Earth, so a new epoch would move one about another body.
    kept_system: Option<String>,
}

impl Flight<'_> {
    /// `span` is a number of seconds without a sign, or a variable that has its sign.
    fn propagate(&mut self, indent: &str, span: &str, other_condition: &str) {
        let is_number = span.starts_with(|letter: char| letter.is_ascii_digit());
        let (way, sign) = match self.survey.is_backward {
            true => ("BackProp ", if is_number { "-" } else { "" }),
            false => ("", ""),
        };
        self.draft.line(format_args!(
            "{indent}Propagate {way}Prop(Sat) {{Sat.ElapsedSecs = {sign}{span}{other_condition}}}"
        ));
    }

    fn set_epoch(&mut self, indent: &str, elapsed_s: &str) {
        let sign = if self.survey.is_backward { '-' } else { '+' };
        let mut lines = vec![format!(
            "Sat.TAIModJulian = Start {sign} {elapsed_s} / 86400"
        )];
        if let Some(system) = &self.kept_system {
            lines.splice(
                ..0,
                COMPONENTS.map(|it| format!("Kept{it} = Sat.{system}.{it}")),
            );
            lines.extend(COMPONENTS.map(|it| format!("Sat.{system}.{it} = Kept{it}")));
        }
        for line in lines {
            self.draft.line(format_args!("{indent}{line}"));
        }
    }

    fn fly_to(&mut self, time_us: i128) {
        if time_us > self.now_us {
            self.propagate("", &seconds(time_us - self.now_us), "");
            self.set_epoch("", &seconds(time_us));
            self.now_us = time_us;
        }
    }

    /// Writes the rows that are after the present and before a time.
    fn pass_rows_before(&mut self, time_us: i128) {
        let mut first = self.now_us / self.step_us + 1;
        let last = (time_us - 1).div_euclid(self.step_us);
        if first <= last && self.now_us % self.step_us != 0 {
            self.fly_to(first * self.step_us);
            self.draft.line(self.row_command);
            first += 1;
        }
        if first <= last {
            let step = seconds(self.step_us);
            self.draft.line(format_args!("For Row = {first}:{last}"));
            self.propagate(INDENT, &step, "");
            self.set_epoch(INDENT, &format!("Row * {step}"));
            self.draft
                .line(format_args!("{INDENT}{}\nEndFor", self.row_command));
            self.now_us = last * self.step_us;
        }
    }

    /// Goes on from row to row until a leg is cut short, or the scenario's duration is over.
    fn fly_until(&mut self, end: &EarlyEnd) {
        let next_us = (self.now_us / self.step_us + 1) * self.step_us;
        let [now, next, step, span] = [
            self.now_us,
            next_us.min(self.survey.span_us),
            self.step_us,
            self.survey.span_us,
        ]
        .map(seconds);
        let leg = if self.survey.is_backward {
            "Flown - Next"
        } else {
            "Next - Flown"
        };
        let expected = seconds(end.expected_us);
        self.draft.line(format_args!(
            "% GMAT finds the end for itself. The scenario's run ends after {expected} s.\n\
             Flown = {now}\nNext = {next}\nWhile Flown < {span}\n{INDENT}Leg = {leg}"
        ));
        self.propagate(INDENT, "Leg", &format!(", {}", end.condition));
        let inner = INDENT.repeat(2);
        self.draft.line(format_args!(
            "{INDENT}Left = Next - abs(Sat.TAIModJulian - Start) * 86400\n\
             {INDENT}If Left > 1e-5\n{inner}Flown = {span}\n{INDENT}Else"
        ));
        self.set_epoch(&inner, "Next");
        self.draft.line(format_args!(
            "{inner}Flown = Next\n{inner}Next = Next + {step}\n{inner}Next = min(Next, {span})\n{INDENT}EndIf\n\
             {INDENT}{}\nEndWhile",
            self.row_command
        ));
    }
}
