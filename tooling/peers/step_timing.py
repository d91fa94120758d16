"""What the peers' training steps share. Each script is run as SCRIPT PROBLEM.json SECONDS."""

import json
import math
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ROUNDS = 20


@dataclass
class Problem:
    """Weights are [inputs, outputs], and each is followed by its bias."""

    kind: str
    learning_rate: float
    checked_step: int
    parameters: list[np.ndarray]
    x: np.ndarray
    y: np.ndarray


def array_of(stored: dict) -> np.ndarray:
    return np.array(stored["values"], np.float32).reshape(stored["shape"])


def read_problem() -> Problem:
    fields = json.loads(Path(sys.argv[1]).read_text())
    return Problem(
        fields["kind"],
        fields["learningRate"],
        fields["checkedStep"],
        [array_of(stored) for stored in fields["parameters"]],
        array_of(fields["x"]),
        array_of(fields["y"]),
    )


def mean_seconds(step: Callable[[], float], seconds: float) -> float:
    start, calls = time.perf_counter(), 0
    while calls == 0 or time.perf_counter() - start < seconds:
        step()
        calls += 1
    return (time.perf_counter() - start) / calls


def report(problem: Problem, step: Callable[[], float]) -> None:
    """Prints the checked loss, and the mean seconds in the fastest of several rounds."""
    losses = [step() for _ in range(problem.checked_step)]
    seconds = float(sys.argv[2])
    rounds = min(ROUNDS, math.ceil(100 * seconds))
    means = [mean_seconds(step, seconds / rounds) for _ in range(rounds)]
    print(json.dumps({"seconds": min(means), "loss": losses[-1]}))
