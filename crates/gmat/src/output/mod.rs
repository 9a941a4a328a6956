//! The files that a script writes.

mod ephemeris;
mod folder;
mod locator;
mod number;
mod report;
mod shadow;

use std::collections::BTreeMap;
use std::path::PathBuf;

use ephemeris::Recorder;
pub(crate) use folder::Folder;
use hifitime::Epoch;
use locator::Locator;
pub(crate) use number::{scientific, sprintf};
use orbitrace_environment::Body;
pub(crate) use report::Column;
use report::Report;
pub(crate) use shadow::Edge;

use crate::error::{Checked, Fault, problem};
use crate::mission::Budget;
use crate::resource::{Id, Kind, Resource};
use crate::sandbox::Sandbox;

/// Writing this many bytes counts as a step.
const BYTES_PER_STEP: usize = 500;

pub(crate) struct Outputs {
    folder: Folder,
    /// The name that each resource last had, and where that goes.
    paths: BTreeMap<Id, (String, PathBuf)>,
    reports: BTreeMap<Id, Report>,
    recorders: BTreeMap<Id, Recorder>,
    locators: BTreeMap<Id, Locator>,
}

impl Outputs {
    pub fn new(sandbox: &Sandbox, folder: Folder, faults: &mut Vec<Fault>) -> Self {
        let (paths, reports, recorders, locators) = Default::default();
        let mut outputs = Self {
            folder,
            paths,
            reports,
            recorders,
            locators,
        };
        for kind in [Kind::ReportFile, Kind::EphemerisFile, Kind::EclipseLocator] {
            for id in sandbox.resources.of_kind(kind) {
                faults.extend(outputs.add(sandbox, id).err());
                let file = &sandbox.resources[id];
                if let Err(problem) = outputs.path(file, id) {
                    faults.push(file.blame("Filename", problem));
                }
            }
        }
        outputs
    }

    fn add(&mut self, sandbox: &Sandbox, id: Id) -> Result<(), Fault> {
        let (resources, file) = (&sandbox.resources, &sandbox.resources[id]);
        let craft = || {
            let craft =
                resources
                    .find(file.text("Spacecraft"))
                    .or(sandbox.crafts.keys().next().copied());
            craft.ok_or_else(|| {
                problem!("{} has no spacecraft; create one", file.name).at(&file.place)
            })
        };
        match file.kind {
            Kind::ReportFile => {
                let columns = Column::read_all(resources, file.list("Add"))
                    .map_err(|it| file.blame("Add", it))?;
                self.reports.insert(id, Report::new(columns));
            }
            Kind::EphemerisFile => {
                self.recorders
                    .insert(id, Recorder::read(resources, file, craft()?)?);
            }
            _ => {
                Locator::interval(file).map_err(|problem| file.blame("InitialEpoch", problem))?;
                if file.list("OccultingBodies").is_empty() && file.text("RunMode") != "Disabled" {
                    return Err(
                        problem!("no body casts a shadow; set OccultingBodies").at(&file.place)
                    );
                }
                self.locators.insert(id, Locator::new(craft()?));
            }
        }
        Ok(())
    }

    fn path(&mut self, file: &Resource, id: Id) -> Checked<PathBuf> {
        let written = file.text("Filename");
        if let Some((_, path)) = self.paths.get(&id).filter(|(name, _)| name == written) {
            return Ok(path.clone());
        }
        let name = match (self.recorders.get(&id), written) {
            (Some(recorder), "") => recorder.with_ending(&format!("{}.oem", file.name)),
            (Some(recorder), _) => recorder.with_ending(written),
            (None, "") => format!("{}.txt", file.name),
            (None, _) => written.into(),
        };
        let path = self.folder.path(&name)?;
        if self.paths.iter().any(|(other, (_, taken))| {
            *other != id && (taken.starts_with(&path) || path.starts_with(taken))
        }) {
            return Err(problem!(
                "another resource also writes {path:?}; give each its own name"
            ));
        }
        self.paths.insert(id, (written.into(), path.clone()));
        Ok(path)
    }

