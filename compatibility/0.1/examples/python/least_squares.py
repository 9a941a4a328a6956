"""Can my own least-squares fit use orbitrace as its dynamics?

SciPy estimates the initial state and Cr from noisy positions, with the partials as its Jacobian.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from orbitrace import Scenario

NOISE_KM = 0.001

truth = Scenario(
    {
        "epoch": "2024-03-01T00:00:00 UTC",
        "duration": "1 day",
        "orbit": {"position_km": [12000.0, 0.0, 0.0], "velocity_km_s": [0.0, 3.3, 4.7]},
        "spacecraft": {"mass_kg": 10.0, "srp_area_m2": 1.0, "cr": 1.4},
        "forces": {"srp": {}, "third_body": {"bodies": ["Sun", "Moon"]}},
    }
)
times_s = np.arange(0.0, 86400.0, 600.0)
noise_km = np.random.default_rng(1).normal(0.0, NOISE_KM, (len(times_s), 3))
observed_km = truth.states_at(times_s).position_km + noise_km


def scenario_of(unknowns: NDArray[np.float64]) -> Scenario:
    orbit = {"position_km": unknowns[:3], "velocity_km_s": unknowns[3:6]}
    return truth.replace({"orbit": orbit, "spacecraft.cr": unknowns[6]})


def residuals(unknowns: NDArray[np.float64]) -> NDArray[np.float64]:
    computed_km = scenario_of(unknowns).states_at(times_s).position_km
    return (computed_km - observed_km).ravel() / NOISE_KM


def jacobian(unknowns: NDArray[np.float64]) -> NDArray[np.float64]:
    partials = scenario_of(unknowns).partials_at(times_s, ["cr"])
    both = np.concatenate([partials.transition, partials.sensitivities], axis=2)
    return both[:, :3].reshape(-1, 7) / NOISE_KM


guess = np.array([12001.0, -1.0, 0.5, 0.0, 3.3001, 4.6999, 1.0])
solution = least_squares(residuals, guess, jacobian, x_scale="jac")
cr = solution.x[6]
sigma = np.sqrt(np.linalg.inv(solution.jac.T @ solution.jac)[6, 6])
print(f"Cr = {cr:.4f} +- {sigma:.4f}, after {solution.nfev} runs; the truth is 1.4")
