"""A cart in several forms, as `gym:onnx_deployed:ID`, and a user's loop that runs an export.

Usage: onnx_deployed.py SEEDS ID FILE [ID FILE ...], which prints each file's returns as JSON.
"""

import json
import sys
from collections.abc import Iterator

import gymnasium
import numpy as np
from gymnasium import spaces

PLAIN = spaces.Box(-9, 9, (3,))
PARTS = spaces.Dict(
    body=spaces.Tuple([spaces.Box(-9, 9, (2, 1), np.float64), spaces.MultiBinary(2)]),
    goal=spaces.Discrete(3, start=-1),
    action=spaces.MultiDiscrete([3, 2], start=[-1, 0]),
)
FORCES, GEARS = spaces.Box(-2, 2, (1,)), spaces.MultiDiscrete([3, 2], start=[-1, 1])


class Cart(gymnasium.Env):
    """Drives to a goal. A mask bars it from gathering more speed, and that is enforced."""

    def __init__(self, seen: gymnasium.Space, done: gymnasium.Space, masks: bool = False) -> None:
        self.observation_space, self.action_space, self.masks = seen, done, masks

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        super().reset(seed=seed)
        self.goal, self.x, self.v = self.np_random.integers(-1, 2), self.np_random.normal(), 0.0
        return self.observe(0)

    def step(self, action: np.ndarray) -> tuple:
        assert action in self.action_space
        first, *gear = np.ravel(action)
        assert not self.masks or self.open[first + 1]
        force = first * max([1, *gear])
        self.v += 0.1 * float(force)
        self.x += 0.1 * self.v
        observation, info = self.observe(int(np.sign(force)))
        return observation, -abs(self.x - self.goal), False, False, info

    def observe(self, push: int) -> tuple:
        self.open = [
            self.v > -0.15,
            True,
            self.v < 0.15,
            *[True, True] * (self.action_space is GEARS),
        ]
        info = {"action_mask": np.int8(self.open)} if self.masks else {}
        if self.observation_space is PLAIN:
            return np.float32([self.goal, self.x, self.v]), info
        body = np.array([[self.x], [self.v]]), np.int8([self.x > 0, self.v > 0])
        return {"body": body, "goal": self.goal, "action": np.array([push, push != 0])}, info


FORMS = {
    "Parts": {"seen": PARTS, "done": FORCES},
    "MaskedGears": {"seen": PARTS, "done": GEARS, "masks": True},
    "Masked": {"seen": PLAIN, "done": spaces.Discrete(3, start=-1), "masks": True},
}
for form, keywords in FORMS.items():
    gymnasium.register(
        f"{form}-v0", lambda keywords=keywords: Cart(**keywords), max_episode_steps=25
    )


def leaves(observation: object, path: tuple = ()) -> Iterator[tuple[str, np.ndarray]]:
    """Each part as it comes, with no change of type, in a batch of one."""
    if not isinstance(observation, (dict, tuple)):
        yield ".".join(path) or "observation", np.asarray(observation)[None]
        return
    for key, part in (
        observation.items() if isinstance(observation, dict) else enumerate(observation)
    ):
        yield from leaves(part, (*path, str(key)))


def returns(name: str, path: str, seeds: list[int]) -> Iterator[float]:
    import onnxruntime

    env, session = gymnasium.make(name), onnxruntime.InferenceSession(path)
    ports = {port.name: port for port in session.get_inputs()}
    for seed in seeds:
        (observation, info), total, over = env.reset(seed=seed), 0.0, False
        memory = [np.zeros((1, ports["memory"].shape[1]), np.float32)] if "memory" in ports else []
        while not over:
            feed = {
                key if key in ports else f"observation.{key}": x for key, x in leaves(observation)
            }
            feed |= dict(zip(["memory"], memory, strict=False))
            if "mask" in ports:
                feed["mask"] = np.float32([info["action_mask"]])
            [action], *memory = session.run(None, feed)
            observation, reward, terminated, truncated, info = env.step(action)
            total, over = total + float(reward), terminated or truncated
        yield total


if __name__ == "__main__":
    seeds, *pairs = sys.argv[1:]
    runs = zip(pairs[::2], pairs[1::2], strict=True)
    print(json.dumps([list(returns(name, path, json.loads(seeds))) for name, path in runs]))
