//! The eclipses of a run, step by step and in bounded memory.
//!
//! [`Shadow::eclipses`] needs the whole trajectory, which a run of years should not have to keep.

use orbitrace_dynamics::{Direction, Error, Event, Occurrence, Run, State};
use orbitrace_environment::Body;
use orbitrace_scenario::Scenario;
use orbitrace_srp::{EclipseKind, Shadow};

use crate::series::Series;

/// More rows than this would be most of the page.
const MAX_LISTED: usize = 2000;

pub(super) struct Eclipse {
    pub body: Body,
    pub kind: EclipseKind,
    /// The earlier and the later contact.
    pub contacts_s: [f64; 2],
    pub umbra_s: f64,
    /// False if the run starts or ends inside.
    pub complete: bool,
}

impl Eclipse {
    pub fn duration_s(&self) -> f64 {
        self.contacts_s[1] - self.contacts_s[0]
    }
}

/// One body's shadow, and the eclipse by it that is under way.
pub(super) struct OccultingBody {
    pub body: Body,
    /// The durations of its complete eclipses, and of their umbras.
    pub whole_min: Series,
    pub umbra_min: Series,
    shadow: Shadow,
    /// Of its events: the outer edge, and the inner one unless the shadow is a cylinder.
    names: Vec<String>,
    /// When the run came within the outer and the inner edge, while it is there.
    within_s: [Option<f64>; 2],
    last_edge_s: f64,
    kind: EclipseKind,
    umbra_s: f64,
}

impl OccultingBody {
    fn new(shadow: &Shadow, body: Body, center: Body) -> Self {
        let shadow = shadow.clone().with_bodies([body]);
        let edges = 0..shadow.switches(center).len();
        Self {
            body,
            whole_min: Series::default(),
            umbra_min: Series::default(),
            names: edges.map(|edge| format!("{body} edge {edge}")).collect(),
            shadow,
            within_s: [None; 2],
            last_edge_s: 0.0,
            kind: EclipseKind::Partial,
            umbra_s: 0.0,
        }
    }

    fn enter(
        &mut self,
        edge: usize,
        scenario: &Scenario,
        run: &mut Run,
        state: &State,
    ) -> Result<(), Error> {
        if run.evaluate(state, |context| scenario.is_transit(self.body, context))? {
            return Ok(());
        }
        self.within_s[edge] = Some(state.elapsed_s);
        if edge + 1 == self.names.len() && self.kind == EclipseKind::Partial {
            // On the inner edge of an annular eclipse a ring of the Sun is left. A cylinder has none.
            let factor = run.evaluate(state, |context| self.shadow.factor(context))?;
            self.kind = if edge == 1 && factor > 1e-6 {
                EclipseKind::Annular
            } else {
                EclipseKind::Total
            };
        }
        Ok(())
    }

    /// Gives the eclipse that this ends, if the edge is the outer one.
    fn leave(&mut self, edge: usize, elapsed_s: f64) -> Option<Eclipse> {
        let since_s = self.within_s[edge].take()?;
        if edge + 1 == self.names.len() {
            self.umbra_s += (elapsed_s - since_s).abs();
        }
        (edge == 0).then(|| Eclipse {
            body: self.body,
            kind: std::mem::replace(&mut self.kind, EclipseKind::Partial),
            contacts_s: [since_s.min(elapsed_s), since_s.max(elapsed_s)],
            umbra_s: std::mem::take(&mut self.umbra_s),
            complete: since_s != 0.0,
        })
    }
}

pub(super) struct Eclipses {
    pub occulters: Vec<OccultingBody>,
    /// The way an edge's function passes through zero as the run goes in.
    inward: Direction,
    /// Those that the run met first.
    pub listed: Vec<Eclipse>,
    pub count: usize,
    pub longest_s: f64,
}

impl Eclipses {
    pub fn new(shadow: &Shadow, center: Body, is_backward: bool) -> Self {
        let bodies = shadow.bodies(center).iter();
        let occulters = bodies.map(|&it| OccultingBody::new(shadow, it, center));
        Self {
            occulters: occulters.collect(),
            inward: if is_backward {
                Direction::Rising
            } else {
                Direction::Falling
            },

            listed: Vec::new(),
            count: 0,
            longest_s: 0.0,
        }
    }

    /// What the run must watch for.
    pub fn events(&self) -> impl Iterator<Item = Event> {
        self.occulters.iter().flat_map(|occulter| {
            occulter.names.iter().enumerate().map(|(edge, name)| {
                let shadow = occulter.shadow.clone();
                Event::new(name, move |context| {
                    let mut values = [0.0; 2];
                    shadow.switch_values(context, &mut values)?;
                    Ok(values[edge])
                })
            })
        })
    }

    /// Opens the eclipses within which a run starts.
    pub fn start(&mut self, scenario: &Scenario, run: &mut Run) -> Result<(), Error> {
        let state = run.state();
        for occulter in &mut self.occulters {
            let mut values = [0.0; 2];
            run.evaluate(&state, |it| occulter.shadow.switch_values(it, &mut values))?;
            for edge in (0..occulter.names.len()).filter(|&edge| values[edge] < 0.0) {
                occulter.enter(edge, scenario, run, &state)?;
            }
        }
        Ok(())
    }

    /// Takes in an occurrence of the run's last step, which need not be a shadow's.
    pub fn pass(
        &mut self,
        scenario: &Scenario,
        run: &mut Run,
        occurrence: &Occurrence,
    ) -> Result<(), Error> {
        for index in 0..self.occulters.len() {
            let (occulter, state) = (&mut self.occulters[index], &occurrence.state);
            let Some(edge) = occulter
                .names
                .iter()
                .position(|it| **it == *occurrence.name)
            else {
                continue;
            };
            occulter.last_edge_s = state.elapsed_s.abs();
            if occurrence.direction == self.inward {
                occulter.enter(edge, scenario, run, state)?;
            } else if let Some(eclipse) = occulter.leave(edge, state.elapsed_s) {
                self.record(index, eclipse);
            }
        }
        Ok(())
    }

    /// Closes the eclipses within which the run ends.
    pub fn finish(&mut self, elapsed_s: f64) {
        for index in 0..self.occulters.len() {
            self.occulters[index].leave(1, elapsed_s);
            if let Some(mut eclipse) = self.occulters[index].leave(0, elapsed_s) {
                eclipse.complete = false;
                self.record(index, eclipse);
            }
        }
        self.listed
            .sort_by(|first, second| first.contacts_s[0].total_cmp(&second.contacts_s[0]));
    }

    /// How far from the epoch the run came into a penumbra, if it is in one.
    pub fn penumbra_since_s(&self) -> Option<f64> {
        let is_between =
            |it: &&OccultingBody| it.names.len() == 2 && matches!(it.within_s, [Some(_), None]);
        let occulters = self.occulters.iter().filter(is_between);
        occulters.map(|it| it.last_edge_s).reduce(f64::max)
    }

    fn record(&mut self, index: usize, eclipse: Eclipse) {
        if eclipse.complete {
            let occulter = &mut self.occulters[index];
            let middle_s = eclipse.contacts_s[0] + 0.5 * eclipse.duration_s();
            occulter
                .whole_min
                .push(middle_s, eclipse.duration_s() / 60.0);
            if eclipse.kind != EclipseKind::Partial {
                occulter.umbra_min.push(middle_s, eclipse.umbra_s / 60.0);
            }
        }
        self.count += 1;
        self.longest_s = self.longest_s.max(eclipse.duration_s());
        if self.listed.len() < MAX_LISTED {
            self.listed.push(eclipse);
        }
    }
}
