"""Reads rows as JSON, and prints each one's worst case as CVXPY finds it from the definition."""

import json
import sys
from typing import TypedDict

import cvxpy as cp
import numpy as np


class Row(TypedDict):
    set: str
    outcomes: list[float]
    nominal: list[float]
    radius: float


def worst_case(row: Row) -> float:
    # Neither divergence is finite outside the nominal support.
    support = np.array(row["nominal"]) > 0
    nominal = np.array(row["nominal"])[support]
    p = cp.Variable(len(nominal), nonneg=True)
    if row["radius"] == 0:
        inside = p == nominal
    elif row["set"] == "kl":
        inside = cp.sum(cp.rel_entr(p, nominal)) <= row["radius"]
    else:
        inside = cp.norm2((p - nominal) / np.sqrt(nominal)) <= np.sqrt(row["radius"])
    objective = cp.Minimize(np.array(row["outcomes"])[support] @ p)
    return float(cp.Problem(objective, [cp.sum(p) == 1, inside]).solve(solver=cp.CLARABEL))


if __name__ == "__main__":
    print(json.dumps([worst_case(row) for row in json.load(sys.stdin)]))
