"""A few seeded random steps, whose record shows whether two environments behave alike."""

from __future__ import annotations

import contextlib
import itertools
import random
import time

from ballast_attributes import read, scalar, scalars_in
from ballast_protocol import Refusal
from ballast_spaces import counts_of, decode, encode, mask_of
from ballast_variant import Variant
from ballast_watchdog import watchdog

MOST_STEPS, LEAST_STEPS, SECONDS = 120, 6, 1
EPISODES = 3


def action_in(env: object, info: dict, generator: random.Random) -> object:
    space = env.action_space
    if not (counts := counts_of(space)):
        space.seed(generator.getrandbits(32))
        return space.sample()
    mask = None
    with contextlib.suppress(Refusal):
        mask = mask_of(env, info)
    flags = iter(mask or itertools.repeat(1))
    chosen = [generator.choice([i for i in range(count) if next(flags)] or [0]) for count in counts]
    return decode(space, chosen if space.shape else chosen[0])


class Trial:
    def __init__(self, variant: Variant, watched: str = "", like: Trial | None = None) -> None:
        """Plays as many steps as `like` did, or else as many as a second allows."""
        self.before = scalars_in(variant.core)
        self.outcomes: list[object] = []
        # The watched attribute after each reset, and after each step.
        self.at_resets, self.at_steps = [], []
        self.error: Exception | None = None
        self.steps = 0
        try:
            self.play(variant, watched.split("."), like)
        except Exception as error:
            self.error = error
        self.after = scalars_in(variant.core)

    def play(self, variant: Variant, path: list[str], like: Trial | None) -> None:
        env, generator, is_over = variant.env, random.Random(0), True
        deadline = time.monotonic() + SECONDS
        while self.steps < (like.steps if like else MOST_STEPS):
            if not like and self.steps >= LEAST_STEPS and time.monotonic() > deadline:
                return
            self.steps += 1
            if is_over or self.steps % (MOST_STEPS // EPISODES) == 0:
                watchdog.expect("reset", is_slow=self.steps == 1)
                seen, info = variant.reset(self.steps)
                self.outcomes.append(encode(env.observation_space, seen))
                self.at_resets.append(scalar(read(variant.core, path)))
            watchdog.expect("step")
            seen, reward, terminated, truncated, info = env.step(action_in(env, info, generator))
            is_over = terminated or truncated
            outcome = (encode(env.observation_space, seen), reward, is_over, info.get("cost"))
            self.outcomes.append(outcome)
            self.at_steps.append(scalar(read(variant.core, path)))
