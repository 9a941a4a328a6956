"""Runs the cases of a release's cases.toml, whose head explains their keys."""

import csv
import json
import shlex
import shutil
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .product import REPOSITORY, Product, RunError

PUBLISHED = REPOSITORY.parent / "shared/data"
# What `--check` runs with.
TIGHTER = {"integrator": {"method": "gauss-legendre", "tolerance": 1e-18}}


def merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    both = {**base, **changes}
    for key in base.keys() & changes.keys():
        if isinstance(base[key], dict) and isinstance(changes[key], dict):
            both[key] = merged(base[key], changes[key])
    return both


def as_toml(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{json.dumps(key)} = {as_toml(it)}' for key, it in value.items())} }}"
    return f"[{', '.join(map(as_toml, value))}]" if isinstance(value, list) else json.dumps(value)


def read_rows(path: Path) -> list[dict[str, Any]]:
    def cell(text: str) -> Any:
        with suppress(ValueError):
            return float(text)
        return text or None

    with path.open(newline="") as file:
        return [{name: cell(text) for name, text in row.items()} for row in csv.DictReader(file)]


@dataclass(frozen=True)
class Case:
    name: str
    release: Path
    entry: dict[str, Any]

    @property
    def needs_python(self) -> bool:
        return "python" in self.entry

    @property
    def commands(self) -> list[list[str]]:
        return [shlex.split(line) for line in self.entry["run"]]

    def scenario(self) -> dict[str, Any]:
        text = (self.release / self.entry["scenario"]).read_text()
        kept = {key: it for key, it in tomllib.loads(text).items() if key not in self.entry["drop"]}
        keys = merged(kept, self.entry.get("keys", {}))
        pins = {"eop": self.entry["eop"]}
        drag = keys.get("forces", {}).get("drag")
        if drag is not None and "kp" not in drag and drag.get("model") != "exponential":
            pins["space_weather"] = self.entry["space_weather"]
        return merged(keys, {"data": pins})

    @contextmanager
    def _folder(self, scenario: dict[str, Any]) -> Iterator[Path]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(shutil.copytree(self.release / "inputs", name, dirs_exist_ok=True))
            for published in (PUBLISHED / it for it in self.entry.get("published", [])):
                if not published.exists():
                    raise RunError(f"{published} is missing")
                (folder / published.name).symlink_to(published)
            lines = (f"{key} = {as_toml(value)}\n" for key, value in scenario.items())
            (folder / "case.toml").write_text("".join(lines))
            yield folder

    def run(self, product: Product, scenario: dict[str, Any]) -> dict[str, Any]:
        """The last command's exit code and JSON, and the rows of each CSV file that it writes."""
        with self._folder(scenario) as folder:
            if self.needs_python:
                script, *names = self.entry["python"]
                return {"Python": product.ask_python([str(self.release / script), *names], folder)}
            for words in self.commands:
                before = set(folder.iterdir())
                done = product.run([*words, "--json"], folder)
                if not done.stdout:
                    raise RunError(f"`orbitrace {shlex.join(words)}` fails: {done.stderr.strip()}")
            tables = sorted(set(folder.glob("*.csv")) - before)
            outcome = {"exit code": done.returncode, "JSON": json.loads(done.stdout)}
            return outcome | {path.stem: read_rows(path) for path in tables}

    def numerical_error(self, product: Product) -> dict[str, float] | None:
        """That of `--check`, if the scenario can be propagated by itself."""
        with self._folder(self.scenario()) as folder:
            done = product.run(["propagate", "case.toml", "--check", "--json"], folder)
        return json.loads(done.stdout)["numerical_error"] if done.returncode == 0 else None


def read_plan(release: Path) -> dict[str, Any]:
    return tomllib.loads((release / "cases.toml").read_text())


def read_cases(release: Path) -> list[Case]:
    plan = read_plan(release)
    entries = plan["cases"]
    for path in sorted(release.glob("examples/**/*.toml")):
        example = path.relative_to(release).as_posix()
        name = example.removesuffix(".toml").replace("examples/", "example-").replace("/", "-")
        entries[name] = {"scenario": example, **entries.get(name, {})}
    return [Case(name, release, plan["defaults"] | it) for name, it in sorted(entries.items())]
