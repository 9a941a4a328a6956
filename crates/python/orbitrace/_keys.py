"""Python's values as text: a scenario's keys as TOML, and keyword arguments."""

import json
import os
import re
from collections.abc import Mapping
from datetime import timedelta
from typing import Any, TypeAlias

import numpy as np

from ._epochs import Epochs, is_instant
from ._errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]


def as_text(value: Any) -> str | None:
    """A path, an instant or a time difference as a scenario would state it."""
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, timedelta | np.timedelta64):
        return f"{np.format_float_positional(value / np.timedelta64(1, 's'), trim='-')} s"
    if is_instant(value):
        epochs = Epochs(value)
        if len(epochs) != 1:
            raise InputError(f"{len(epochs)} instants are given in the place of one; pick one")
        return epochs[0]
    return None


def as_texts(**keywords: Any) -> dict[str, list[str]]:
    """The text of each keyword's values, of which None and False have none."""
    texts = {}
    for keyword, given in keywords.items():
        if given is True:
            raise InputError(f"{keyword} is True; give it a value")
        values = given if isinstance(given, list | tuple) else [given]
        stated = (it for it in values if it is not None and it is not False)
        texts[keyword] = [as_text(it) or str(it) for it in stated]
    return texts


def to_toml(keys: Mapping[str, Any], table: str = "") -> str:
    """One key to a line, so that an error quotes just the key at fault."""
    lines, tables = [], []
    for key, value in keys.items():
        place = table + _key(key)
        if isinstance(value, Mapping):
            tables.append(f"\n[{place}]\n{to_toml(value, place + '.')}")
        elif value is not None:
            lines.append(f"{_key(key)} = {_value(value, place)}\n")
    return "".join(lines + tables)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _key(key: object) -> str:
    return str(key) if re.fullmatch(r"[\w-]+", str(key), re.ASCII) else _quoted(str(key))


def _value(value: Any, place: str) -> str:
    if (text := as_text(value)) is not None:
        return _quoted(text)
    if hasattr(value, "unit"):
        raise InputError(f"{place} has a unit of its own; give a plain number in that of the key")
    if isinstance(value, np.ndarray | np.generic):
        return _value(value.tolist(), place)
    if isinstance(value, int | float):
        return repr(value).lower()
    if isinstance(value, Mapping):
        stated = {key: item for key, item in value.items() if item is not None}
        pairs = (f"{_key(key)} = {_value(item, f'{place}.{key}')}" for key, item in stated.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple | range):
        return f"[{', '.join(_value(item, place) for item in value)}]"
    raise InputError(f"{place} is {value!r}; give a number, text, a time, a list or a dict")


def change(keys: dict[str, Any], dotted: str, value: Any) -> None:
    """Sets a key such as "forces.srp.oblate", or removes it if `value` is None."""
    *tables, last = dotted.split(".")
    for name in tables:
        keys = keys.get(name, {}) if value is None else keys.setdefault(name, {})
        if not isinstance(keys, dict):
            raise InputError(f"{name} in {dotted!r} is no table; replace {name} as a whole")
    if isinstance(value, Mapping):
        keys[last] = _copied(value)
    elif value is not None:
        keys[last] = value
    elif keys.pop(last, None) is None:
        raise InputError(f"the scenario has no {dotted!r} to remove; see its to_dict()")


def _copied(table: Mapping[str, Any]) -> dict[str, Any]:
    return {key: _copied(it) if isinstance(it, Mapping) else it for key, it in table.items()}
