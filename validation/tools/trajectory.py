"""Trajectories as CSV files, and the distance between two of them."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from errors import RunError
from records import write_lines

COLUMNS = ("elapsed_s", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")


@dataclass(frozen=True)
class Trajectory:
    # In the order of COLUMNS. A double would resolve only 0.03 mm at 1 AU.
    rows: NDArray[np.longdouble]

    @classmethod
    def read(cls, path: Path) -> "Trajectory":
        with path.open(newline="") as file:
            rows = [[row[column] for column in COLUMNS] for row in csv.DictReader(file)]
        return cls(np.array(rows, dtype=np.longdouble))

    @property
    def times_s(self) -> NDArray[np.longdouble]:
        return self.rows[:, 0]

    @property
    def positions_km(self) -> NDArray[np.longdouble]:
        return self.rows[:, 1:4]

    def ends(self) -> "Trajectory":
        return Trajectory(self.rows[[0, -1]])

    def write(self, path: Path) -> None:
        lines = [",".join(COLUMNS)]
        for row in self.rows:
            # Adding zero turns the -0 that starts a backward run into 0.
            cells = [f"{float(row[0]) + 0.0:.15g}"]
            cells += [_decimal(position_km, 9) for position_km in row[1:4]]
            cells += [_decimal(velocity_km_s, 12) for velocity_km_s in row[4:]]
            lines.append(",".join(cells))
        write_lines(path, lines)

    def largest_distance_m(self, other: "Trajectory") -> float:
        if len(self.rows) != len(other.rows) or np.abs(self.times_s - other.times_s).max() > 1e-3:
            raise RunError("the two trajectories have different output times")
        return 1e3 * float(np.linalg.norm(self.positions_km - other.positions_km, axis=1).max())


def reference_path(scenario: Path, engine: str) -> Path:
    return scenario.with_suffix(f".{engine}.csv")


def _decimal(value: np.longdouble, places: int) -> str:
    # A format string would first round the value to a double.
    return np.format_float_positional(value, precision=places, unique=False)
