"""Tables of reference values as CSV files."""

import csv
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

type Vector = NDArray[np.float64]
# One row: the text of each cell, under the name of its column.
type Record = dict[str, str]

POSITION = "{}_km"


def read_records(path: Path) -> list[Record]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def write_records(path: Path, records: list[Record]) -> None:
    write_lines(path, [",".join(records[0]), *(",".join(row.values()) for row in records)])


def write_lines(path: Path, lines: Iterable[str]) -> None:
    # An interrupted run must not leave half a reference behind.
    unfinished = path.with_suffix(".unfinished")
    unfinished.write_text("\n".join(lines) + "\n")
    unfinished.replace(path)


def epoch_of(record: Record) -> datetime:
    return datetime.fromisoformat(record["epoch_tt"])


def vector_of(record: Record, columns: str) -> Vector:
    """`columns` names three columns at once, with {} in place of the axis."""
    return np.array([float(record[columns.format(axis)]) for axis in "xyz"])


def vector_cells(columns: str, vector: Vector, number_format: str = "") -> Record:
    """The default format keeps every digit."""
    return {
        # Adding zero turns -0 into 0.
        columns.format(axis): format(float(component) + 0.0, number_format)
        for axis, component in zip("xyz", vector, strict=True)
    }
