use std::fmt;
use std::str::FromStr;

/// A body of the built-in ephemeris.
///
/// From Mars outward a name stands for the planet's system: its barycentre and its total mass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Body {
    Sun,
    Mercury,
    Venus,
    Earth,
    Moon,
    Mars,
    Jupiter,
    Saturn,
    Uranus,
    Neptune,
    Pluto,
}

impl Body {
    /// Every body, in the order of declaration.
    pub const ALL: &'static [Self] = &[
        Self::Sun,
        Self::Mercury,
        Self::Venus,
        Self::Earth,
        Self::Moon,
        Self::Mars,
        Self::Jupiter,
        Self::Saturn,
        Self::Uranus,
        Self::Neptune,
        Self::Pluto,
    ];

    /// The body's English name.
    pub fn name(self) -> &'static str {
        self.name_and_naif_id().0
    }

    /// The NAIF code under which an SPK file must hold the body.
    pub fn naif_id(self) -> i32 {
        self.name_and_naif_id().1
    }

    fn name_and_naif_id(self) -> (&'static str, i32) {
        match self {
            Self::Sun => ("Sun", 10),
            Self::Mercury => ("Mercury", 1),
            Self::Venus => ("Venus", 2),
            Self::Earth => ("Earth", 399),
            Self::Moon => ("Moon", 301),
            Self::Mars => ("Mars", 4),
            Self::Jupiter => ("Jupiter", 5),
            Self::Saturn => ("Saturn", 6),
            Self::Uranus => ("Uranus", 7),
            Self::Neptune => ("Neptune", 8),
            Self::Pluto => ("Pluto", 9),
        }
    }
}

impl fmt::Display for Body {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is no [`Body`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name:?} is not a known body")]
pub struct UnknownBody {
    name: String,
}

impl UnknownBody {
    /// What to write instead.
    pub fn remedy(&self) -> String {
        let names = Body::ALL.iter().map(|body| body.name());
        match crate::nearest_word(&self.name, names.clone()) {
            Some(nearest) => format!("did you mean \"{nearest}\"?"),
            None => format!("write one of {}", names.collect::<Vec<_>>().join(", ")),
        }
    }
}

impl FromStr for Body {
    type Err = UnknownBody;

    /// Reads a name in any letter case. GMAT's `Luna` is the Moon.
    fn from_str(text: &str) -> Result<Self, UnknownBody> {
        let is = |name: &str| text.trim().eq_ignore_ascii_case(name);
        Self::ALL
            .iter()
            .copied()
            .find(|body| is(body.name()) || (*body == Self::Moon && is("Luna")))
            .ok_or_else(|| UnknownBody {
                name: text.to_owned(),
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_body_indexes_the_list_of_all() {
        for (index, body) in Body::ALL.iter().enumerate() {
            assert_eq!(*body as usize, index);
            assert_eq!(body.name().to_uppercase().parse(), Ok(*body));
        }
    }

    #[test]
    fn a_misspelt_name_suggests_the_nearest() {
        let error = "Mooon".parse::<Body>().unwrap_err();
        assert_eq!(error.remedy(), "did you mean \"Moon\"?");
    }
}