    fn append(&mut self, file: &Resource, id: Id, text: &str, budget: &mut Budget) -> Checked<()> {
        budget.spend(1 + (text.len() / BYTES_PER_STEP) as u64)?;
        let path = self.path(file, id)?;
        self.folder
            .write(&path, text, file.is_on("AppendToExistingFile"))
    }

    fn stepping_reports<'a>(&'a self, sandbox: &'a Sandbox) -> impl Iterator<Item = Id> + 'a {
        let is_stepping = |id: &Id, it: &Report| {
            it.is_on && !it.columns.is_empty() && sandbox.resources[*id].is_on("WriteReport")
        };
        self.reports
            .iter()
            .filter(move |(id, it)| is_stepping(id, it))
            .map(|(id, _)| *id)
    }

    /// Whether any file takes a row at each of GMAT's steps.
    pub fn follows_steps(&self, sandbox: &Sandbox) -> bool {
        self.stepping_reports(sandbox).next().is_some()
            || self
                .recorders
                .values()
                .any(|it| it.is_on && it.step_s.is_none())
    }

    /// Whether any file needs states within a step.
    pub fn is_sampling(&self) -> bool {
        self.recorders.values().any(|recorder| recorder.is_on)
    }

    fn recorders_of(&mut self, craft: Id) -> impl Iterator<Item = &mut Recorder> {
        self.recorders
            .values_mut()
            .filter(move |recorder| recorder.is_on && recorder.craft == craft)
    }

    /// At the start of a Propagate. `flown` has each spacecraft with its propagator.
    pub fn begin(
        &mut self,
        sandbox: &Sandbox,
        flown: &[(Id, Id)],
        sense: f64,
        budget: &mut Budget,
    ) -> Checked<()> {
        for &(craft, propagator) in flown {
            self.recorders_of(craft)
                .try_for_each(|recorder| recorder.begin(sandbox, (propagator, sense)))?;
        }
        self.step(sandbox, flown, true, budget)
    }

    pub fn step(
        &mut self,
        sandbox: &Sandbox,
        flown: &[(Id, Id)],
        with_reports: bool,
        budget: &mut Budget,
    ) -> Checked<()> {
        for &(craft, _) in flown {
            self.recorders_of(craft)
                .try_for_each(|recorder| budget.spend(1).and(recorder.step(sandbox)))?;
        }
        let epoch = flown.first().map(|(craft, _)| sandbox.crafts[craft].epoch);
        for id in Vec::from_iter(self.stepping_reports(sandbox).filter(|_| with_reports)) {
            // GMAT writes no second row for an epoch, even after a manoeuvre.
            if let Some(report) = self
                .reports
                .get_mut(&id)
                .filter(|report| report.last_epoch != epoch)
            {
                report.last_epoch = epoch;
                let text = report.step(sandbox, &sandbox.resources[id])?;
                self.append(&sandbox.resources[id], id, &text, budget)?;
            }
        }
        Ok(())
    }

    /// A file that needs a spacecraft's state up to `end`, and the epoch.
    pub fn next_sample(&self, craft: Id, end: Epoch) -> Option<(Id, Epoch)> {
        let mut recorders = self
            .recorders
            .iter()
            .filter(|(_, it)| it.is_on && it.craft == craft);
        recorders.find_map(|(id, recorder)| Some((*id, recorder.due(end)?)))
    }

    pub fn sample(&mut self, sandbox: &Sandbox, id: Id) -> Checked<()> {
        self.recorders
            .get_mut(&id)
            .map_or(Ok(()), |recorder| recorder.sample(sandbox))
    }

    pub fn break_segments(&mut self, craft: Id) {
        self.recorders_of(craft).for_each(Recorder::close);
    }

