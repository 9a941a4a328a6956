"""Typed access to a TOML table that notices the keys nobody read."""

import math
from collections.abc import Collection

from errors import ScenarioError


class Table:
    """A key without a default is required."""

    def __init__(self, entries: dict[str, object], prefix: str = "") -> None:
        self._unread = dict(entries)
        self._prefix = prefix
        self._children: list[Table] = []

    def __contains__(self, key: str) -> bool:
        return key in self._unread

    def table(self, key: str) -> "Table":
        child = Table(self._take(key, dict, {}), f"{self._prefix}{key}.")
        self._children.append(child)
        return child

    def tables(self, key: str) -> list["Table"]:
        items = enumerate(self._take(key, list, []), start=1)
        children = [Table(item, f"{self._prefix}{key}[{number}].") for number, item in items]
        self._children += children
        return children

    def text(self, key: str, default: str | None = None) -> str:
        return self._take(key, str, default)

    def flag(self, key: str, *, default: bool) -> bool:
        return self._take(key, bool, default)

    def number(self, key: str, default: float | None = None) -> float:
        return self._finite(key, self._take(key, object, default))

    def vector(self, key: str) -> list[float]:
        components = self._take(key, list, None)
        if len(components) != 3:
            raise self.error(key, "must have three components")
        return [self._finite(key, component) for component in components]

    def choice(self, key: str, options: Collection[str], default: str) -> str:
        return self._one_of(key, options, self.text(key, default))

    def choices(
        self, key: str, options: Collection[str], default: list[str] | None = None
    ) -> tuple[str, ...]:
        chosen = tuple(self._one_of(key, options, name) for name in self._take(key, list, default))
        if len(set(chosen)) < len(chosen):
            raise self.error(key, "repeats a name")
        return chosen

    def refuse_unread(self) -> None:
        """A reference that silently left out a force would be worse than none."""
        if self._unread:
            raise self.error(next(iter(self._unread)), "is unknown to the reference engines")
        for child in self._children:
            child.refuse_unread()

    def error(self, key: str, complaint: str) -> ScenarioError:
        return ScenarioError(f"`{self._prefix}{key}` {complaint}")

    def _take[Value](self, key: str, kind: type[Value], default: Value | None) -> Value:
        value = self._unread.pop(key, default)
        if value is None:
            raise self.error(key, "is missing")
        if not isinstance(value, kind):
            raise self.error(key, f"must be a {kind.__name__}, not {value!r}")
        return value

    def _finite(self, key: str, value: object) -> float:
        if (
            isinstance(value, bool)
            or not isinstance(value, int | float)
            or not math.isfinite(value)
        ):
            raise self.error(key, f"must be a finite number, not {value!r}")
        return float(value)

    def _one_of(self, key: str, options: Collection[str], value: object) -> str:
        if not isinstance(value, str) or value not in options:
            raise self.error(key, f"has {value!r}, which is not one of {', '.join(options)}")
        return value
