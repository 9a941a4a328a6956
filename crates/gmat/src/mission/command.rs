//! The commands of a mission, read from its statements.

use super::propagation::Propagation;
use crate::error::{Checked, Fault, Place, problem, refuse, suggestion};
use crate::output::Column;
use crate::resource::{Id, Kind, Resources};
use crate::sandbox::{Assignment, Condition, Expression, Remarks, Stage, call_of_function};
use crate::syntax::{
    items, leading_group, leading_name, sides, split, without_label, without_quotes,
};
use crate::value::Value;

const MAX_DEPTH: usize = 100;
const SUPPORTED: &str = "Propagate Maneuver BeginFiniteBurn EndFiniteBurn Report Write Toggle \
    FindEvents Stop For While If Else BeginScript EndFor EndWhile EndIf EndScript";
const FOR_DISPLAY: &str =
    "PenUp PenDown MarkPoint ClearPlot UpdateDynamicData CommandEcho NoOp Global Pause";
const OF_SOLVERS: &str =
    "Target Vary Achieve EndTarget Optimize Minimize NonlinearConstraint EndOptimize";

#[derive(Clone, Debug)]
pub(crate) struct Command {
    pub place: Place,
    /// No other command has it.
    pub number: usize,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Assign(Assignment),
    Propagate(Propagation),
    /// The sense is −1 for BackProp.
    Maneuver {
        burn: Id,
        craft: Id,
        sense: f64,
    },
    FiniteBurn {
        burn: Id,
        craft: Id,
        is_on: bool,
    },
    Report {
        file: Id,
        columns: Vec<Column>,
    },
    Toggle {
        files: Vec<Id>,
        is_on: bool,
    },
    FindEvents {
        locator: Id,
        appends: bool,
    },
    Stop,
    /// The range is a start, a step and an end.
    For {
        variable: Id,
        range: Box<[Expression; 3]>,
        body: Vec<Command>,
    },
    While {
        condition: Condition,
        body: Vec<Command>,
    },
    If {
        condition: Condition,
        body: Vec<Command>,
        otherwise: Vec<Command>,
    },
}

impl Command {
    /// These commands and all within them, in the order of the script.
    pub fn flatten(commands: &[Self]) -> Vec<&Self> {
        let mut all = Vec::new();
        for command in commands {
            all.push(command);
            match &command.action {
                Action::For { body, .. } | Action::While { body, .. } => {
                    all.extend(Self::flatten(body))
                }
                Action::If {
                    body, otherwise, ..
                } => all.extend(
                    [body, otherwise]
                        .into_iter()
                        .flat_map(|it| Self::flatten(it)),
                ),
                _ => {}
            }
        }
        all
    }
}

pub(crate) struct Reader<'a> {
    pub resources: &'a Resources,
    pub remarks: &'a mut Remarks,
    pub faults: &'a mut Vec<Fault>,
    pub statements: std::vec::IntoIter<Place>,
}

fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|it| it == word)
}

