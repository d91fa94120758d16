"""Serves one Gymnasium environment to gymnasium.ts."""

from __future__ import annotations

import contextlib

from ballast_protocol import Refusal, Reply, serve
from ballast_spaces import (
    counts_of,
    decode,
    describe,
    encode,
    finite,
    flags_of,
    require_gymnasium,
    seed_globally,
)

with contextlib.suppress(ImportError):
    import gymnasium

# The first is Gymnasium's name for a mask in `info`, and the second is sb3-contrib's method.
MASK, MASKS = "action_mask", "action_masks"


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
        self.is_discrete = counts_of(self.actions) is not None
        self.has_method = True
        warnings, mask = [], None
        if self.is_discrete:
            # Only an episode's start shows whether `info` has masks.
            seed_globally(0)
            info = self.env.reset(seed=0)[1]
            if not isinstance(self.actions, gymnasium.spaces.Discrete):
                # A class with several forms of action may have the method for its Discrete one.
                try:
                    self.mask({})
                except Refusal as misfit:
                    self.has_method = False
                    warnings.append(f"{MASKS}() is not used, since {misfit}")
            mask = self.mask(info)
        self.is_masked = mask is not None
        return {"spaces": spaces, "maskSize": len(mask or []), "warnings": warnings}, b""

    def mask(self, info: dict) -> list[int] | None:
        """The actions that neither `info` nor `action_masks()` bars, if either gives a mask."""
        if not self.is_discrete:
            return None
        masks = [info.get(MASK), info.get(MASKS)]
        with contextlib.suppress(AttributeError):
            masks.append(self.env.get_wrapper_attr(MASKS) if self.has_method else None)
        given = [mask() if callable(mask) else mask for mask in masks if mask is not None]
        rows = [flags_of(self.actions, mask) for mask in given]
        return [min(flags) for flags in zip(*rows, strict=True)] if rows else None

    def reset(self, seed: int) -> Reply:
        seed_globally(seed)
        observation, info = self.env.reset(seed=seed)
        return {"mask": self.mask(info)}, encode(self.observations, observation)

    def step(self, action: int | list[float]) -> Reply:
        observation, reward, terminated, truncated, info = self.env.step(
            decode(self.actions, action)
        )
        fields = {
            "reward": finite(reward, "reward"),
            "terminated": bool(terminated),
            "truncated": bool(truncated),
            "mask": None if terminated else self.mask(info),
        }
        if fields["mask"] and not self.is_masked:
            raise Refusal(f'its step gives info["{MASK}"], so its reset must give one too.')
        if "cost" in info:
            fields["cost"] = finite(info["cost"], "cost")
        return fields, encode(self.observations, observation)

    def close(self) -> None:
        if self.env is not None:
            self.env.close()


serve(Server())
