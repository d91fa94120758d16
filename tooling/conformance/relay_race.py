"""A PettingZoo environment whose agents have masks and leave one by one, for the bridge's tests."""

import numpy as np
from gymnasium import spaces
from pettingzoo import ParallelEnv


class RelayRace(ParallelEnv):
    def __init__(self) -> None:
        self.possible_agents = ["first", "second"]

    def observation_space(self, agent: str) -> spaces.Space:
        seen, mask = spaces.Box(0, 9, (1,)), spaces.MultiBinary(3)
        return spaces.Dict({"observation": seen, "action_mask": mask})

    def action_space(self, agent: str) -> spaces.Space:
        return spaces.Discrete(3)

    def observe(self) -> dict:
        seen = {"observation": np.array([len(self.agents)]), "action_mask": [0, 1, 1]}
        return dict.fromkeys(self.agents, seen)

    def reset(self, seed: int | None = None, options: dict | None = None) -> tuple[dict, dict]:
        self.agents = list(self.possible_agents)
        return self.observe(), {}

    def step(self, actions: dict[str, int]) -> tuple[dict, ...]:
        assert list(actions) == self.agents
        leaver = self.agents.pop(0)
        terminations = {agent: agent == leaver for agent in actions}
        return self.observe(), actions, terminations, dict.fromkeys(actions, False), {}


parallel_env = RelayRace
