use orbitrace_dynamics::{Direction, Error, Event, Source, State, Trajectory};
use orbitrace_environment::Body;

use crate::shadow::sun_disc;
use crate::{Shadow, ShadowModel};

/// The deepest phase of an eclipse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EclipseKind {
    /// Only the penumbra.
    Partial,
    /// The body passes wholly within the Sun's disc.
    Annular,
    /// The umbra.
    Total,
}

impl EclipseKind {
    /// The name used in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Partial => "partial",
            Self::Annular => "annular",
            Self::Total => "total",
        }
    }
}

/// A stay within one edge of a shadow. The entry is the earlier end, also on a backward run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Passage {
    /// The state on the edge, or at the trajectory's end if that is inside.
    pub entry: State,
    /// The same at the later end.
    pub exit: State,
    /// False if the trajectory begins or ends inside, so that the stay is really longer.
    pub complete: bool,
}

impl Passage {
    /// The time from entry to exit.
    pub fn duration_s(&self) -> f64 {
        self.exit.elapsed_s - self.entry.elapsed_s
    }
}

/// A pass through one body's shadow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eclipse {
    /// The occulting body.
    pub body: Body,
    /// The deepest phase.
    pub kind: EclipseKind,
    /// From first to last contact.
    pub shadow: Passage,
    /// The total or annular phases, of which there is usually one.
    pub umbra: Vec<Passage>,
}

impl Shadow {
    /// The eclipses along a trajectory, earliest first. Its forces need not include this shadow.
    pub fn eclipses(&self, trajectory: &Trajectory) -> Result<Vec<Eclipse>, Error> {
        self.eclipses_with_progress(trajectory, |_| {})
    }

    /// [`eclipses`](Self::eclipses), calling `progress` with the elapsed time as the search goes on.
    #[doc(hidden)]
    pub fn eclipses_with_progress(
        &self,
        trajectory: &Trajectory,
        progress: impl FnMut(f64),
    ) -> Result<Vec<Eclipse>, Error> {
        let center = trajectory.first().center;
        self.check(center)?;
        let passages = self.passages(trajectory, progress)?;
        let mut eclipses = Vec::new();
        for (&body, edges) in self
            .bodies(center)
            .iter()
            .zip(passages.chunks(self.edges_per_body()))
        {
            let mut inner = edges[edges.len() - 1].iter().copied().peekable();
            for &shadow in &edges[0] {
                let within = |umbra: &Passage| umbra.entry.elapsed_s <= shadow.exit.elapsed_s;
                let umbra: Vec<Passage> = std::iter::from_fn(|| inner.next_if(within)).collect();
                let kind = self.kind(trajectory, body, umbra.first())?;
                eclipses.push(Eclipse {
                    body,
                    kind,
                    shadow,
                    umbra,
                });
            }
        }
        let entry_s = |eclipse: &Eclipse| eclipse.shadow.entry.elapsed_s;
        eclipses.sort_by(|first, second| entry_s(first).total_cmp(&entry_s(second)));
        Ok(eclipses)
    }

    /// An event for each of [`switches`](Self::switches), which falls on the way in.
    pub fn events(&self, center: Body) -> Vec<Event> {
        let mut events = Vec::new();
        for &body in self.bodies(center) {
            for edge in 0..self.edges_per_body() {
                let alone = self.clone().with_bodies([body]);
                events.push(Event::new("shadow", move |context| {
                    let mut values = [0.0; 2];
                    alone.switch_values(context, &mut values)?;
                    Ok(values[edge])
                }));
            }
        }
        events
    }

    /// The stays within each edge, in the order of the switches.
    fn passages(
        &self,
        trajectory: &Trajectory,
        progress: impl FnMut(f64),
    ) -> Result<Vec<Vec<Passage>>, Error> {
        let (mut earliest, mut latest) = (trajectory.first(), trajectory.last());
        let events = self.events(earliest.center);
        let mut occurrences = trajectory.find_with_progress(&events, progress)?;
        if latest.elapsed_s < earliest.elapsed_s {
            occurrences.reverse();
            (earliest, latest) = (latest, earliest);
        }
        let mut initial = vec![0.0; events.len()];
        trajectory.evaluate(&earliest, |context| {
            self.switch_values(context, &mut initial)
        })?;

        let of_edge = |edge: usize| {
            let mut passages = Vec::new();
            let mut open = (initial[edge] < 0.0).then_some((earliest, false));
            for occurrence in occurrences
                .iter()
                .filter(|it| it.source == Source::Event(edge))
            {
                if occurrence.direction == Direction::Falling {
                    open = Some((occurrence.state, true));
                } else {
                    let (entry, complete) = open.take().unwrap_or((earliest, false));
                    passages.push(Passage {
                        entry,
                        exit: occurrence.state,
                        complete,
                    });
                }
            }
            passages.extend(open.map(|(entry, _)| Passage {
                entry,
                exit: latest,
                complete: false,
            }));
            passages
        };
        Ok((0..events.len()).map(of_edge).collect())
    }

    fn kind(
        &self,
        trajectory: &Trajectory,
        body: Body,
        umbra: Option<&Passage>,
    ) -> Result<EclipseKind, Error> {
        let Some(umbra) = umbra else {
            return Ok(EclipseKind::Partial);
        };
        trajectory.evaluate(&umbra.entry, |context| {
            let sun = sun_disc(context)?;
            let covers = self.model() == ShadowModel::Cylindrical
                || self.disc(context, body, &sun)?.sine >= sun.sine;
            Ok(if covers {
                EclipseKind::Total
            } else {
                EclipseKind::Annular
            })
        })
    }
}
