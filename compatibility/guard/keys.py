"""The scenario's keys with their types and words, as `orbitrace schema` gives them.

Only what a schema allows is recorded, and not how it says so. The cases hold the defaults.
"""

import json
from collections.abc import Iterator
from typing import Any

from .product import Product


def allowed(schema: Any, path: str, root: Any) -> Iterator[str]:
    if not isinstance(schema, dict):
        return
    if "$ref" in schema:
        target = root
        for name in schema["$ref"].split("/")[1:]:
            target = target[name]
        yield from allowed(target, path, root)
    for choice in (it for name in ("anyOf", "oneOf", "allOf") for it in schema.get(name, [])):
        yield from allowed(choice, path, root)
    words = schema.get("enum", [schema["const"]] if "const" in schema else [])
    yield from (f"{path} = {json.dumps(word)}" for word in words)
    kinds = [] if words else schema.get("type", [])
    for kind in [kinds] if isinstance(kinds, str) else kinds:
        yield f"{path}: {kind}"
    for name, inner in schema.get("properties", {}).items():
        yield from allowed(inner, f"{path}.{name}".removeprefix("."), root)
    yield from allowed(schema.get("additionalProperties"), f"{path}.*", root)
    for inner in [schema.get("items"), *schema.get("prefixItems", [])]:
        yield from allowed(inner, f"{path}[]", root)


def record(product: Product) -> list[str]:
    schema = json.loads(product.run(["schema"]).stdout)
    return [it for it in dict.fromkeys(allowed(schema, "", schema)) if not it.startswith(":")]


def check(product: Product, recorded: list[str]) -> Iterator[str]:
    found = set(record(product))
    for line in recorded:
        if not {line, line.replace(": integer", ": number")} & found:
            yield f"the scenario's schema has lost `{line}`"