    pub fn report(
        &mut self,
        sandbox: &Sandbox,
        id: Id,
        columns: &[Column],
        is_first: bool,
        budget: &mut Budget,
    ) -> Checked<()> {
        let (file, report) = (&sandbox.resources[id], self.reports.get_mut(&id));
        let text = report
            .map(|report| report.command(sandbox, file, columns, is_first))
            .transpose()?;
        self.append(file, id, &text.unwrap_or_default(), budget)
    }

    pub fn toggle(&mut self, id: Id, is_on: bool) {
        if let Some(report) = self.reports.get_mut(&id) {
            report.is_on = is_on;
        }
        if let Some(recorder) = self.recorders.get_mut(&id).filter(|it| it.is_on != is_on) {
            recorder.close();
            recorder.is_on = is_on;
        }
    }

    pub fn field_changed(&mut self, sandbox: &Sandbox, id: Id, field: &str) {
        let is_on = sandbox.resources[id].is_on(field);
        match (field, self.reports.get_mut(&id)) {
            ("WriteHeaders", Some(report)) => report.repeats_header = is_on,
            ("WriteEphemeris", _) => self.toggle(id, is_on),
            _ => {}
        }
    }

    /// The shadow edges to watch for on a spacecraft's flight.
    pub fn edges(&self, sandbox: &Sandbox, craft: Id) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (&id, locator) in &self.locators {
            let file = &sandbox.resources[id];
            if locator.craft != craft || file.text("RunMode") == "Disabled" {
                continue;
            }
            let names = file.list("OccultingBodies").iter();
            let bodies = names.filter_map(|it| sandbox.resources.body_named(it));
            for body in bodies.filter(|body| *body != Body::Sun) {
                edges.extend(Edge::all(id, body, file.is_on("UseLightTimeDelay")));
            }
        }
        edges
    }

    pub fn keep_shadows(&mut self, edges: Vec<Edge>, end: Epoch) {
        for edge in edges {
            if let Some(locator) = self.locators.get_mut(&edge.locator) {
                locator.keep(&edge, end);
            }
        }
    }

    pub fn find_events(
        &mut self,
        sandbox: &Sandbox,
        id: Id,
        appends: bool,
        budget: &mut Budget,
    ) -> Checked<()> {
        let file = &sandbox.resources[id];
        let is_wanted = file.is_on("WriteReport") && file.text("RunMode") != "Disabled";
        let Some(locator) = self.locators.get_mut(&id).filter(|_| is_wanted) else {
            return Ok(());
        };
        let (name, now) = (
            &sandbox.resources[locator.craft].name,
            sandbox.crafts[&locator.craft].epoch,
        );
        let text = locator.report(file, name, now)?;
        if !appends {
            locator.text.clear();
        }
        locator.text += &text;
        budget.spend(1 + (text.len() / BYTES_PER_STEP) as u64)
    }

    /// Writes what is left, and gives every file its name.
    pub fn finish(mut self, sandbox: &mut Sandbox, budget: &mut Budget) -> Checked<Vec<PathBuf>> {
        for id in Vec::from_iter(self.locators.keys().copied()) {
            let file = &sandbox.resources[id];
            if file.text("RunMode") == "Automatic" {
                self.find_events(sandbox, id, false, budget)?;
            }
            if let Some(locator) = self.locators.remove(&id).filter(|it| !it.text.is_empty()) {
                self.append(file, id, &locator.text, budget)?;
            }
        }
        for (id, recorder) in std::mem::take(&mut self.recorders) {
            recorder.write(sandbox, id, &mut self.folder, &self.paths[&id].1)?;
        }
        let moved = std::mem::take(&mut self.folder.moved);
        let written = self.folder.finish()?;
        for (name, path) in moved.iter().filter(|(_, path)| written.contains(path)) {
            sandbox.remarks.warn(&format!(
                "{name:?} is outside the output folder, so it is written as {path:?}"
            ));
        }
        Ok(written)
    }
}
