"""Serves a user's controller to black-box.ts."""

from __future__ import annotations

import contextlib
import inspect
import json
import math
import runpy
import sys
from functools import reduce
from pathlib import Path

from ballast_protocol import Refusal, Reply, serve

with contextlib.suppress(ImportError):
    import numpy as np

NAMES = ("policy", "act", "Policy")
MASKS = ("mask", "action_mask", "action_masks")


def unflatten(numbers: list[float], parts: list[dict]) -> object:
    """A Dict or Tuple observation, as Gymnasium gives it."""
    tree: dict = {}
    rest = np.asarray(numbers)
    for part in parts:
        counts = part.get("categories")
        entry, rest = np.split(rest, [sum(counts) if counts else math.prod(part["shape"])])
        if counts:
            chosen = [one_hot.argmax() for one_hot in np.split(entry, np.cumsum(counts)[:-1])]
            entry = np.add(chosen, part.get("start", 0))
        dtype = np.dtype(part.get("dtype", "int64" if counts else "float32"))
        entry = (entry if dtype.kind == "f" else np.rint(entry)).astype(dtype)
        *path, key = part["name"].split(".")
        branch = reduce(lambda node, step: node.setdefault(step, {}), path, tree)
        branch[key] = entry.reshape(part["shape"])[()]
    return tree["observation"] if list(tree) == ["observation"] else with_tuples(tree)


def with_tuples(node: object) -> object:
    if not isinstance(node, dict):
        return node
    entries = {key: with_tuples(entry) for key, entry in node.items()}
    is_tuple = list(node) == [str(i) for i in range(len(node))]
    return tuple(entries.values()) if is_tuple else entries


class Server:
    def answer(self, request: dict) -> Reply:
        if "act" in request:
            return {}, self.action(request["act"], request["mask"]).tobytes()
        if "reset" in request:
            self.reset()
            return {}, b""
        return self.load(**json.loads(request["make"]))

    def load(
        self, file: str, observations: dict, forms: list[dict], member: str | None = None
    ) -> Reply:
        if "numpy" not in sys.modules:
            raise Refusal(f"{sys.executable} cannot import NumPy. Set BALLAST_PYTHON.")
        if not Path(file).is_file():
            raise Refusal("there is no such file.")
        sys.path.insert(0, str(Path(file).resolve().parent))
        module = runpy.run_path(file, run_name=Path(file).stem)
        first, *path = (
            member.split(".") if member else [next((n for n in NAMES if n in module), "")]
        )
        if first not in module:
            raise Refusal(f"it defines no {member or ', '.join(NAMES)}. Name yours as {file}:NAME.")
        own = reduce(getattr, path, module[first])
        if inspect.isclass(own):
            own = own()
        self.act = getattr(own, "act", own)
        if not callable(self.act):
            raise Refusal(f"its {first} is no function of an observation, and has no act.")
        self.reset = getattr(getattr(own, "__self__", own), "reset", module.get("reset"))
        keywords = inspect.signature(self.act).parameters
        self.mask = next((name for name in MASKS if name in keywords), None)
        self.form, actions = forms
        self.parts = observations.get("parts") or (self.form and [self.form])
        self.first_actions = actions.get("start", 0)
        return {"resets": self.reset is not None}, b""

    def action(self, seen: int | list[float], mask: list[int] | None) -> np.ndarray:
        if isinstance(seen, list):
            seen = unflatten(seen, self.parts) if self.parts else np.float32(seen)
        else:
            seen += self.form.get("start", [0])[0]
        masks = {self.mask: np.int8(mask)} if self.mask and mask else {}
        action = self.act(seen, **masks)
        try:
            return np.asarray(action, dtype=np.float64).ravel() - self.first_actions
        except (TypeError, ValueError) as error:
            raise Refusal(f"it returned {action!r}, which is no action.") from error

    def close(self) -> None:
        pass


serve(Server())
