"""Environments that try the bridge to Gymnasium, as `gym:unruly_envs:ID`."""

import os
import random
import time
from pathlib import Path

import gymnasium
import numpy as np
from gymnasium import spaces

FOLDER = Path(os.environ["UNRULY_FOLDER"])

print("A banner, printed on import")


class Grid(gymnasium.Env):
    """Observes its action, a matrix, many times over; and prints a lot."""

    observation_space = spaces.Box(-np.inf, np.inf, (10_000, 2, 2))
    action_space = spaces.Box(np.float32([[0, 1], [2, 3]]), np.float32([[4, 5], [6, 7]]))

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        return np.full((10_000, 2, 2), np.random.rand() + random.random()), {}

    def step(self, action: np.ndarray) -> tuple:
        print("chatter " * 50_000)
        os.write(2, b"\xff\x00")
        log_size = os.fstat(1).st_size
        return np.tile(action, (10_000, 1, 1)), action[1, 0], np.False_, False, {"cost": log_size}


class Faulty(gymnasium.Env):
    """Each action but -1 fails in its own way. The reward is the process's id."""

    observation_space = spaces.Discrete(3, start=10)
    action_space = spaces.Discrete(6, start=-1)

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        return 11, {}

    def step(self, action: int) -> tuple:
        if action == 0:
            raise ValueError("the valve is stuck")
        if action == 1:
            print("out of memory")
            os._exit(1)
        if action == 2:
            (FOLDER / "stuck").touch()
            time.sleep(60)
        return 13 if action == 3 else 12, np.nan if action == 4 else os.getpid(), False, False, {}

    def close(self) -> None:
        (FOLDER / f"closed-{os.getpid()}").touch()


gymnasium.register("Grid-v0", Grid)
gymnasium.register("Faulty-v0", Faulty)
