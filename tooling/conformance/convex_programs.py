"""Reads states as JSON, and prints each one's worst case as CVXPY finds it from the definition."""

import json
import sys
from typing import TypedDict

import cvxpy as cp
import numpy as np


class Action(TypedDict):
    outcomes: list[float]
    nominal: list[float]
    weights: list[float]


class State(TypedDict):
    """Actions that share a radius. Nature lowers their mean under `policy`, or else their best."""

    set: str
    actions: list[Action]
    radius: float
    policy: list[float] | None


def worst_case(state: State) -> float:
    levels, distances, constraints = [], [], []
    for action in state["actions"]:
        # Every set here keeps to the nominal support.
        support = np.array(action["nominal"]) > 0
        nominal = np.array(action["nominal"])[support]
        p = cp.Variable(len(nominal), nonneg=True)
        levels.append(np.array(action["outcomes"])[support] @ p)
        constraints.append(p == nominal if state["radius"] == 0 else cp.sum(p) == 1)
        if state["set"] == "kl":
            distances.append(cp.rel_entr(p, nominal))
        elif state["set"] == "chi2":
            distances.append((p - nominal) / np.sqrt(nominal))
        else:
            distances.append(cp.multiply(np.array(action["weights"])[support], cp.abs(p - nominal)))
    if state["set"] == "chi2":
        constraints.append(cp.norm2(cp.hstack(distances)) <= np.sqrt(state["radius"]))
    elif state["radius"] > 0:
        constraints.append(cp.sum(cp.hstack(distances)) <= state["radius"])
    policy = state["policy"]
    objective = np.array(policy) @ cp.hstack(levels) if policy else cp.max(cp.hstack(levels))
    problem = cp.Problem(cp.Minimize(objective), constraints)
    return float(problem.solve(solver=cp.CLARABEL, tol_feas=1e-10, tol_gap_abs=1e-9))


if __name__ == "__main__":
    print(json.dumps([worst_case(state) for state in json.load(sys.stdin)]))
