"""How much faster than each peer orbitrace aims to be, and at what accuracy."""

from dataclasses import dataclass

from measurement import Measurement


@dataclass(frozen=True)
class Target:
    peer: str
    speedup: float
    # If true, the peer runs at its default and not at the accuracy.
    at_default: bool = False


@dataclass(frozen=True)
class Race:
    case: str
    accuracy_m: float
    targets: tuple[Target, ...]


RACES = (
    Race(
        "srp-leo",
        1e-3,
        (Target("GMAT", 400), Target("Nyx", 400), Target("satkit", 50), Target("heyoka", 0.5)),
    ),
    Race("srp-meo", 1e-3, (Target("GMAT", 200),)),
    Race("srp-geo", 1e-3, (Target("GMAT", 200),)),
    Race("srp-debris", 1e-3, (Target("GMAT", 200),)),
    Race("orekit-leo", 2e-3, (Target("satkit", 8), Target("Orekit", 30))),
    Race("gmat-leo", 5e-2, (Target("GMAT", 50, at_default=True),)),
)
MAX_PARTIALS_COST = 3


def best_setting(rows: list[Measurement], accuracy_m: float) -> Measurement:
    """The fastest that reaches the accuracy, or the most accurate if none does."""
    accurate = [row for row in rows if row.error_m <= accuracy_m]
    if accurate:
        return min(accurate, key=lambda row: row.wall_s)
    return min(rows, key=lambda row: row.error_m)


def safe_setting(rows: list[Measurement], accuracy_m: float) -> Measurement:
    """The same without luck: every tighter setting, which comes later, must reach it too."""
    missed = [index for index, row in enumerate(rows) if row.error_m > accuracy_m]
    return best_setting(rows[max(missed, default=-1) + 1 :] or rows, accuracy_m)


def default_setting(rows: list[Measurement]) -> Measurement:
    return next(row for row in rows if "default" in row.setting)
