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


class Picky(gymnasium.Env):
    """Picks each of four items once, and raises on one that is taken. Observes only their count."""

    observation_space = spaces.Box(0, 4, (1,))
    action_space = spaces.Discrete(4, start=1)

    def __init__(self, info: int = 1, method: int = 0, size: int = 4, late: int = 0) -> None:
        self.has_info, self.size, self.late = info, size, late
        if method:
            self.action_masks = lambda: self.free

    def scene(self, has_info: int) -> tuple:
        info = {"action_mask": self.free[: self.size].astype(np.int8)} if has_info else {}
        return np.float32([self.free.sum()]), info

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        self.free = np.arange(4) != seed % 4
        return self.scene(self.has_info and not self.late)

    def step(self, action: int) -> tuple:
        if not self.free[action - 1]:
            raise ValueError(f"item {action} is taken")
        self.free[action - 1] = False
        observation, info = self.scene(self.has_info)
        return observation, 1, not self.free.any(), False, info


gymnasium.register("Picky-v0", Picky, max_episode_steps=9)
gymnasium.register("Grid-v0", Grid)
gymnasium.register("Faulty-v0", Faulty)
