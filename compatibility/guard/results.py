"""A case's results as named series, with how far each may move. docs/testing.md states the rules."""

import json
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

MIN_POSITION_M = 1e-4
# What goes with that length in each unit. A longer ending comes before those that it ends in.
MIN_MOVES = {"_km_s": 2e-10, "_m_s": 2e-7, "_km": 1e-7, "_m": 1e-4, "_s": 1e-4, "_deg": 1e-5}
MIN_RELATIVE_MOVE = 1e-4
# A derived number may move by this many times its change in the tighter run.
NOISE_FACTOR = 10
MAX_SAMPLES, MAX_POSITION_SAMPLES = 5, 9
VECTORS = (("x_km", "y_km", "z_km"), ("vx_km_s", "vy_km_s", "vz_km_s"))
POSITION = re.compile(r"\.(position_km|x_km,y_km,z_km)$")
# Work counts, times and wording. Only their presence and type are held.
EXEMPT = re.compile(
    r"\.(steps|rejected_steps|force_evaluations|iterations|crossings\..*|numerical_error\..*|simd"
    r"|propagation_s|fit_s|ensemble_s|message|error|description|detail|script"
    r"|earth_orientation|ephemeris|weather\.table"
    r"|(warnings|notes|departures|integrators|cases|tables)(\[\].*)?)$"
)
EPOCH = re.compile(r"(\d{4}-\d\d-\d\dT\d\d:\d\d):(\d\d\.\d{9})( \w+)?")
TYPES = {bool: "boolean", int: "integer", float: "number", str: "string", list: "list", dict: "object"}


class Series(NamedTuple):
    """An exempt series has no allowance, and the names of its types for values."""

    allowance: float | None
    length: int
    values: list[Any]


def flatten(outcome: dict[str, Any]) -> dict[str, list[Any]]:
    """Each field's values, through all the lists that it lies in."""
    series = defaultdict(list)

    def take(name: str, value: Any) -> None:
        if isinstance(value, dict) and value:
            fields = dict(value)
            for vector in (it for it in VECTORS if fields.keys() >= set(it)):
                fields[",".join(vector)] = [fields.pop(it) for it in vector]
            for key, inner in fields.items():
                take(f"{name}.{key}", inner)
        elif isinstance(value, list) and value and not is_vector(value):
            for inner in value:
                take(f"{name}[]", inner)
        else:
            series[name].append(None if value != value else value)

    for name, value in outcome.items():
        take(name, value)
    return dict(series)


