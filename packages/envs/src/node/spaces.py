"""Gymnasium's spaces and their members, as Node takes and gives them."""

from __future__ import annotations

import contextlib
import json
import math
import random
import sys
from collections.abc import Iterator
from typing import SupportsFloat

from ballast_protocol import Refusal

try:
    import gymnasium
    import numpy as np
    from gymnasium import spaces
except ImportError as error:
    IMPORT_FAILURE = str(error)
else:
    IMPORT_FAILURE = ""

# The first is Gymnasium's name for a mask in `info`, and the second is sb3-contrib's method.
MASK, MASKS = "action_mask", "action_masks"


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
    if generator := getattr(sys.modules.get("torch"), "default_generator", None):
        generator.manual_seed(seed)


def counts_of(space: gymnasium.Space) -> list[int] | None:
    """How many values each number of a member can take, unless the space is not one of choices."""
    if isinstance(space, spaces.Discrete):
        return [int(space.n)]
    if isinstance(space, spaces.MultiDiscrete):
        return space.nvec.ravel().tolist()
    return [2] * math.prod(space.shape) if isinstance(space, spaces.MultiBinary) else None


def entries_of(space: gymnasium.Space) -> list[tuple[object, gymnasium.Space]] | None:
    if isinstance(space, spaces.Dict):
        return list(space.spaces.items())
    return list(enumerate(space.spaces)) if isinstance(space, spaces.Tuple) else None


def parts_of(space: gymnasium.Space, path: tuple[str, ...] = ()) -> Iterator[dict[str, object]]:
    name = ".".join(path) or "observation"
    if (entries := entries_of(space)) is not None:
        for key, entry in entries:
            yield from parts_of(entry, (*path, str(key)))
    elif isinstance(space, spaces.Box) or counts_of(space):
        part = {"name": name, "shape": [*map(int, space.shape)], "dtype": str(space.dtype)}
        if isinstance(space, (spaces.Discrete, spaces.MultiDiscrete)):
            part["categories"] = counts_of(space)
            if np.any(space.start):
                part["start"] = np.ravel(space.start).tolist()
        yield part
    else:
        what = f"observation's {name}" if path else "observation space"
        raise Refusal(
            f"its {what} is a {type(space).__name__}, which is no fixed list of numbers. "
            "Register a wrapped version without it."
        )


def describe(space: gymnasium.Space, role: str) -> object:
    """A `SentSpace` of bridge.ts."""
    if isinstance(space, spaces.Discrete):
        return int(space.n)
    described = {}
    if role == "action" and not isinstance(space, spaces.Box):
        if counts := counts_of(space):
            return {"choices": counts}
        raise Refusal(
            f"its action space is a {type(space).__name__}, and must be a Discrete, a Box, "
            "a MultiDiscrete or a MultiBinary. Register a wrapped version that has one."
        )
    if not isinstance(space, (spaces.Box, spaces.MultiBinary)):
        described["parts"] = list(parts_of(space))
    flat = spaces.flatten_space(space)
    for corner in ("low", "high"):
        described[corner] = [json.dumps(float(bound)) for bound in getattr(flat, corner).flat]
    return described


def form_of(space: gymnasium.Space) -> dict[str, object] | None:
    """The shape, type and first choices of a space without entries, which Node's space omits."""
    return None if entries_of(space) is not None else next(parts_of(space))


def finite(value: SupportsFloat, name: str) -> float:
    number = float(value if isinstance(value, (float, int)) else np.asarray(value).item())
    if not math.isfinite(number):
        raise Refusal(f"it gave the {name} {number}, which is not finite.")
    return number


def decode(space: gymnasium.Space, action: int | list[float]) -> object:
    """Node's action as a member of the space. Node counts every choice from 0."""
    if isinstance(action, int):
        return action + int(space.start)
    values = action if space.dtype.kind == "f" else np.rint(action)
    values = np.asarray(values, dtype=space.dtype).reshape(space.shape)
    return values + space.start if isinstance(space, spaces.MultiDiscrete) else values


def flat_mask(mask: object) -> np.ndarray:
    """Gymnasium gives each choice an array of its own, and sb3-contrib lays them end to end."""
    if isinstance(mask, (tuple, list)) and len(mask) > 0 and not np.isscalar(mask[0]):
        return np.concatenate([flat_mask(one) for one in mask])
    return np.asarray(mask).ravel()


def flags_of(space: gymnasium.Space, mask: object) -> list[int]:
    """An action mask, as a 0 or a 1 for each value of each choice."""
    flags, size = flat_mask(mask), sum(counts_of(space))
    if isinstance(space, spaces.MultiBinary) and 2 * flags.size == size and flags.dtype == np.int8:
        # Gymnasium's own form has the value that a switch must take, or 2 for either.
        flags = np.stack([flags != 1, flags != 0], axis=1).ravel()
    if flags.size != size or not set(flags.tolist()) <= {0, 1}:
        raise Refusal(f"it gave the action mask {mask}, which is not {size} zeros and ones.")
    return [*map(int, flags.tolist())]


def mask_of(env: gymnasium.Env, info: dict, has_method: bool = True) -> list[int] | None:
    """The actions that neither `info` nor `action_masks()` bars, if either gives a mask."""
    if isinstance(env.action_space, spaces.Box):
        return None
    masks = [info.get(MASK), info.get(MASKS)]
    with contextlib.suppress(AttributeError):
        masks.append(env.get_wrapper_attr(MASKS) if has_method else None)
    given = [mask() if callable(mask) else mask for mask in masks if mask is not None]
    rows = [flags_of(env.action_space, mask) for mask in given]
    return [min(flags) for flags in zip(*rows, strict=True)] if rows else None


def is_finite(numbers: np.ndarray) -> bool:
    # For a few numbers, Python's own loop is several times as fast as NumPy's.
    if numbers.size < 100:
        return all(map(math.isfinite, numbers.tolist()))
    return np.isfinite(numbers).all()


def flatten(space: gymnasium.Space, member: object) -> np.ndarray:
    """As Gymnasium's `flatten`, but it refuses what is no member, and keeps double precision."""
    if space.shape is None:
        return np.concatenate([flatten(entry, member[key]) for key, entry in entries_of(space)])
    numbers = np.asarray(member, dtype=np.float64).ravel()
    if numbers.size != math.prod(space.shape) or not is_finite(numbers):
        raise ValueError
    if isinstance(space, (spaces.Box, spaces.MultiBinary)):
        return numbers
    chosen = zip(numbers - np.ravel(space.start), counts_of(space), strict=True)
    one_hot = np.concatenate([np.arange(count) == index for index, count in chosen])
    if one_hot.sum() != numbers.size:
        raise ValueError
    return one_hot.astype(np.float64)


def encode(space: gymnasium.Space, observation: object) -> bytes:
    try:
        if not isinstance(space, spaces.Discrete):
            return flatten(space, observation).tobytes()
        index = np.asarray(observation, dtype=np.float64).item() - int(space.start)
        if index % 1 == 0 and 0 <= index < space.n:
            return np.float64(index).tobytes()
    except (LookupError, TypeError, ValueError):
        pass
    raise Refusal(f"it gave the observation {observation}, which does not fit {space}.")
