"""The guard must see each kind of break, and let additions through."""

import pytest
from guard import keys
from guard.python_interface import breaks, parse
from guard.results import Record, flatten, freeze

RELEASED = {
    "end": {"position_km": [7000.0, 0.0, 0.0], "epoch": "2024-03-01T00:00:59.999999999 UTC"},
    "rows": [{"x_km": 1.0, "y_km": 2.0, "z_km": 3.0, "ta_deg": 0.0}],
    "stop": "completed",
    "steps": 10,
    "output": None,
    "warnings": ["a warning"],
}


def findings(changes, error_m=0.0, removed=None):
    released = {"JSON": RELEASED}
    record = Record([], freeze(released, released, {"max_position_m": error_m}))
    found = flatten({"JSON": {k: v for k, v in (RELEASED | changes).items() if k != removed}})
    return [*record.losses(found), *map(" ".join, record.movements(found).items())]


def end(y_km=0.0, z_km=0.0, epoch=RELEASED["end"]["epoch"]):
    return {"end": {"position_km": [7000.0, y_km, z_km], "epoch": epoch}}


@pytest.mark.parametrize(
    "changes",
    [
        {"added": 1, "steps": 20, "output": {"path": "a"}, "warnings": []},
        end(y_km=0.9e-7, epoch="2024-03-01T00:01:00.000000001 UTC"),
        {"rows": [{"added": 1.0, **RELEASED["rows"][0], "ta_deg": 359.999999999}]},
    ],
)
def test_additions_work_counts_and_last_digits_pass(changes):
    assert findings(changes) == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (end(y_km=0.8e-7, z_km=0.8e-7), "position_km has moved by 1.13e-07"),
        (end(epoch="2024-03-01T00:00:59.999999999 TAI"), "epoch is"),
        ({"stop": "done"}, 'is "done", and was "completed"'),
        ({"steps": "10"}, "steps is string, and was integer"),
        ({"rows": RELEASED["rows"] * 2}, "has 2 values, and had 1"),
        ({"rows": [{"x_km": 1.0, "y_km": 2.0, "z_km": 3.0}]}, "ta_deg is gone"),
        (end(y_km=float("nan")), "position_km"),
    ],
)
def test_a_change_is_found(changes, words):
    assert words in findings(changes)[0]


@pytest.mark.parametrize("name", RELEASED)
def test_any_field_that_is_removed_is_found(name):
    assert "is gone" in findings({}, removed=name)[0]


def test_a_position_may_move_by_the_numerical_error():
    assert findings(end(y_km=0.9e-6), error_m=1e-3) == []
    assert findings(end(y_km=1.1e-6), error_m=1e-3) != []


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ("(a=0, b=1, c=None, *, d=2, e=3)", []),
        ("(a, b=1)", ["has lost the argument d"]),
        ("(a, *, b=1, d=2)", ["has moved the argument b"]),
        ("(a, b=1, *, d=3)", ["has lost the default d=2"]),
        ("(a, b=1, *, d=2, e)", ["now requires e"]),
    ],
)
def test_signatures(new, expected):
    assert list(breaks(parse("(a, b=1, *, d=2)"), parse(new))) == expected


def test_a_schema_may_say_the_same_in_another_way():
    listed = {"properties": {"a": {"enum": ["x", "y"]}, "b": {"type": "number"}}}
    derived = {
        "properties": {"a": {"$ref": "#/$defs/A"}, "b": {"type": ["number", "null"]}},
        "$defs": {"A": {"oneOf": [{"type": "string", "const": it} for it in "xy"]}},
    }
    old, new = (set(keys.allowed(it, "", it)) for it in (listed, derived))
    assert old == {'a = "x"', 'a = "y"', "b: number"} <= new
