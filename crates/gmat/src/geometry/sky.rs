//! The bodies at any epoch that a script comes to.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use hifitime::Epoch;
use orbitrace_environment::time::{duration_from_seconds, seconds_of};
use orbitrace_environment::{Body, Conventions, Environment, Quantity, Timeline};

use super::Motion;
use crate::epoch::DAY_S;
use crate::error::Checked;
use crate::resource::Id;

const WINDOW_S: f64 = 4.0 * DAY_S;
const MAX_WINDOWS: usize = 64;

/// Timelines about the Earth, each over a few days.
pub(crate) struct Sky {
    environment: Environment,
    windows: RefCell<BTreeMap<i64, Rc<Timeline>>>,
    warnings: RefCell<BTreeSet<String>>,
}

impl Sky {
    pub fn new(environment: Environment) -> Self {
        Self {
            environment,
            windows: RefCell::default(),
            warnings: RefCell::default(),
        }
    }

    pub fn environment(&self) -> &Environment {
        &self.environment
    }

    pub fn set_environment(&mut self, environment: Environment) {
        self.close_windows();
        self.environment = environment;
    }

    /// A timeline that holds the epoch, and the epoch's elapsed time on it.
    pub fn at(&self, epoch: Epoch) -> (Rc<Timeline>, f64) {
        let number = (seconds_of(epoch.to_tai_duration()) / WINDOW_S).floor();
        let start = Epoch::from_tai_duration(duration_from_seconds(number * WINDOW_S));
        if self.windows.borrow().len() > MAX_WINDOWS {
            self.close_windows();
        }
        let mut windows = self.windows.borrow_mut();
        let timeline = windows.entry(number as i64).or_insert_with(|| {
            Rc::new(Timeline::new(
                self.environment.clone(),
                Body::Earth,
                start,
                [0.0, WINDOW_S],
            ))
        });
        (timeline.clone(), seconds_of(epoch - start))
    }

    fn close_windows(&self) {
        let windows = self.windows.take();
        let warnings = windows.values().filter_map(|timeline| timeline.warning());
        self.warnings.borrow_mut().extend(warnings);
    }

    pub fn warnings(&self) -> BTreeSet<String> {
        self.close_windows();
        self.warnings.borrow().clone()
    }
}

/// One instant. Every motion is from the timeline's centre, in MJ2000Eq axes.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub timeline: &'a Timeline,
    pub elapsed_s: f64,
    pub spacecraft: &'a dyn Fn(Id) -> Checked<Motion>,
}

impl View<'_> {
    pub fn body(&self, body: Body) -> Checked<Motion> {
        body_motion(self.timeline, body, self.elapsed_s)
    }

    pub fn gm_km3_s2(&self, body: Body) -> f64 {
        self.timeline.environment().constants().gm_km3_s2(body)
    }

    pub fn epoch(&self) -> Epoch {
        self.timeline.epoch_at(self.elapsed_s)
    }

    /// This instant under the IERS conventions, as far as GMAT applies them.
    pub fn iers_timeline(&self) -> Timeline {
        let environment = self.timeline.environment();
        let parameters = environment
            .earth_orientation()
            .clone()
            .without_subdaily_terms();
        let environment = environment.clone().with_conventions(Conventions::Iers);
        let environment = environment.with_earth_orientation(parameters);
        Timeline::new(environment, Body::Earth, self.epoch(), [0.0; 2])
    }
}

/// GMAT takes the velocity as the ephemeris has it, by the second of TDB.
pub(crate) fn body_motion(timeline: &Timeline, body: Body, elapsed_s: f64) -> Checked<Motion> {
    if body == timeline.center() {
        return Ok(Motion::default());
    }
    let position = Quantity::Position(body);
    Ok(Motion::new(
        timeline.value(position, elapsed_s)?,
        timeline.rate(position, elapsed_s)? / timeline.tdb_rate(elapsed_s),
    ))
}
