//! For and While.

use hifitime::Epoch;
use orbitrace_environment::time::duration_from_seconds;

use super::{Command, Mission};
use crate::error::{Checked, Fault, Problem, problem};
use crate::resource::Id;
use crate::sandbox::{Condition, Craft, Expression};
use crate::value::Value;

/// GMAT's rounding of the elapsed time stays below this for thousands of passes.
const TIE_S: f64 = 1e-3;

impl Mission {
    pub(super) fn count(
        &mut self,
        command: &Command,
        variable: Id,
        range: &[Expression; 3],
        body: &[Command],
    ) -> Result<bool, Fault> {
        let at = |problem: Problem| problem.at(&command.place);
        let [start, step, end] = range
            .each_ref()
            .map(|it| self.sandbox.number(it).map_err(at));
        let (mut value, step, end) = (start?, step?, end?);
        if step == 0.0 {
            return Err(at(problem!(
                "the step is 0, so the loop has no end; give another"
            )));
        }
        while (end - value) * step >= 0.0 {
            self.count_step().map_err(at)?;
            self.sandbox.resources[variable].value = Value::Number(value);
            if !self.block(body)? {
                return Ok(false);
            }
            value += step;
        }
        Ok(true)
    }

    pub(super) fn repeat(
        &mut self,
        command: &Command,
        condition: &Condition,
        body: &[Command],
    ) -> Result<bool, Fault> {
        let at = |problem: Problem| problem.at(&command.place);
        let starts: Vec<_> = self.sandbox.crafts.values().map(Craft::clock).collect();
        let unsure_before = self.unsure_roundings;
        loop {
            self.count_step().map_err(at)?;
            let is_unsure = self.unsure_roundings > unsure_before;
            let mut holds = |late_s| self.holds_since(condition, &starts, late_s).map_err(at);
            let (goes_on, is_tie) = (holds(0.0)?, is_unsure && holds(-TIE_S)? != holds(TIE_S)?);
            if is_tie {
                self.sandbox.remarks.warn_at(
                    &command.place,
                    "the time falls on the loop's limit, so GMAT's rounding may give it a pass more or fewer; move the limit between two passes",
                );
            }
            if !goes_on {
                return Ok(true);
            }
            if !self.block(body)? {
                return Ok(false);
            }
        }
    }

    /// In the condition of a While, GMAT counts elapsed time from the loop's start.
    fn holds_since(
        &mut self,
        condition: &Condition,
        starts: &[Epoch],
        late_s: f64,
    ) -> Checked<bool> {
        let crafts = self.sandbox.crafts.values_mut().zip(starts);
        let own: Vec<_> = crafts
            .map(|(craft, start)| {
                std::mem::replace(&mut craft.start, *start + duration_from_seconds(late_s))
            })
            .collect();
        let holds = condition.holds(&self.sandbox);
        for (craft, start) in self.sandbox.crafts.values_mut().zip(own) {
            craft.start = start;
        }
        holds
    }
}
