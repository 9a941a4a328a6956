"""rustdoc's JSON of the workspace, joined across its crates and seen through the facade."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

type Node = dict[str, Any]
# The path at which an item is defined, and its kind. Each crate numbers the items in its own way.
type Key = tuple[str, ...]

FACADE = "orbitrace"


@dataclass(frozen=True)
class Item:
    crate: Node
    node: Node

    @property
    def name(self) -> str:
        return str(self.node["name"])

    @property
    def kind(self) -> str:
        return str(next(iter(self.node["inner"])))

    @property
    def inner(self) -> Node:
        inner: Node = self.node["inner"][self.kind]
        return inner

    @property
    def key(self) -> Key:
        return key_of(self.crate, self.node["id"])

    @property
    def may_grow(self) -> bool:
        return "non_exhaustive" in self.node["attrs"]

    def children(self, numbers: list[int | None]) -> list["Item"]:
        """Those that are public and not hidden."""
        nodes = (self.crate["index"].get(str(number)) for number in numbers)
        return [Item(self.crate, node) for node in nodes if node]


def key_of(crate: Node, number: int | None) -> Key:
    entry = crate["paths"].get(str(number))
    return (*entry["path"], entry["kind"]) if entry else ()


class Facade:
    """Every public item, with the paths at which a user finds it."""

    def __init__(self, crates: dict[str, Node]) -> None:
        self.items = [
            Item(crate, node) for crate in crates.values() for node in crate["index"].values()
        ]
        self._defined = {it.key: it for it in self.items if it.key and it.node["crate_id"] == 0}
        root = self._defined[(FACADE, "module")]
        self.exports = sorted(self._walk(root, FACADE), key=lambda it: it[0])
        by_preference = sorted(self.exports, key=lambda it: ("::prelude::" in it[0], len(it[0])))
        self.paths = {item.key: path for path, item in reversed(by_preference) if item}

    def _walk(self, module: Item, prefix: str) -> Iterator[tuple[str, Item | None]]:
        """An item of a dependency comes as None."""
        for child in module.children(module.inner["items"]):
            item, name = child, child.name
            if child.kind == "use":
                key, name = key_of(child.crate, child.inner["id"]), child.inner["name"]
                if key not in self._defined:
                    if key and not key[0].startswith(FACADE):
                        yield f"{prefix}::{name}", None
                    continue
                item = self._defined[key]
                if child.inner["is_glob"]:
                    yield from self._walk(item, prefix)
                    continue
            yield f"{prefix}::{name}", item
            if item.kind == "module":
                yield from self._walk(item, f"{prefix}::{name}")


def read_facade(checkout: Path) -> Facade:
    target = Path(os.environ.get("CARGO_TARGET_DIR", checkout / "target")).absolute()
    with tempfile.TemporaryDirectory() as scratch:
        # The JSON is unstable. Unlocking it for cargo as well would compile the dependencies again.
        wrapper = Path(scratch, "rustdoc")
        options = '"$@" -Z unstable-options --output-format json'
        wrapper.write_text(
            f"#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec '{shutil.which('rustdoc')}' {options}\n"
        )
        wrapper.chmod(0o755)
        subprocess.run(["cargo", "clean", "--doc"], cwd=checkout, check=True)
        subprocess.run(
            ["cargo", "doc", "--no-deps", "--lib"],
            cwd=checkout,
            env={**os.environ, "RUSTDOC": str(wrapper)},
            check=True,
        )
    files = sorted(target.glob(f"doc/{FACADE}*.json"))
    return Facade({path.stem: json.loads(path.read_text()) for path in files})
