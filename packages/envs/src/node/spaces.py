"""Gymnasium's spaces and their members, as Node takes and gives them."""

from __future__ import annotations

import json
import math
import random
import sys
from typing import SupportsFloat

from ballast_protocol import Refusal

try:
    import gymnasium
    import numpy as np
except ImportError as error:
    IMPORT_FAILURE = str(error)
else:
    IMPORT_FAILURE = ""


def require_gymnasium() -> None:
    if IMPORT_FAILURE:
        raise Refusal(
            f"{sys.executable} cannot import Gymnasium ({IMPORT_FAILURE}). "
            "Run pip install gymnasium, or set BALLAST_PYTHON to an interpreter that has it."
        )


def seed_globally(seed: int) -> None:
    """Many environments draw from the global generators rather than their own."""
    random.seed(seed)
    np.random.seed(seed)


def describe(space: gymnasium.Space, role: str) -> object:
    if isinstance(space, gymnasium.spaces.Discrete):
        return int(space.n)
    if isinstance(space, gymnasium.spaces.Box):
        return {
            corner: [json.dumps(float(bound)) for bound in getattr(space, corner).flat]
            for corner in ("low", "high")
        }
    raise Refusal(
        f"its {role} space is a {type(space).__name__}, and only Discrete and Box are supported. "
        "Register a wrapped version that has those."
    )


def finite(value: SupportsFloat, name: str) -> float:
    number = float(np.asarray(value).item())
    if not math.isfinite(number):
        raise Refusal(f"it gave the {name} {number}, which is not finite.")
    return number


def decode(space: gymnasium.Space, action: int | list[float]) -> object:
    if isinstance(action, int):
        return action + int(space.start)
    values = action if space.dtype.kind == "f" else np.rint(action)
    return np.asarray(values, dtype=space.dtype).reshape(space.shape)


def flags_of(space: gymnasium.spaces.Discrete, mask: object) -> list[int]:
    """An action mask, as a 0 or a 1 for each action."""
    flags = np.asarray(mask).ravel()
    if flags.size != space.n or not np.isin(flags, (0, 1)).all():
        raise Refusal(f"it gave the action mask {mask}, which is not {space.n} zeros and ones.")
    return flags.astype(int).tolist()


def encode(space: gymnasium.Space, observation: object) -> bytes:
    numbers = np.asarray(observation, dtype=np.float64)
    if isinstance(space, gymnasium.spaces.Discrete):
        numbers = numbers - space.start
        fits = numbers.size == 1 and numbers.item() % 1 == 0 and 0 <= numbers.item() < space.n
    else:
        fits = numbers.size == space.low.size and np.isfinite(numbers).all()
    if not fits:
        raise Refusal(f"it gave the observation {observation}, which does not fit {space}.")
    return numbers.tobytes()
