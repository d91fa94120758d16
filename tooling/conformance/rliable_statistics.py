"""Reads two methods' scores as JSON, and prints rliable's statistics of them."""

import json
import sys

import numpy as np
from rliable import library, metrics

RESAMPLES = 2000

Estimate = dict[str, list[float]]


def estimate(value: np.ndarray, interval: np.ndarray) -> Estimate:
    low, high = interval
    return {"value": value.tolist(), "low": low.tolist(), "high": high.tolist()}


def statistics(
    scores: np.ndarray, rival: np.ndarray, thresholds: list[float]
) -> dict[str, Estimate]:
    # rliable draws from NumPy's global generator.
    np.random.seed(0)
    found = {
        "mean": library.get_interval_estimates(
            {"x": scores}, lambda x: np.array([metrics.aggregate_iqm(x)]), reps=RESAMPLES
        ),
        "profile": library.create_performance_profile({"x": scores}, thresholds, reps=RESAMPLES),
        "improvement": library.get_interval_estimates(
            {"x": (scores, rival)},
            lambda x, y: np.array([metrics.probability_of_improvement(x, y)]),
            reps=RESAMPLES,
        ),
    }
    return {name: estimate(values["x"], ends["x"]) for name, (values, ends) in found.items()}


if __name__ == "__main__":
    given = json.load(sys.stdin)
    # rliable has a row for each run, and a column for each task.
    scores, rival = (np.array(given[name]).T for name in ("scores", "rival"))
    print(json.dumps(statistics(scores, rival, given["thresholds"])))
