"""Times Storm's sound default: storm_speed.py FILE reach|reach-reward max|min LABEL [REWARDS]."""

import json
import math
import resource
import statistics
import sys
import time
from pathlib import Path

import stormpy

# Relative. On intervals Storm only iterates from below, so that figure is an allowance.
SOUND_PRECISION = 1e-6
INTERVAL_SHORTFALL = 1e-4


def has_intervals(path: str) -> bool:
    """Storm must be told, and a file need not declare it."""
    with open(path) as file:
        for line in file:
            key, _, value = line.strip().partition(":")
            if key == "@value_type":
                return "interval" in value
            if key.strip().isdigit() and "[" in value:
                return True
    return False


def peak_bytes() -> int:
    """Linux's ru_maxrss starts at the size of the parent process, whereas VmHWM starts afresh."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def main(path: str, criterion: str, agent: str, label: str, rewards: str = "") -> None:
    intervals = has_intervals(path)
    build = stormpy.build_model_from_drn
    start = time.perf_counter()
    model = (build[stormpy.Interval] if intervals else build)(path)
    load = time.perf_counter() - start

    has_choices = model.is_nondeterministic_model
    operator = "P" if criterion == "reach" else f'R{{"{rewards}"}}' if rewards else "R"
    formula = stormpy.parse_property(f'{operator}{agent if has_choices else ""}=? [F "{label}"]')
    settings = {"environment": stormpy.environments.sound()}
    if intervals:
        # Nature opposes the agent. A chain has no agent, so there its direction is spelled out.
        mode = stormpy.UncertaintyResolutionMode
        opposed = {"max": mode.MINIMIZE, "min": mode.MAXIMIZE}[agent]
        settings["uncertainty_resolution_mode"] = mode.ROBUST if has_choices else opposed

    start = time.perf_counter()
    result = stormpy.model_checking(model, formula, **settings)
    solve = time.perf_counter() - start

    value = statistics.fmean(float(result[state].value) for state in model.initial_states)
    measured = {
        "load": load,
        "solve": solve,
        "peakBytes": peak_bytes(),
        "value": value if math.isfinite(value) else "Infinity",
        "precision": INTERVAL_SHORTFALL if intervals else SOUND_PRECISION,
    }
    print(json.dumps(measured))


if __name__ == "__main__":
    main(*sys.argv[1:])