def is_vector(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 3 and all(type(it) is float for it in value)


def sampled(name: str, values: list[Any]) -> list[Any]:
    count = min(len(values), MAX_POSITION_SAMPLES if POSITION.search(name) else MAX_SAMPLES)
    return [values[(len(values) - 1) * index // max(1, count - 1)] for index in range(count)]


def distance(name: str, old: Any, new: Any) -> float:
    """Infinite between things that differ and have no distance."""
    if is_vector(old) and is_vector(new):
        return math.dist(old, new)
    if type(old) is type(new) is float:
        return abs(math.remainder(new - old, 360) if name.endswith("_deg") else new - old)
    epochs = [match for it in (old, new) if (match := EPOCH.fullmatch(str(it)))]
    if len(epochs) == 2 and epochs[0][3] == epochs[1][3]:
        first, second = (datetime.fromisoformat(it[1]) for it in epochs)
        return abs((second - first).total_seconds() + float(epochs[1][2]) - float(epochs[0][2]))
    return 0 if type(old) is type(new) and old == new else math.inf


def type_names(values: list[Any]) -> list[str]:
    return sorted({TYPES[type(it)] for it in values if it is not None})


def unit_of(name: str, values: list[Any]) -> str | None:
    if any(EPOCH.fullmatch(str(it)) for it in values):
        return "_s"
    if re.search(r"residuals|_bias", name):
        return "_m"  # They state their unit in another field.
    words = reversed(name.replace("[]", "").split("."))
    return next((unit for word in words for unit in MIN_MOVES if word.endswith(unit)), None)


def freeze(
    outcome: dict[str, Any], tighter: dict[str, Any], error: dict[str, float] | None
) -> dict[str, Series]:
    """`tighter` is the outcome of a much tighter run, and `error` that of `--check`."""
    found, other = flatten(outcome), flatten(tighter)
    noise = {}
    for name, values in found.items():
        moves = (distance(name, *pair) for pair in zip(values, other.get(name, []), strict=False))
        noise[name] = max(filter(math.isfinite, moves), default=0.0)
    noise_m = max((1e3 * noise[it] for it in found if POSITION.search(it)), default=0.0)
    scale = max(1.0, (error["max_position_m"] if error else noise_m) / MIN_POSITION_M)

    def allowance(name: str, values: list[Any]) -> float:
        if POSITION.search(name):
            return scale * MIN_MOVES["_km"]
        if ".model." in name or ".integrator." in name:
            return 0
        numbers = (it for value in values for it in (value if is_vector(value) else [value]))
        size = max((abs(it) for it in numbers if type(it) is float), default=0.0)
        unit = unit_of(name, values)
        least = MIN_MOVES[unit] if unit else MIN_RELATIVE_MOVE * size
        return max(scale * least, NOISE_FACTOR * noise[name])

    return {
        name: Series(None, 0, type_names(values))
        if EXEMPT.search(name)
        else Series(float(f"{allowance(name, values):.3g}"), len(values), sampled(name, values))
        for name, values in found.items()
    }


def loss(name: str, series: Series, found: dict[str, list[Any]]) -> str | None:
    """What has become of a field or a column, if it is gone or of another type."""
    if name not in found:
        # What was null or empty may have been filled, and an exempt list may now be empty.
        is_filled = not any(series.values) or series.values in (["list"], ["object"])
        is_filled &= any(it.startswith((f"{name}.", f"{name}[]")) for it in found)
        is_emptied = series.allowance is None and found.get(name.rpartition("[]")[0]) == [[]]
        return None if is_filled or is_emptied else "is gone"
    old = series.values if series.allowance is None else type_names(series.values)
    new = type_names(found[name] if series.allowance is None else sampled(name, found[name]))
    return f"is {' or '.join(new)}, and was {' or '.join(old)}" if old and set(new) - set(old) else None


def movement(name: str, series: Series, found: dict[str, list[Any]]) -> str | None:
    if series.allowance is None or name not in found:
        return None
    if len(found[name]) != series.length:
        return f"has {len(found[name])} values, and had {series.length}"
    pairs = zip(series.values, sampled(name, found[name]), strict=True)
    old, new = max(pairs, key=lambda pair: distance(name, *pair))
    move = distance(name, old, new)
    if move <= series.allowance:
        return None
    if math.isinf(move):
        return f"is {json.dumps(new)}, and was {json.dumps(old)}"
    return f"has moved by {move:.3g}, where {series.allowance:.3g} is allowed"


@dataclass
class Record:
    corrections: list[str]
    series: dict[str, Series]

    @classmethod
    def read(cls, path: Path) -> "Record":
        content = json.loads(path.read_text())
        return cls(content.pop("corrections"), {name: Series(*it) for name, it in content.items()})

    def write(self, path: Path) -> None:
        """A line for each series, so that a correction's diff shows what has moved."""
        entries = {"corrections": self.corrections, **self.series}.items()
        lines = (f'"{name}":{json.dumps(it, separators=(",", ":"))}' for name, it in entries)
        path.write_text("{\n" + ",\n".join(lines) + "\n}\n")

    def losses(self, found: dict[str, list[Any]]) -> Iterator[str]:
        for name, series in self.series.items():
            if text := loss(name, series, found):
                yield f"{name} {text}"

    def movements(self, found: dict[str, list[Any]]) -> dict[str, str]:
        moves = {name: movement(name, series, found) for name, series in self.series.items()}
        return {name: text for name, text in moves.items() if text}

    def correct(self, found: dict[str, list[Any]], reason: str) -> None:
        """Takes the new values. The allowances stay, so that a run that gets rougher still fails."""
        self.corrections.append(reason)
        for name, series in self.series.items():
            if series.allowance is not None and name in found:
                values = found[name]
                self.series[name] = Series(series.allowance, len(values), sampled(name, values))
