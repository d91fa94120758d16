"""Environments with structured spaces, as `gym:structured_envs:ID`."""

import json

import gymnasium
import numpy as np
from gymnasium import spaces

NESTED = spaces.Dict(
    zone=spaces.Discrete(3, start=-1),
    arm=spaces.Tuple([spaces.Box(-1, 2, (2, 3)), spaces.Dict(on=spaces.MultiBinary([2, 2]))]),
    dials=spaces.MultiDiscrete([[2, 3], [4, 2]], start=[[5, 0], [-2, 1]]),
)


class Nested(gymnasium.Env):
    """Observes samples of its space. Its actions but 0 each spoil one entry."""

    observation_space, action_space = NESTED, spaces.Discrete(4)

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        NESTED.seed(1)
        return NESTED.sample(), {}

    def step(self, action: int) -> tuple:
        seen = NESTED.sample()
        spoilt = [seen, {**seen, "zone": 2}, {**seen, "arm": ([0], {})}, {"zone": 0}]
        return spoilt[action], 0, False, False, {}


class Panel(gymnasium.Env):
    """Observes the action that it got, and gives a mask in the form that its id names."""

    observation_space = spaces.Box(-9, 9, (1, 2))

    def __init__(self, space: gymnasium.Space, mask: object = None, method: object = None) -> None:
        self.action_space = space
        self.info = {} if mask is None else {"action_mask": mask}
        if method is not None:
            self.action_masks = lambda: method

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        return np.zeros(2), self.info

    def step(self, action: np.ndarray) -> tuple:
        assert action in self.action_space
        return action, 0, False, False, self.info


DIALS, SWITCHES = spaces.MultiDiscrete([3, 2], start=[-1, 4]), spaces.MultiBinary(2)
PANELS = {
    "Dials": {"space": DIALS, "mask": (np.int8([1, 0, 1]), np.int8([0, 1]))},
    "FlatDials": {"space": DIALS, "method": [True, False, True, False, True]},
    "MisfitDials": {"space": DIALS, "method": [True, False, True]},
    "Switches": {"space": SWITCHES, "mask": np.int8([2, 1])},
    "FlatSwitches": {"space": SWITCHES, "method": [True, True, False, True]},
    "Words": {"space": spaces.Text(3)},
}
for name, keywords in PANELS.items():
    gymnasium.register(f"{name}-v0", Panel, kwargs=keywords)
gymnasium.register("Nested-v0", Nested)

if __name__ == "__main__":
    NESTED.seed(1)
    flat = spaces.flatten_space(NESTED)
    rows = [flat.low, flat.high, *(spaces.flatten(NESTED, NESTED.sample()) for _ in range(10))]
    print(json.dumps([row.tolist() for row in rows]))
