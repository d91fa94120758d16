"""Serves one Gymnasium environment to gymnasium.ts."""

from __future__ import annotations

import contextlib

from ballast_attributes import scalar
from ballast_forks import can_fork_after, resident_bytes, resources
from ballast_mujoco import Editor
from ballast_protocol import Refusal, Reply, serve
from ballast_spaces import (
    MASK,
    MASKS,
    counts_of,
    decode,
    describe,
    encode,
    finite,
    form_of,
    mask_of,
)
from ballast_study import Study, Unknown
from ballast_trial import Trial
from ballast_variant import Route, Values, Variant, creator_of, keywords_of
from ballast_watchdog import watchdog

with contextlib.suppress(ImportError):
    import gymnasium
    import numpy as np

LIGHT_BYTES = 100e6


def shape_of(space: gymnasium.Space) -> object:
    """All but a box's bounds."""
    described = describe(space, "observation")
    return (
        described if isinstance(described, int) else (len(described["low"]), described.get("parts"))
    )


class Server:
    env: gymnasium.Env | None = None

    def answer(self, request: dict) -> Reply:
        if "step" in request:
            return self.step(request["step"])
        if "reset" in request:
            return self.reset(request["reset"])
        if "set" in request:
            self.routes.update(request["routes"])
            return self.set(request["set"], request["edits"])
        if "load" in request:
            return {"forks": can_fork_after(lambda: creator_of(request["load"]))}, b""
        self.id, self.routes = request["make"], request.get("routes", {})
        try:
            return self.begin(request, request["keywords"]), b""
        except Unknown as unknown:
            model = Editor(unknown.core).describe(request.get("arrays", []))
            return {"unknown": str(unknown), "model": model}, b""

    def begin(self, request: dict, values: Values) -> dict[str, object]:
        """Makes the environment, or only answers a question of python-parameters.ts about it."""
        routes = self.find_routes(values)
        if "study" in request:
            return {"route": Study(self.id, request["study"], values, self.routes).route()}
        if "vet" in request:
            return {"isLight": self.is_light(values)}
        self.build(values)
        if "model" in request:
            return {"model": self.editor.describe(request["arrays"])}
        return {**self.layout(), "routes": routes}

    def find_routes(self, values: Values) -> dict[str, Route]:
        """Returns those that took a study. A declared keyword takes none until it is varied."""
        declared, studied = keywords_of(self.id), {}
        for name in values.keys() & declared.keys():
            self.routes.setdefault(name, {"nominal": scalar(declared[name])})
        for name in [name for name in values if name not in self.routes]:
            self.routes[name] = studied[name] = Study(self.id, name, values, self.routes).route()
        return studied

    def is_light(self, values: Values) -> bool:
        """Whether many can play side by side: it holds little, and its seed decides its episode.

        Forks of one with a generator of its own would all play the same episodes.
        """
        held, size = resources(), resident_bytes()
        self.build(values)
        self.variant.reset(0)
        if resources() - held or resident_bytes() - size > LIGHT_BYTES:
            return False
        first = Trial(self.variant)
        return not first.error and Trial(self.variant, like=first).outcomes == first.outcomes

    def build(self, values: Values) -> None:
        self.close()
        watchdog.expect("constructor", is_slow=True)
        self.variant = Variant(self.id, values, self.routes)
        self.env = self.variant.env
        self.editor = Editor(self.variant.core)

    def layout(self) -> dict[str, object]:
        self.observations = self.env.observation_space
        self.actions = self.env.action_space
        spaces = [describe(self.observations, "observation"), describe(self.actions, "action")]
        self.has_method, self.clips = True, False
        warnings, mask = [], None
        if counts_of(self.actions):
            # Only an episode's start shows whether `info` has masks.
            info = self.variant.reset(0)[1]
            if not isinstance(self.actions, gymnasium.spaces.Discrete):
                # A class with several forms of action may have the method for its Discrete one.
                try:
                    mask_of(self.env, {})
                except Refusal as misfit:
                    self.has_method = False
                    warnings.append(f"{MASKS}() is not used, since {misfit}")
            mask = mask_of(self.env, info, self.has_method)
        self.is_masked = mask is not None
        forms = [form_of(self.observations), form_of(self.actions)]
        return {"spaces": spaces, "forms": forms, "maskSize": len(mask or []), "warnings": warnings}

    def set(self, values: Values, edits: list) -> Reply:
        """A failure leaves the old values."""
        before, old = self.variant.values, self.editor.edits
        if not self.variant.assign(values):
            try:
                self.build(values)
                spaces = (self.env.observation_space, self.env.action_space)
                if [*map(shape_of, spaces)] != [*map(shape_of, (self.observations, self.actions))]:
                    raise Refusal(f"with {values} its spaces change, so no one policy fits.")
            except Exception:
                self.build(before)
                self.editor.apply(old)
                raise
            # The policy still acts within the first bounds.
            self.clips = self.env.action_space != self.actions and not counts_of(self.actions)
        self.editor.apply(edits)
        return {}, b""

    def reset(self, seed: int) -> Reply:
        observation, info = self.variant.reset(seed)
        self.variant.require_held()
        self.editor.require_held()
        mask = mask_of(self.env, info, self.has_method)
        return {"mask": mask}, encode(self.observations, observation)

    def step(self, sent: int | list[float]) -> Reply:
        space = self.env.action_space
        action = decode(space, sent)
        observation, reward, terminated, truncated, info = self.env.step(
            np.clip(action, space.low, space.high) if self.clips else action
        )
        self.variant.require_held()
        fields = {
            "reward": finite(reward, "reward"),
            "terminated": bool(terminated),
            "truncated": bool(truncated),
            "mask": None if terminated else mask_of(self.env, info, self.has_method),
        }
        if fields["mask"] and not self.is_masked:
            raise Refusal(f'its step gives info["{MASK}"], so its reset must give one too.')
        if "cost" in info:
            fields["cost"] = finite(info["cost"], "cost")
        return fields, encode(self.observations, observation)

    def close(self) -> None:
        env, self.env = self.env, None
        if env is not None:
            env.close()


serve(Server())
