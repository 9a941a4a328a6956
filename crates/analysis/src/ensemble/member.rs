//! One member's result, and its bytes. docs/ensemble.md gives the layout, which is a stored format.

use super::EnsembleError;

const LAYOUT: u8 = 1;

/// How a member's run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It ran for the whole duration.
    Completed,
    /// An impact, a re-entry or an event ended it early, as the text says.
    Stopped(String),
    /// It has no result, for this reason.
    Failed(String),
}

impl Status {
    /// `completed`, `stopped` or `failed`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Completed => "completed",
            Self::Stopped(_) => "stopped",
            Self::Failed(_) => "failed",
        }
    }

    /// Why it stopped or failed.
    pub fn message(&self) -> &str {
        match self {
            Self::Completed => "",
            Self::Stopped(text) | Self::Failed(text) => text,
        }
    }
}

/// The result of one member, on its way to a `Collector`.
#[derive(Clone, Debug)]
pub struct Member {
    pub(super) mark: u64,
    pub(super) index: u64,
    pub(super) status: Status,
    pub(super) name: String,
    pub(super) id: String,
    /// Those that the scenario does not give itself, one a line.
    pub(super) warnings: String,
    /// The parameters, and then the initial state if that varies.
    pub(super) values: Vec<f64>,
    /// The elapsed time, the state in the output's frame, the mass and the elements. A failure has none.
    pub(super) final_values: Vec<f64>,
    /// The final state in the inertial axes.
    pub(super) inertial: Vec<f64>,
    /// Inertial positions at the sample times that it reached.
    pub(super) samples: Vec<f64>,
    /// For each output step, the elapsed time and the state in the output's frame.
    pub(super) states: Vec<f64>,
}

impl Member {
    /// Its place in the ensemble, from 0.
    pub fn index(&self) -> u64 {
        self.index
    }

    /// The object's name and id, as far as it has them.
    pub fn label(&self) -> String {
        format!("{} {}", self.name, self.id).trim().to_owned()
    }

    /// How its run ended.
    pub fn status(&self) -> &Status {
        &self.status
    }

    /// The elapsed time and the elements at its end. A failure has none.
    #[doc(hidden)]
    pub fn final_time_and_elements(&self) -> Option<(f64, &[f64; 6])> {
        Some((*self.final_values.first()?, self.final_values.last_chunk()?))
    }

    /// All of it, with every bit of every number, the same on any machine.
    pub fn to_bytes(&self) -> Vec<u8> {
        let code = match self.status {
            Status::Completed => 0,
            Status::Stopped(_) => 1,
            Status::Failed(_) => 2,
        };
        let mut bytes = vec![LAYOUT, code];
        bytes.extend([self.mark, self.index].map(u64::to_le_bytes).as_flattened());
        for text in [self.status.message(), &self.name, &self.id, &self.warnings] {
            bytes.extend((text.len() as u32).to_le_bytes());
            bytes.extend(text.as_bytes());
        }
        for numbers in [
            &self.values,
            &self.final_values,
            &self.inertial,
            &self.samples,
            &self.states,
        ] {
            bytes.extend((8 * numbers.len() as u32).to_le_bytes());
            bytes.extend(numbers.iter().flat_map(|it| it.to_le_bytes()));
        }
        bytes
    }

    /// The member that [`to_bytes`](Self::to_bytes) wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, EnsembleError> {
        let problem = "these bytes are no member that this release can read; \
                       compute it again, with the same release of orbitrace everywhere";
        Fields(bytes)
            .member()
            .ok_or_else(|| EnsembleError::Input(problem.into()))
    }
}

/// Bytes that are read from the front.
pub(super) struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    pub fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    pub fn whole(&mut self) -> Option<u64> {
        self.take().map(u64::from_le_bytes)
    }

    fn counted(&mut self) -> Option<&'a [u8]> {
        let length = u32::from_le_bytes(self.take()?) as usize;
        self.0.split_off(..length)
    }

    fn text(&mut self) -> Option<String> {
        str::from_utf8(self.counted()?).ok().map(str::to_owned)
    }

    fn numbers(&mut self) -> Option<Vec<f64>> {
        let (numbers, rest) = self.counted()?.as_chunks();
        rest.is_empty()
            .then(|| numbers.iter().map(|it| f64::from_le_bytes(*it)).collect())
    }

    fn member(mut self) -> Option<Member> {
        let [LAYOUT, code] = self.take()? else {
            return None;
        };
        let member = Member {
            mark: self.whole()?,
            index: self.whole()?,
            status: match (code, self.text()?) {
                (0, _) => Status::Completed,
                (1, text) => Status::Stopped(text),
                (2, text) => Status::Failed(text),
                _ => return None,
            },
            name: self.text()?,
            id: self.text()?,
            warnings: self.text()?,
            values: self.numbers()?,
            final_values: self.numbers()?,
            inertial: self.numbers()?,
            samples: self.numbers()?,
            states: self.numbers()?,
        };
        let lengths = if code == 2 { [0, 0] } else { [14, 6] };
        (self.0.is_empty() && [member.final_values.len(), member.inertial.len()] == lengths)
            .then_some(member)
    }
}
