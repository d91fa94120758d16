"""Serves one PettingZoo parallel environment to pettingzoo.ts."""

from __future__ import annotations

import contextlib
import importlib
from types import ModuleType

from ballast_forks import can_fork_after
from ballast_protocol import Refusal, Reply, serve
from ballast_spaces import (
    decode,
    describe,
    encode,
    finite,
    flags_of,
    require_gymnasium,
    seed_globally,
)

with contextlib.suppress(ImportError):
    import numpy as np
    from gymnasium import spaces

SEEN, MASK = "observation", "action_mask"


def shared(members: list[spaces.Space], role: str) -> spaces.Space:
    if any(space != members[0] for space in members):
        raise Refusal(f"its agents' {role} spaces differ. Pad them to one, as SuperSuit can.")
    return members[0]


def load(name: str) -> ModuleType:
    require_gymnasium()
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise Refusal(f"Python cannot import it ({error}).") from error


class Server:
    env = None

    def answer(self, request: dict) -> Reply:
        if "step" in request:
            return self.step(request["step"])
        if "reset" in request:
            return self.reset(request["reset"])
        if "load" in request:
            return {"forks": can_fork_after(lambda: load(request["load"]))}, b""
        return self.make(request["make"], request["keywords"])

    def make(self, name: str, keywords: dict[str, object]) -> Reply:
        module = load(name)
        if not hasattr(module, "parallel_env"):
            raise Refusal("the module has no parallel_env.")
        env = self.env = module.parallel_env(**keywords)
        self.agents = list(env.possible_agents)
        self.actions = shared([env.action_space(agent) for agent in self.agents], "action")
        seen = shared([env.observation_space(agent) for agent in self.agents], "observation")
        if not isinstance(self.actions, (spaces.Discrete, spaces.Box)):
            raise Refusal(f"its actions are in {self.actions}, and must be in a Discrete or a Box.")
        self.is_nested = isinstance(seen, spaces.Dict) and set(seen.spaces) == {SEEN, MASK}
        self.observations = seen[SEEN] if self.is_nested else seen
        if not isinstance(self.observations, spaces.Box):
            raise Refusal(f"its observations are in {self.observations}, and must be in a Box.")
        self.states = getattr(env, "state_space", None)
        return {
            "agents": [str(agent) for agent in self.agents],
            "observationSpace": describe(self.observations, "observation"),
            "actionSpace": describe(self.actions, "action"),
            "globalSpace": None if self.states is None else describe(self.states, "state"),
        }, b""

    def reset(self, seed: int) -> Reply:
        seed_globally(seed)
        return self.scene(*self.env.reset(seed=seed))

    def step(self, actions: list) -> Reply:
        joint = {
            agent: decode(self.actions, action)
            for agent, action in zip(self.agents, actions, strict=True)
            if agent in self.env.agents
        }
        observations, rewards, terminations, _, infos = self.env.step(joint)
        fields, numbers = self.scene(observations, infos)
        is_over = not self.env.agents
        terminated = is_over and all(terminations.values())
        return {
            **fields,
            "rewards": [finite(rewards.get(agent, 0), "reward") for agent in self.agents],
            "terminated": terminated,
            "truncated": is_over and not terminated,
        }, numbers

    def scene(self, observations: dict, infos: dict) -> Reply:
        """Every observation and then the global state. An agent that has left sees zeros."""
        parts, masks = [], []
        for agent in self.agents:
            seen, mask = observations.get(agent), infos.get(agent, {}).get(MASK)
            if seen is None:
                seen = np.zeros(self.observations.shape)
            elif self.is_nested:
                seen, mask = seen[SEEN], seen[MASK]
            parts.append(encode(self.observations, seen))
            is_masked = mask is not None and isinstance(self.actions, spaces.Discrete)
            masks.append(flags_of(self.actions, mask) if is_masked else None)
        if self.states is not None:
            parts.append(encode(self.states, self.env.state()))
        return {"masks": masks}, b"".join(parts)

    def close(self) -> None:
        if self.env is not None:
            self.env.close()


serve(Server())