impl Reader<'_> {
    pub fn mission(mut self) -> Vec<Command> {
        self.block("", 0).0
    }

    /// The commands up to one of the words in `ends`, and that word.
    fn block(&mut self, ends: &str, depth: usize) -> (Vec<Command>, Option<String>) {
        let mut commands = Vec::new();
        while let Some(place) = self.statements.next() {
            let (word, rest) = leading_name(&place.text);
            if is_among(word, ends) {
                if !without_label(rest).is_empty() {
                    self.faults
                        .push(problem!("nothing may follow {word}; start a new line").at(&place));
                }
                return (commands, Some(word.into()));
            }
            let number = self.statements.len();
            let action = match word {
                "For" | "While" | "If" | "BeginScript" if depth >= MAX_DEPTH => {
                    self.statements.by_ref().for_each(drop);
                    Err(problem!(
                        "blocks are over {MAX_DEPTH} deep here; flatten them"
                    ))
                }
                "For" | "While" | "If" => {
                    self.branch(word, without_label(rest), depth + 1).map(Some)
                }
                "BeginScript" => self.body("EndScript", depth + 1).map(|(body, _)| {
                    commands.extend(body);
                    None
                }),
                _ => self.simple(&place.text),
            };
            match action {
                Ok(action) => commands.extend(action.map(|action| Command {
                    place,
                    number,
                    action,
                })),
                Err(problem) => self.faults.push(problem.at(&place)),
            }
        }
        (commands, None)
    }

    fn body(&mut self, ends: &str, depth: usize) -> Checked<(Vec<Command>, String)> {
        let (body, end) = self.block(ends, depth);
        let wanted = ends.split(' ').next().unwrap_or(ends);
        Ok((
            body,
            end.ok_or_else(|| problem!("this block has no end; add its {wanted}"))?,
        ))
    }

    /// The body is read first, so that its faults are listed even if the head has one.
    fn branch(&mut self, word: &str, head: &str, depth: usize) -> Checked<Action> {
        let ends = if word == "If" {
            "EndIf Else".into()
        } else {
            format!("End{word}")
        };
        let (body, end) = self.body(&ends, depth)?;
        let otherwise = if end == "Else" {
            self.body("EndIf", depth)?.0
        } else {
            Vec::new()
        };
        if word != "For" {
            let inside = leading_group(head, ['(', ')']).filter(|(_, rest)| rest.is_empty());
            let condition = Condition::read(self.resources, inside.map_or(head, |(it, _)| it))?;
            return Ok(match word {
                "If" => Action::If {
                    condition,
                    body,
                    otherwise,
                },
                _ => Action::While { condition, body },
            });
        }
        let malformed = || problem!("this is no range; write as in For I = 1:2:9");
        let (variable, range) = sides(head).ok_or_else(malformed)?;
        let read = |text| Expression::read(self.resources, text);
        let range = match split(range, ':')[..] {
            [start, end] => [
                read(start)?,
                Expression::Constant(Value::Number(1.0)),
                read(end)?,
            ],
            [start, step, end] => [read(start)?, read(step)?, read(end)?],
            _ => return Err(malformed()),
        };
        let variable = self.resources.expect(variable, &[Kind::Variable])?;
        Ok(Action::For {
            variable,
            range: range.into(),
            body,
        })
    }

    /// It is `None` for what changes no number.
    fn simple(&mut self, text: &str) -> Checked<Option<Action>> {
        let (resources, (word, rest)) = (self.resources, leading_name(text));
        let is_command = [SUPPORTED, OF_SOLVERS]
            .iter()
            .any(|words| is_among(word, words));
        if let Some(sides) = sides(text).filter(|_| !is_command || rest.starts_with('=')) {
            let assignment = Assignment::read(resources, sides, Stage::Mission, self.remarks)?;
            return Ok(assignment.map(Action::Assign));
        }
        let rest = without_label(rest);
        Ok(Some(match word {
            "Propagate" => Action::Propagate(Propagation::read(resources, rest, self.remarks)?),
            "Maneuver" => {
                let (sense, rest) = match leading_name(rest) {
                    ("BackProp", rest) => (-1.0, rest),
                    _ => (1.0, rest),
                };
                let (burn, craft) = self.burn_on_craft(rest, Kind::ImpulsiveBurn)?;
                Action::Maneuver { burn, craft, sense }
            }
            "BeginFiniteBurn" | "EndFiniteBurn" => {
                let (burn, craft) = self.burn_on_craft(rest, Kind::FiniteBurn)?;
                Action::FiniteBurn {
                    burn,
                    craft,
                    is_on: word == "BeginFiniteBurn",
                }
            }
            "Report" => match &items(rest)[..] {
                [file, names @ ..] if !names.is_empty() => Action::Report {
                    file: resources.expect(file, &[Kind::ReportFile])?,
                    columns: Column::read_all(resources, names)?,
                },
                _ => {
                    refuse!("there is nothing to report; name a ReportFile and then the parameters")
                }
            },
            "Write" => return self.write(rest),
            "Toggle" => self.toggle(rest)?,
            "FindEvents" => {
                let (locator, options) = leading_name(rest);
                let appends =
                    option(options, "Append").is_some_and(|it| it.eq_ignore_ascii_case("true"));
                Action::FindEvents {
                    locator: resources.expect(locator, &[Kind::EclipseLocator])?,
                    appends,
                }
            }
            "Stop" => Action::Stop,
            _ if is_among(word, FOR_DISPLAY) => {
                self.remarks.skipped.insert(word.into());
                return Ok(None);
            }
            _ if is_among(word, OF_SOLVERS) => {
                refuse!(
                    "{word} belongs to a solver, which is not supported; solve in GMAT, and write the result in its place"
                )
            }
            _ if is_command => refuse!("{word} is not within its block; check the blocks above"),
            _ if resources
                .find(word)
                .is_some_and(|id| resources[id].type_name.ends_with("Function")) =>
            {
                return Err(call_of_function());
            }
            _ => {
                let remedy = suggestion(word, SUPPORTED.split_whitespace(), "remove it");
                refuse!("{word:?} is not a supported command; {remedy}")
            }
        }))
    }

    fn burn_on_craft(&self, text: &str, kind: Kind) -> Checked<(Id, Id)> {
        let (burn, rest) = leading_name(text);
        let Some((craft, "")) = leading_group(rest, ['(', ')']) else {
            refuse!("this form is not supported; name a burn and one spacecraft, as in Burn(Sat)");
        };
        Ok((
            self.resources.expect(burn, &[kind])?,
            self.resources.expect(craft, &[Kind::Spacecraft])?,
        ))
    }

    fn toggle(&self, text: &str) -> Checked<Action> {
        let [names @ .., state @ ("On" | "Off")] = &items(text)[..] else {
            refuse!("the new state is missing; end the line with On or Off");
        };
        let kinds = [Kind::ReportFile, Kind::EphemerisFile, Kind::Display];
        let files = names.iter().map(|name| self.resources.expect(name, &kinds));
        Ok(Action::Toggle {
            files: files.collect::<Checked<_>>()?,
            is_on: *state == "On",
        })
    }

    fn write(&mut self, text: &str) -> Checked<Option<Action>> {
        let (names, options) = text.split_at(text.find('{').unwrap_or(text.len()));
        let Some(file) = option(options, "ReportFile") else {
            self.remarks.skipped.insert("Write".into());
            return Ok(None);
        };
        if option(options, "Style").is_some_and(|style| !is_among(style, "Concise Verbose")) {
            refuse!("only the Concise and Verbose styles are supported; remove Style");
        }
        Ok(Some(Action::Report {
            file: self.resources.expect(file, &[Kind::ReportFile])?,
            columns: Column::read_all(self.resources, &items(names))?,
        }))
    }
}

/// The value of a name within `{ Name = value, … }`.
fn option<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let (inside, _) = leading_group(text, ['{', '}'])?;
    let mut pairs = split(inside, ',').into_iter().filter_map(sides);
    pairs
        .find(|(key, _)| *key == name)
        .map(|(_, value)| without_quotes(value))
}
