"""Runs beside the installed package, and prints what it finds as JSON.

With no argument that is the package's interface. With a script and names, it is the values that the
script gives to those names.
"""

import inspect
import json
import re
import runpy
import sys
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout, suppress
from typing import Any

import orbitrace

# The others with an underscore are private, or serve only pickle and the prompt.
OPERATORS = ("__init__", "__add__", "__sub__", "__eq__", "__getitem__", "__iter__", "__len__")


def signature(function: Callable[..., object]) -> str:
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([it.replace(annotation=it.empty) for it in parameters]))


def members(name: str, kind: type) -> Iterator[tuple[str, str]]:
    for base in kind.__mro__[1:-1]:
        if base.__name__ in orbitrace.__all__ or base.__module__ == "builtins":
            yield f"{name} derives from {base.__name__}", ""
    own = [it for it in kind.__mro__ if it.__module__.startswith("orbitrace")]
    if abstract := sorted(getattr(kind, "__abstractmethods__", ())):
        # A new abstract method breaks a subclass as a new required argument breaks a call.
        yield f"a subclass of {name}", f"(*, {', '.join(abstract)})"
    if issubclass(kind, tuple):
        yield name, signature(kind)
    names = {it for base in own for it in (*vars(base), *inspect.get_annotations(base))}
    for initialiser in filter(inspect.isfunction, (vars(it).get("__init__") for it in own)):
        with suppress(OSError):  # That of a dataclass has no source.
            names.update(re.findall(r"self\.(\w+) = ", inspect.getsource(initialiser)))
    for member in sorted(names):
        if not member.startswith("_") or member in OPERATORS:
            value: Any = getattr(kind, member, None)
            is_method = inspect.isfunction(value) or inspect.ismethod(value)
            yield f"{name}.{member}", signature(value) if is_method else ""


def interface() -> Iterator[tuple[str, str]]:
    """Each name, with its signature if it can be called."""
    for name in [*orbitrace.__all__, "__version__"]:
        value = getattr(orbitrace, name)
        yield name, signature(value) if inspect.isfunction(value) else ""
        if isinstance(value, type):
            yield from members(name, value)


def plain(value: Any) -> Any:
    if isinstance(value, orbitrace.Table):
        return [{name: value[name][row] for name in value} for row in range(len(value))]
    return value.tolist() if hasattr(value, "tolist") else str(value)


if __name__ == "__main__":
    if len(sys.argv) == 1:
        print(json.dumps(dict(interface())))
    else:
        with redirect_stdout(sys.stderr):
            found = runpy.run_path(sys.argv[1], run_name="__main__")
        print(json.dumps({name: found[name] for name in sys.argv[2:]}, default=plain))
