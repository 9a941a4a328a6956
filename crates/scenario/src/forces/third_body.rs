//! `[forces.third_body]`.

use orbitrace_environment::Body;
use orbitrace_gravity::ThirdBody;
use schemars::JsonSchema;
use serde::Deserialize;

use super::force::Force;
use crate::error::Fault;
use crate::keys::{Choice, List, Optional};
use crate::reader::{self, Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The bodies that pull.
    bodies: List<Choice<Body>>,
}

/// In a fixed order, so that the order in the file cannot change even the last digit.
pub(super) fn read(table: &Optional<Keys>, places: &mut Places) -> Result<Vec<Body>, Fault> {
    let Some(table) = table else {
        return Ok(Vec::new());
    };
    let (list, example) = (&table.get_ref().bodies, "bodies = [\"Sun\", \"Moon\"]");
    places.note("bodies", required(list, table.span(), "bodies", example)?);
    let mut bodies = reader::distinct(list, reader::body)?;
    bodies.sort();
    Ok(bodies)
}

impl Force for ThirdBody {}
