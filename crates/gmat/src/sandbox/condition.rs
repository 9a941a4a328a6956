//! The tests of `If` and `While`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Expression, Sandbox};
use crate::error::{Checked, problem};
use crate::resource::Resources;
use crate::syntax::{split, unquoted};
use crate::value::Value;

const RELATIONS: [(&str, &[Ordering]); 7] = [
    ("==", &[Equal]),
    ("~=", &[Less, Greater]),
    ("!=", &[Less, Greater]),
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

#[derive(Clone, Debug)]
struct Comparison {
    sides: [Expression; 2],
    true_if: &'static [Ordering],
}

/// It holds if all the comparisons of any one group do.
#[derive(Clone, Debug, Default)]
pub(crate) struct Condition(Vec<Vec<Comparison>>);

impl Condition {
    pub fn read(resources: &Resources, text: &str) -> Checked<Self> {
        let comparison = |text: &str| {
            let mut offsets = unquoted(text).filter(|(.., depth)| *depth == 0);
            let found = offsets.find_map(|(offset, ..)| {
                let relation = RELATIONS
                    .iter()
                    .find(|(sign, _)| text[offset..].starts_with(sign))?;
                Some((offset, relation))
            });
            let (offset, (sign, true_if)) = found
                .ok_or_else(|| problem!("{text:?} compares nothing; use one of == ~= < <= > >="))?;
            let side = |text: &str| Expression::read(resources, text.trim());
            let sides = [side(&text[..offset])?, side(&text[offset + sign.len()..])?];
            Ok(Comparison { sides, true_if })
        };
        let group = |text| split(text, '&').into_iter().map(comparison).collect();
        let groups: Vec<Vec<_>> = split(text, '|')
            .into_iter()
            .map(group)
            .collect::<Checked<_>>()?;
        if groups.is_empty() || groups.iter().any(Vec::is_empty) {
            comparison(text)?;
        }
        Ok(Self(groups))
    }

    pub fn holds(&self, sandbox: &Sandbox) -> Checked<bool> {
        let mut holds = false;
        for group in &self.0 {
            let mut all = true;
            for Comparison {
                sides: [left, right],
                true_if,
            } in group
            {
                let order = match (sandbox.evaluate(left)?, sandbox.evaluate(right)?) {
                    (Value::Text(left), Value::Text(right)) => Some(left.cmp(&right)),
                    (left, right) => left.number()?.partial_cmp(&right.number()?),
                };
                all &= order.is_some_and(|order| true_if.contains(&order));
            }
            holds |= all;
        }
        Ok(holds)
    }
}
