"""Serves one Gymnasium environment to gymnasium.ts."""

from __future__ import annotations

import contextlib

from ballast_protocol import Refusal, Reply, serve
from ballast_spaces import decode, describe, encode, finite, require_gymnasium, seed_globally

with contextlib.suppress(ImportError):
    import gymnasium


class Server:
    env: gymnasium.Env | None = None

    def answer(self, request: dict) -> Reply:
        if "step" in request:
            return self.step(request["step"])
        if "reset" in request:
            return self.reset(request["reset"])
        return self.make(request["make"], request["keywords"])

    def make(self, name: str, keywords: dict[str, float]) -> Reply:
        require_gymnasium()
        try:
            self.env = gymnasium.make(name, disable_env_checker=True, **keywords)
        except gymnasium.error.Error as error:
            raise Refusal(f"Gymnasium cannot make it. {error}") from error
        self.observations = self.env.observation_space
        self.actions = self.env.action_space
        spaces = [describe(self.observations, "observation"), describe(self.actions, "action")]
        return {"spaces": spaces}, b""

    def reset(self, seed: int) -> Reply:
        seed_globally(seed)
        observation, _ = self.env.reset(seed=seed)
        return {}, encode(self.observations, observation)

    def step(self, action: int | list[float]) -> Reply:
        observation, reward, terminated, truncated, info = self.env.step(
            decode(self.actions, action)
        )
        fields = {
            "reward": finite(reward, "reward"),
            "terminated": bool(terminated),
            "truncated": bool(truncated),
        }
        if "cost" in info:
            fields["cost"] = finite(info["cost"], "cost")
        return fields, encode(self.observations, observation)

    def close(self) -> None:
        if self.env is not None:
            self.env.close()


serve(Server())
