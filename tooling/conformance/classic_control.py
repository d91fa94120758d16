"""Steps Gymnasium's classic control from given states: JSON in, JSON out."""

import json
import sys

import gymnasium
import numpy as np

ATTRIBUTES = {
    "CartPole": {
        "gravity": "gravity",
        "cartMass": "masscart",
        "poleMass": "masspole",
        "poleLength": "length",
        "force": "force_mag",
    },
    "Pendulum": {"gravity": "g", "mass": "m", "length": "l"},
    "Acrobot": {
        "upperLength": "LINK_LENGTH_1",
        "upperMass": "LINK_MASS_1",
        "lowerMass": "LINK_MASS_2",
        "upperCentre": "LINK_COM_POS_1",
        "lowerCentre": "LINK_COM_POS_2",
        "inertia": "LINK_MOI",
    },
    "MountainCar": {"gravity": "gravity", "force": "force"},
    "MountainCarContinuous": {"force": "power"},
}


def adjust(env: gymnasium.Env, family: str, parameters: dict[str, float]) -> None:
    for name, value in parameters.items():
        if name == "torque":
            env.AVAIL_TORQUE = [-value, 0.0, value]
        else:
            setattr(env, ATTRIBUTES[family][name], value)
    if family == "CartPole":
        env.total_mass = env.masspole + env.masscart
        env.polemass_length = env.masspole * env.length


def replay(name: str, parameters: dict[str, float], moves: list[dict]) -> list[dict]:
    env = gymnasium.make(name, disable_env_checker=True)
    adjust(env.unwrapped, name.split("-")[0], parameters)
    steps = []
    for move in moves:
        if move["first"]:
            env.reset()
        env.unwrapped.state = np.array(move["state"])
        action = np.array(move["action"]) if isinstance(move["action"], list) else move["action"]
        observation, reward, terminated, truncated, _ = env.step(action)
        steps.append(
            {
                "numbers": [*observation.tolist(), float(reward)],
                "flags": [terminated, truncated],
            }
        )
    return steps


def starts(name: str) -> list[list[float]]:
    """The lowest and the highest of many first states."""
    env = gymnasium.make(name).unwrapped
    env.reset(seed=0)
    states = []
    for _ in range(2000):
        env.reset()
        states.append(np.array(env.state, dtype=float))
    return [np.min(states, axis=0).tolist(), np.max(states, axis=0).tolist()]


def describe(space: gymnasium.Space) -> list[str]:
    """A size, or bounds, as text since JSON has no infinity."""
    numbers = [space.n] if hasattr(space, "n") else [*space.low, *space.high]
    return [json.dumps(float(number)) for number in numbers]


def report(name: str, runs: list[dict]) -> dict:
    env = gymnasium.make(name)
    return {
        "spaces": [describe(env.observation_space), describe(env.action_space)],
        "starts": starts(name),
        "runs": [replay(name, **run) for run in runs],
    }


json.dump({name: report(name, runs) for name, runs in json.load(sys.stdin).items()}, sys.stdout)
