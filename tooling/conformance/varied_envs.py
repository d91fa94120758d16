"""Ways to hold a mass, as `gym:varied_envs:CLASS-v0`. Each step's reward is mass + 10 × inertia."""

import random
from dataclasses import dataclass

import gymnasium
import numpy as np
from gymnasium import spaces

MASS = 1.0
SETTINGS = {"mass": 1.0}


class Body(gymnasium.Env):
    observation_space = action_space = spaces.Box(-1, 1, (1,))

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        self.elapsed = 0
        return np.zeros(1), {}

    def step(self, action: np.ndarray) -> tuple:
        self.elapsed += 1
        return np.zeros(1), self.pay(), False, False, {}

    def pay(self) -> float:
        return self.mass + 10 * self.inertia


class Renamed(Body):
    def __init__(self, m: float = 1.0) -> None:
        self.mass, self.inertia = m, 2 * m


class Derived(Body):
    def __init__(self) -> None:
        self.mass = 1.0; self.inertia = 2 * self.mass  # fmt: skip  # noqa: E702
        self.colour = 3.0

    def render(self) -> float:
        return self.colour


class OfClass(Body):
    mass = 1.0

    def __init__(self) -> None:
        self.inertia = 2 * self.mass


class Reset(Body):
    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        self.mass = 1.0
        self.inertia = 2 * self.mass
        return super().reset()


class Drawn(Body):
    def __init__(self, weight: float = 1.0) -> None:
        self.mass, self.inertia = weight, 2.0

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple:
        self.mass = random.uniform(1, 2)
        return super().reset()


class Cached(Body):
    """It derives its inertia in its first step."""

    def __init__(self, mass: float = 1.0) -> None:
        self.mass, self.inertia = mass, None

    def pay(self) -> float:
        self.inertia = self.inertia or 2 * self.mass
        return super().pay()


class Counted(Body):
    """The action 1 costs the number of instances that its process has made."""

    made = 0

    def __init__(self, heft: float = 1.0) -> None:
        Counted.made += 1
        self.load = heft

    def step(self, action: np.ndarray) -> tuple:
        return np.zeros(1), 21 * self.load, False, False, {"cost": Counted.made * (action[0] == 1)}


@dataclass(frozen=True)
class Link:
    mass: float = 1.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "inertia", 2 * self.mass)


class Linked(Body):
    def __init__(self) -> None:
        self.spare, self.links = Link(), [Link()]
        self.inertia = self.links[0].inertia * self.spare.mass

    def pay(self) -> float:
        return self.links[0].mass + 10 * self.inertia


class Table(Body):
    def __init__(self) -> None:
        self.table = {}
        self.table["mass"] = 1.0
        self.mass, self.inertia = self.table["mass"], 2 * self.table["mass"]


class Shared(Body):
    def __init__(self) -> None:
        self.settings, self.mass, self.inertia = SETTINGS, MASS, 2 * MASS


class Swallowing(Renamed):
    def __init__(self, **keywords: float) -> None:
        super().__init__(keywords.get("kilos", 1.0))
        self.__dict__.update(keywords)


class Typed(Body):
    def __init__(self, links=2, heft=1, doubled=False, unit="kg", size=1) -> None:  # noqa: ANN001
        if heft <= 0:
            raise ValueError("it must weigh something")
        self.total = sum(heft for _ in range(links)) * (2 if doubled is True else 1)
        self.total *= {"kg": 1, "g": 1000}[unit.rpartition("/")[2]]
        self.action_space = spaces.Box(-1, 1, (size,))

    def pay(self) -> float:
        return self.total


OWN_GENERATOR = random.Random(0)


class Seeded(Derived):
    """Its luck comes from generators that Gymnasium's seed does not reach."""

    def __init__(self, source: str = "attribute") -> None:
        super().__init__()
        self.rng, legacy = np.random.default_rng(0), np.random.RandomState(0)
        self.draw = {
            "attribute": lambda: self.rng.random(),
            "closure": lambda: legacy.rand(),
            "module": OWN_GENERATOR.random,
        }[source]

    def pay(self) -> float:
        return self.inertia + self.draw()


for kind in list(globals().values()):
    if isinstance(kind, type) and issubclass(kind, Body):
        gymnasium.register(f"{kind.__name__}-v0", kind, max_episode_steps=5)
