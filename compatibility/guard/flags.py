"""The commands, their flags and the values that those accept, as lines that must go on parsing.

With `--help` after it, a line is parsed and not run. So a flag may leave the help, or become an alias.
"""

import re
import shlex
from collections.abc import Iterator

from .product import Product

# The help does not list a flag's values, so each of these is tried on each flag.
VALUES = [
    "1",
    *("Sun", "Mercury", "Venus", "Earth", "earth", "Moon", "Luna", "Mars", "Jupiter", "Saturn"),
    *("Uranus", "Neptune", "Pluto"),
    *("GCRF", "gcrf", "ICRF", "EME2000", "MJ2000Eq", "EarthMJ2000Eq", "ecliptic", "MJ2000Ec"),
    *("ECLIPJ2000", "TEME", "ITRF", "EarthFixed", "body-fixed", "body-equator"),
    *("UTC", "utc", "TAI", "TT", "TDB", "GPS", "iers", "gmat", "GMAT"),
    *(f"1 {unit}{per}" for per in ("", "/s") for unit in ("km", "m", "cm", "mm", "um", "µm", "nm")),
    *(f"1 {unit}" for unit in ("ns", "us", "ms", "s", "min", "h", "day", "days", "year", "years")),
    *("2024-03-01T00:00:00 UTC", "2024-03-01 00:00 TAI", "2024-03-01 TT", "2024-03-01T00:00:00Z"),
    *("2024-03-01T01:00:00+01:00", "2024-061T00:00:00 GPS", "01 Mar 2024 00:00:00.000 UTC"),
    *("JD 2460370.5 TDB", "MJD 60370 UTC"),
]
FLAG = re.compile(r"^ {2,6}(?:(-\w), )?(--[\w-]+)( <)?", re.MULTILINE)


def accepts(product: Product, words: list[str]) -> bool:
    return product.run([*words, "--help"]).returncode == 0


def lines_of(product: Product, command: list[str]) -> Iterator[list[str]]:
    yield command
    text = product.run([*command, "--help"]).stdout
    listed = [word for it in re.findall(r"\[possible values: (.*?)\]", text) for word in it.split(", ")]
    yield from ([*command, word] for word in listed if accepts(product, [*command, word]))
    for short, long, takes_value in FLAG.findall(text):
        endings = [""]
        if takes_value:
            is_free = accepts(product, [*command, f"{long}=anything"])
            tried = ["=anything"] if is_free else [f"={it}" for it in VALUES + listed]
            endings = [it for it in tried if accepts(product, [*command, long + it])]
            if not endings:
                raise SystemExit(f"error: add a value that {long} accepts to VALUES in {__file__}")
            twice = [*command, long + endings[0], long + endings[0]]
            yield from [twice] * accepts(product, twice)
        yield from ([*command, long + it] for it in endings)
        yield from [[*command, short + endings[0]]] * bool(short)
    section = text.partition("Commands:\n")[2].partition("\n\n")[0]
    for name in re.findall(r"^  (\S+)", section, re.MULTILINE):
        if name != "help":
            yield from lines_of(product, [*command, name])


def record(product: Product) -> list[str]:
    return [shlex.join(["orbitrace", *words]) for words in lines_of(product, [])]


def check(product: Product, recorded: list[str]) -> Iterator[str]:
    for line in recorded:
        done = product.run([*shlex.split(line)[1:], "--help"])
        if done.returncode:
            yield f"`{line}` is refused: {done.stderr.splitlines()[0]}"
