//! One estimated number, and whether the data show it.

use hifitime::Epoch;

use crate::layout::{Layout, Role};

/// Cr and Cd lie near 1 and 2, so with a larger sigma the data say nothing of them.
const MAX_USEFUL_SIGMA: f64 = 0.25;
/// An estimate that keeps more of its a priori sigma has learnt next to nothing.
const MAX_USEFUL_SHARE: f64 = 0.9;

/// One estimated number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The parameter's name, or `x_km` to `vz_km_s`. A piece has its number after it, as in `cr[2]`.
    pub name: String,
    /// Empty for a pure number.
    pub unit: &'static str,
    /// The estimate. For a station's bias it is the correction to the stated bias.
    pub value: f64,
    /// The value, with the stated bias if there is one.
    pub total: f64,
    /// The first guess.
    pub first_value: f64,
    /// Its standard deviation, or `None` if the data leave it wholly open.
    pub sigma: Option<f64>,
    /// Whether the data say anything useful of it.
    pub is_observable: bool,
    /// Whether it was only considered, and so kept its value.
    pub is_considered: bool,
    /// For a piece, the epochs between which it holds.
    pub span: Option<[Epoch; 2]>,
}

impl Estimate {
    /// For people, the stated bias that the total includes, if there is one.
    #[doc(hidden)]
    pub fn describe_stated_bias(&self) -> Option<String> {
        // Single precision drops the rounding error of the difference.
        let stated = (self.total - self.value) as f32;
        (stated != 0.0).then(|| format!("(with the stated {stated})"))
    }

    /// The total and the sigma for people, to three digits of the sigma.
    #[doc(hidden)]
    pub fn rounded(&self) -> [String; 2] {
        let Some(sigma) = self.sigma.filter(|sigma| *sigma > 0.0) else {
            return [format!("{:.6e}", self.total), "unbounded".into()];
        };
        let last_digit = sigma.log10().floor() - 2.0;
        if self.total.abs().max(sigma) < 1e-3 {
            let decimals =
                (self.total.abs().log10().floor() - last_digit).clamp(0.0, 15.0) as usize;
            let total = format!("{:.decimals$e}", self.total);
            return [total, format!("{sigma:.2e}")];
        }
        let decimals = (-last_digit).clamp(0.0, 15.0) as usize;
        let sigma = if sigma < 1e-4 {
            format!("{sigma:.2e}")
        } else {
            format!("{sigma:.decimals$}")
        };
        [format!("{:.decimals$}", self.total), sigma]
    }
}

/// `first_sigma` is the one that a filter started from.
pub(crate) fn estimate(
    layout: &Layout,
    index: usize,
    value: f64,
    sigma: Option<f64>,
    first_sigma: Option<f64>,
) -> Estimate {
    let element = &layout.elements[index];
    let (parameter, unknown) = (&element.parameter, &element.unknown);
    let own_bound = matches!(parameter.name.as_str(), "cr" | "cd").then_some(MAX_USEFUL_SIGMA);
    let assumed = first_sigma.filter(|_| element.role != Role::State);
    let a_priori_bound = unknown.sigma.or(assumed).map(|it| MAX_USEFUL_SHARE * it);
    let mut bounds = own_bound.into_iter().chain(a_priori_bound);
    let stated = match element.role {
        Role::Bias(stated) => stated,
        Role::State | Role::Dynamic(_) | Role::Measurement => 0.0,
    };
    Estimate {
        name: element.piece.map_or(parameter.name.clone(), |(number, _)| {
            format!("{}[{number}]", parameter.name)
        }),
        unit: parameter.unit,
        value,
        total: value + stated,
        first_value: parameter.value,
        sigma,
        is_observable: sigma.is_some_and(|sigma| bounds.all(|bound| sigma <= bound)),
        is_considered: unknown.is_considered,
        span: element.piece.map(|(_, span)| span),
    }
}

pub(crate) fn doubt(estimate: &Estimate) -> Option<String> {
    let name = &estimate.name;
    let doubt = match estimate.sigma {
        Some(sigma) => format!(
            "{name} is not observable from these data: its sigma is {sigma:.2e}; fit a longer arc, or estimate less"
        ),
        None => format!(
            "{name} is not observable: it has no effect here that the other estimates do not have; check that its force is on, or estimate less"
        ),
    };
    (!estimate.is_observable && !estimate.is_considered).then_some(doubt)
}
