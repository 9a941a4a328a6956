"""How far does a wrong Cr move a geostationary satellite in ten days?

It sweeps Cr for three areas, and draws cr-sweep.png in the current folder.
"""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from orbitrace import Scenario

AREAS_M2 = [20.0, 40.0, 80.0]

scenario = Scenario.from_file(Path(__file__).parents[1] / "cr-sweep.toml")
sweep = {"srp_area_m2": AREAS_M2, "cr": np.linspace(1.0, 2.0, 11)}
members = scenario.replace({"ensemble.sweep": sweep}).ensemble().members
assert members is not None  # It is None only if the members went to a file.

figure = Figure(layout="constrained")
axes = figure.subplots()
for area_m2 in AREAS_M2:
    chosen = members["srp_area_m2"] == area_m2
    axes.plot(
        members["cr"][chosen], members["along_track_m"][chosen], "o-", label=f"{area_m2:g} m²"
    )
axes.set(xlabel="Cr", ylabel="in-track offset from the nominal run, m")
axes.legend()
figure.savefig("cr-sweep.png")
print("wrote cr-sweep.png")
