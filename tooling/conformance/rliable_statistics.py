"""Reads two methods' scores as JSON, and prints rliable's statistics with SciPy's intervals."""

import json
import sys

import numpy as np
from rliable import library, metrics
from scipy import stats

# A value, and the ends of its interval.
Estimate = list[float]


def mean(runs: np.ndarray) -> Estimate:
    return [runs.mean(), *stats.ttest_1samp(runs, 0).confidence_interval()]


def middle(runs: np.ndarray) -> Estimate:
    value = stats.trim_mean(runs, 0.25)
    # Against a constant, Yuen's two-sample interval is the one-sample one.
    _, yuen = stats.ttest_ind(
        runs - value, np.zeros(len(runs)), equal_var=False, trim=0.25
    ).confidence_interval()
    centre, _, high = mean(runs)
    margin = max(yuen, high - centre)
    return [value, value - margin, value + margin]


def share(value: float, trials: int) -> Estimate:
    return [value, *stats.binomtest(round(value * trials), trials).proportion_ci()]


def improvement(value: float, trials: int) -> Estimate:
    # Wilson's ends solve (value - p)^2 = z^2 p (1 - p) / trials.
    ratio = stats.norm.ppf(0.975) ** 2 / trials
    return [value, *sorted(np.roots([1 + ratio, -2 * value - ratio, value**2]))]


def statistics(
    scores: np.ndarray, rival: np.ndarray, thresholds: list[float]
) -> dict[str, Estimate | list[Estimate]]:
    # rliable draws from NumPy's global generator.
    np.random.seed(0)
    pooled, ends = library.get_interval_estimates(
        {"x": scores}, lambda x: np.array([metrics.aggregate_iqm(x)]), reps=2000
    )
    profile = library.score_distributions(scores, thresholds)
    return {
        "pooled": [*pooled["x"], *ends["x"].ravel()],
        "profile": [share(value, scores.size) for value in profile],
        "improvement": [
            improvement(metrics.probability_of_improvement(scores, rival), scores.size)
        ],
        "means": [mean(runs) for runs in scores.T],
        "middles": [middle(runs) for runs in scores.T],
    }


if __name__ == "__main__":
    given = json.load(sys.stdin)
    # rliable has a row for each run, and a column for each task.
    scores, rival = (np.array(given[name]).T for name in ("scores", "rival"))
    print(json.dumps(statistics(scores, rival, given["thresholds"])))
