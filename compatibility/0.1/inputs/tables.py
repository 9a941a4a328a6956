"""Makes each kind of table that the Python package has."""

from orbitrace import Scenario

leo = Scenario.from_file("leo.toml").replace({"events": [{"kind": "apoapsis"}]})
trajectory = leo.propagate()
events, eclipses = trajectory.events, leo.eclipses()
guess = {"events": None, "spacecraft.cr": 1.0, "fit.position_sigma_m": 0.01}
fit = leo.replace({**guess, "fit.estimate": ["state", "cr"]}).fit(trajectory)
residuals, values = fit.residuals, fit.values
states = leo.replace({"ensemble.sweep.cr": [1.0, 2.0]}).ensemble(states=True).states
