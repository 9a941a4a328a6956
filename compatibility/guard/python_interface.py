"""The names of the Python package, and the calls that each accepts."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass

from .product import Product


@dataclass(frozen=True)
class Signature:
    positional: list[str]
    keywords: list[str]
    defaults: dict[str, str]
    # `*` and `**`, if it takes any number of such arguments.
    stars: set[str]


def parse(text: str) -> Signature:
    function = ast.parse(f"def call{text}: ...").body[0]
    assert isinstance(function, ast.FunctionDef)
    it = function.args
    positional = it.posonlyargs + it.args
    pairs = [
        *zip(reversed(positional), reversed(it.defaults), strict=False),
        *zip(it.kwonlyargs, it.kw_defaults, strict=True),
    ]
    return Signature(
        positional=[each.arg for each in positional],
        keywords=[each.arg for each in it.args + it.kwonlyargs],
        defaults={each.arg: ast.unparse(value) for each, value in pairs if value},
        stars={star for star, present in (("*", it.vararg), ("**", it.kwarg)) if present},
    )


def breaks(old: Signature, new: Signature) -> Iterator[str]:
    known = {*old.positional, *old.keywords}
    for name in dict.fromkeys(old.positional + old.keywords):
        if name in old.keywords and name not in new.keywords:
            yield f"has lost the argument {name}"
        elif name in old.positional and name not in new.positional[old.positional.index(name) :][:1]:
            yield f"has moved the argument {name}"
        elif name in old.defaults and old.defaults[name] != new.defaults.get(name):
            yield f"has lost the default {name}={old.defaults[name]}"
    for name in sorted({*new.positional, *new.keywords} - known - new.defaults.keys()):
        yield f"now requires {name}"
    for star in sorted(old.stars - new.stars):
        yield f"has lost its {star} arguments"


def record(product: Product) -> list[str]:
    return [name + signature for name, signature in product.ask_python([]).items()]


def check(product: Product, recorded: list[str]) -> Iterator[str]:
    found = product.ask_python([])
    for line in recorded:
        name, bracket, rest = line.partition("(")
        if name not in found:
            yield f"Python: `{name}` is gone"
        elif bool(bracket) != bool(found[name]):
            yield f"Python: {name} has changed between a method and an attribute"
        elif bracket:
            yield from (f"Python: {name} {it}" for it in breaks(parse(bracket + rest), parse(found[name])))
