//! A scenario's text, and its keys as a dict.

use std::path::PathBuf;

use orbitrace::Scenario;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use toml::de::{DeTable, DeValue};

use crate::call::input_error;

#[pyfunction]
pub(crate) fn read_text(path: PathBuf) -> PyResult<String> {
    Scenario::read_text(path).map_err(input_error)
}

#[pyfunction]
pub(crate) fn check_keys(text: &str, path: PathBuf) -> PyResult<String> {
    Scenario::check_keys(text, path).map_err(input_error)
}

#[pyfunction]
pub(crate) fn parse_keys(py: Python<'_>, text: &str) -> PyResult<Py<PyAny>> {
    let table = DeTable::parse(text).map_err(input_error)?;
    convert(py, &DeValue::Table(table.into_inner()))
}

fn convert(py: Python<'_>, value: &DeValue<'_>) -> PyResult<Py<PyAny>> {
    match value {
        DeValue::String(text) => text.as_ref().into_py_any(py),
        DeValue::Integer(it) => i128::from_str_radix(it.as_str(), it.radix())?.into_py_any(py),
        DeValue::Float(it) => it.as_str().parse::<f64>()?.into_py_any(py),
        DeValue::Boolean(it) => it.into_py_any(py),
        DeValue::Datetime(it) => it.to_string().into_py_any(py),
        DeValue::Array(items) => {
            let items = items.iter().map(|item| convert(py, item.get_ref()));
            items.collect::<PyResult<Vec<_>>>()?.into_py_any(py)
        }
        DeValue::Table(table) => {
            let mut entries: Vec<_> = table.iter().collect();
            entries.sort_by_key(|(key, _)| key.span().start);
            let keys = PyDict::new(py);
            for (key, value) in entries {
                keys.set_item(key.get_ref().as_ref(), convert(py, value.get_ref())?)?;
            }
            keys.into_py_any(py)
        }
    }
}
