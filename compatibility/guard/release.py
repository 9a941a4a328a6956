"""The folder that holds what one release offered."""

import re
import shutil
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from pathlib import Path
from typing import Any

from . import flags, keys, pinned, python_interface, rust_interface
from .cases import TIGHTER, Case, merged, read_cases, read_plan
from .product import Product, RunError
from .results import POSITION, Record, flatten, freeze
from .rustdoc import read_facade

FOLDER = Path(__file__).resolve().parents[1]
LISTS = {"flags.txt": flags, "keys.txt": keys, "python.txt": python_interface}
MAX_TOLD = 3


def releases() -> list[Path]:
    """The oldest first."""
    folders = (it.parent for it in FOLDER.glob("*/cases.toml"))
    return sorted(folders, key=lambda it: [int(part) for part in it.name.split(".")])


def record_path(case: Case) -> Path:
    return case.release / "results" / f"{case.name}.json"


def abridged(texts: list[str], separator: str) -> str:
    rest = [f"and {len(texts) - MAX_TOLD} more"] * (len(texts) > MAX_TOLD)
    return separator.join(texts[:MAX_TOLD] + rest)


def results_of(product: Product, case: Case) -> dict[str, list[Any]] | RunError:
    try:
        return flatten(case.run(product, case.scenario()))
    except RunError as error:
        return error


def check(product: Product, release: Path) -> Iterator[str]:
    for name, part in LISTS.items():
        yield from part.check(product, (release / name).read_text().splitlines())
    cases, losses = read_cases(release), defaultdict(list)
    with ThreadPoolExecutor(cpu_count()) as pool:
        outcomes = pool.map(lambda case: results_of(product, case), cases)
    for case, found in zip(cases, outcomes, strict=True):
        if isinstance(found, RunError):
            yield f"case {case.name}: {found}"
            continue
        record = Record.read(record_path(case))
        for text in record.losses(found):
            losses[text].append(case.name)
        moves = sorted(record.movements(found).items(), key=lambda it: not POSITION.search(it[0]))
        if moves:
            yield f"case {case.name}:\n    " + abridged([" ".join(it) for it in moves], "\n    ")
    yield from (f"{text}, in {abridged(names, ', ')}" for text, names in losses.items())


def correct(product: Product, case: Case, reason: str) -> None:
    found, record = results_of(product, case), Record.read(record_path(case))
    if isinstance(found, RunError):
        raise SystemExit(f"error: case {case.name}: {found}")
    if losses := list(record.losses(found)):
        raise SystemExit(f"error: case {case.name}: {losses[0]}; that is a break, so mend it")
    moves = record.movements(found)
    for name, text in moves.items():
        print(f"{case.release.name}/{case.name}: {name} {text}")
    if moves:
        record.correct(found, reason)
        record.write(record_path(case))
    else:
        print(f"{case.release.name}/{case.name} has not moved, and stays as it is")


def freeze_rust(checkout: Path, release: Path) -> None:
    programs = {"interface": rust_interface.write(read_facade(checkout))}
    for path in sorted(checkout.glob("examples/*/src/main.rs")):
        programs[path.parents[1].name.replace("-", "_")] = path.read_text()
    for page in sorted(checkout.glob("docs/*.md")):
        blocks = re.findall(r"^```rust.*?\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
        programs |= {f"{page.stem.replace('-', '_')}_{n}": it for n, it in enumerate(blocks, 1)}
    programs["mod"] = "".join(f"mod {name};\n" for name in programs)
    (release / "rust").mkdir()
    for name, text in programs.items():
        (release / "rust" / f"{name}.rs").write_text(text)
    module = f'#[path = "{release.name}/rust/mod.rs"]\nmod release_{release.name.replace(".", "_")};\n'
    library = FOLDER / "lib.rs"
    if module not in library.read_text():
        library.write_text(f"{library.read_text()}\n#[rustfmt::skip]\n{module}")


def freeze_case(product: Product, case: Case) -> None:
    scenario = case.scenario()
    outcome = case.run(product, scenario)
    tighter = case.run(product, merged(scenario, TIGHTER))
    error = None if case.needs_python else case.numerical_error(product)
    record = Record([], freeze(outcome, tighter, error))
    # Beyond its span a table is held at its last day, which would freeze a meaningless result.
    own = {key: it for key, it in scenario["data"].items() if key not in ("eop", "space_weather")}
    moves = record.movements(flatten(case.run(product, {**scenario, "data": own})))
    if lost := [name for name in moves if ".model." not in name]:
        raise RunError(f"{case.name}: pinning moves {lost[0]}; give it a span under [pinned]")
    record.write(record_path(case))


def record(product: Product, checkout: Path) -> Path:
    """The cases and their inputs are those of the last release, unless the folder has its own."""
    release = FOLDER / product.run(["--version"]).stdout.split()[-1].removesuffix(".0")
    if (release / "results").exists():
        raise SystemExit(f"error: {release} is recorded; use `correct`, or raise the version")
    if not (release / "cases.toml").exists():
        shutil.copytree(releases()[-1] / "inputs", release / "inputs")
        shutil.copy(releases()[-1] / "cases.toml", release)
    for made in ("examples", "rust"):
        shutil.rmtree(release / made, ignore_errors=True)
    crates = [it.parent.name for it in checkout.glob("examples/*/Cargo.toml")]
    ignored = shutil.ignore_patterns("__pycache__", *crates)
    shutil.copytree(checkout / "examples", release / "examples", ignore=ignored)
    freeze_rust(checkout, release)
    pinned.write(checkout, read_plan(release)["pinned"], release / "inputs")
    for name, part in LISTS.items():
        (release / name).write_text("\n".join(part.record(product)) + "\n")
    (release / "results").mkdir()
    try:
        with ThreadPoolExecutor(cpu_count()) as pool:
            list(pool.map(lambda case: freeze_case(product, case), read_cases(release)))
    except RunError as error:
        shutil.rmtree(release / "results")
        raise SystemExit(f"error: {error}\nmend {release / 'cases.toml'}, and record again") from None
    return release
