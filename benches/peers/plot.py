"""The plot of error against time, with a panel for each case."""

import math
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from measurement import Measurement
from targets import Race

# Okabe and Ito's colours, which the colour-blind can tell apart.
STYLES = {
    "orbitrace": ("#000000", "o"),
    "GMAT": ("#D55E00", "s"),
    "Nyx": ("#CC79A7", "D"),
    "satkit": ("#0072B2", "^"),
    "heyoka": ("#009E73", "v"),
    "Orekit": ("#E69F00", "P"),
}
COLUMNS = 3


def write(path: Path, results: dict[Race, dict[str, list[Measurement]]]) -> None:
    rows = math.ceil(len(results) / COLUMNS)
    figure = Figure(figsize=(10, 3.2 * rows), layout="constrained")
    for index, (race, engines) in enumerate(results.items(), start=1):
        axes = figure.add_subplot(rows, COLUMNS, index, xscale="log", yscale="log")
        axes.set_title(race.case)
        axes.axhline(race.accuracy_m, color="grey", linestyle="--", linewidth=1)
        for engine, measurements in engines.items():
            colour, marker = STYLES[engine]
            times_s = [row.wall_s for row in measurements]
            errors_m = [row.error_m for row in measurements]
            label = "heyoka, no shadow" if engine == "heyoka" else engine
            axes.plot(times_s, errors_m, marker, color=colour, markersize=4, label=label)
        axes.minorticks_off()
        axes.margins(0.15)
        axes.grid(alpha=0.3)
        axes.legend(fontsize="small")
    figure.supxlabel("time, s")
    figure.supylabel("error of the final position, m")
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "orbitrace"}):
        figure.savefig(path, format="svg", metadata={"Date": None, "Creator": None})
