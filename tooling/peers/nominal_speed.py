"""Times one method of a Python solver: nominal_speed.py PEER METHOD FILE DISCOUNT nominal."""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

TOLERANCE = 1e-4

# Solves, and returns the seconds that it took and the first state's value.
Solver = Callable[[], tuple[float, float]]


@dataclass
class Model:
    """Compressed rows, one for each state-action pair."""

    state: np.ndarray
    action: np.ndarray
    reward: np.ndarray
    row_start: np.ndarray
    successor: np.ndarray
    probability: np.ndarray


def model_of(table: np.ndarray) -> Model:
    """Takes a benchmark's table, which is sorted and numbers everything from 0."""
    state, action, successor = table[:, :3].astype(np.int64).T
    first = np.flatnonzero(np.diff(state, prepend=-1) | np.diff(action, prepend=-1))
    reward = np.add.reduceat(table[:, 3] * table[:, 4], first)
    row_start = np.append(first, len(table))
    return Model(state[first], action[first], reward, row_start, successor, table[:, 3].copy())


def prepare_quantecon(model: Model, discount: float, method: str) -> Solver:
    from quantecon.markov import DiscreteDP
    from scipy.sparse import csr_matrix

    name, _, steps = method.partition(":")
    kernel = csr_matrix((model.probability, model.successor, model.row_start))
    problem = DiscreteDP(model.reward, kernel, discount, model.state, model.action)
    # Numba compiles on first use, which is no part of solving.
    problem.solve("mpi", max_iter=2)

    def solve() -> tuple[float, float]:
        start = time.perf_counter()
        # Its values are within half of epsilon.
        result = problem.solve(name, epsilon=2 * TOLERANCE, max_iter=10**6, k=int(steps or 0))
        return time.perf_counter() - start, result.v[0]

    return solve


def prepare_mdpsolver(model: Model, discount: float, method: str) -> Solver:
    import mdpsolver

    algorithm, _, update = method.partition(":")
    pair_start = np.append(np.flatnonzero(np.diff(model.state, prepend=-1)), len(model.state))

    def grouped(items: list, starts: np.ndarray) -> list:
        return [items[start:end] for start, end in zip(starts[:-1], starts[1:], strict=True)]

    problem = mdpsolver.model()
    problem.mdp(
        discount=discount,
        rewards=grouped(model.reward.tolist(), pair_start),
        tranMatProbs=grouped(grouped(model.probability.tolist(), model.row_start), pair_start),
        tranMatColumns=grouped(grouped(model.successor.tolist(), model.row_start), pair_start),
    )

    def solve() -> tuple[float, float]:
        problem.solve(algorithm=algorithm, update=update, tolerance=TOLERANCE, parallel=False)
        return problem.getRuntime() / 1000, problem.getValue(0)

    return solve


def main(peer: str, method: str, path: str, discount: str, _kind: str) -> None:
    prepare = {"quantecon": prepare_quantecon, "mdpsolver": prepare_mdpsolver}[peer]
    start = time.perf_counter()
    solve = prepare(model_of(np.loadtxt(path, delimiter=",", skiprows=1)), float(discount), method)
    load = time.perf_counter() - start
    seconds, value = solve()
    print(json.dumps({"load": load, "solve": seconds, "value": value}))


if __name__ == "__main__":
    main(*sys.argv[1:])
