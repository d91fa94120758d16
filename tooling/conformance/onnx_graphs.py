"""Exports PyTorch's policies, and plays episodes of made-up observations in onnxruntime.

Usage: onnx_graphs.py FOLDER EXPORTER [NAME ...], where EXPORTER is torchscript or dynamo.
It writes each NAME.onnx, and in NAME.json its spaces, episodes and PyTorch's gradients.
"""

import json
import logging
import sys
import warnings
from pathlib import Path

import numpy as np
import onnxruntime
import torch
from gymnasium import Space, spaces
from onnx_models import Case, cases
from torch import Tensor, nn

EPISODES, STEPS = 3, 20


class Policy(nn.Module):
    def __init__(self, case: Case) -> None:
        super().__init__()
        self.parts, self.act = case.parts, case.act
        with torch.no_grad():
            for name, values in self.state_dict().items():
                if "running_var" in name:
                    values.uniform_(0.5, 2)
                elif values.is_floating_point():
                    values.normal_(0, 1.5 * values.shape[-1] ** -0.5 if values.ndim > 1 else 0.3)

    def forward(self, obs: Tensor, *others: Tensor) -> Tensor:
        return self.act(self.parts, obs, *others)


def describe(space: Space) -> dict:
    """As Ballast has it, with null for an infinite bound."""
    if isinstance(space, spaces.Discrete):
        return {"kind": "discrete", "size": int(space.n)}
    if isinstance(space, (spaces.MultiDiscrete, spaces.MultiBinary)):
        high = (getattr(space, "nvec", np.full(space.shape, 2)) - 1).tolist()
        return {"kind": "box", "low": [0] * len(high), "high": high, "integer": True}
    flat = spaces.flatten_space(space)
    low, high = (np.clip(bound, -1e9, 1e9).tolist() for bound in (flat.low, flat.high))
    box = {"kind": "box", "low": low, "high": high}
    if isinstance(space, spaces.Dict):
        box["parts"] = [
            {"name": name, "shape": part.shape}
            | ({"categories": [int(part.n)]} if not part.shape else {})
            for name, part in space.items()
        ]
    return box


def feed_of(case: Case, batch: int) -> dict[str, np.ndarray]:
    """A batch of observations and masks, by the names of the model's inputs."""
    parts = (
        case.observations
        if isinstance(case.observations, spaces.Dict)
        else {"obs": case.observations}
    )
    feed = {name: np.stack([part.sample() for _ in range(batch)]) for name, part in parts.items()}
    if case.masked:
        sizes = np.ravel(
            getattr(case.actions, "nvec", None) if case.actions.shape else case.actions.n
        )
        rows = [
            np.hstack([np.random.permutation(size) > 0 for size in sizes]) for _ in range(batch)
        ]
        feed["action_mask"] = np.float32(rows)
    return feed


def zeros_of(case: Case, batch: int) -> dict[str, np.ndarray]:
    return {
        f"{name}_in": np.zeros((*shape[:-2], batch, shape[-1]), np.float32)
        for name, shape in case.states.items()
    }


def arguments_of(case: Case, feed: dict[str, np.ndarray]) -> tuple:
    tensors = {name: torch.tensor(values) for name, values in feed.items()}
    if not isinstance(case.observations, spaces.Dict):
        return tuple(tensors.values())
    return ({name: tensors.pop(name) for name in case.observations}, *tensors.values())


def export(case: Case, policy: Policy, path: Path, dynamo: bool) -> None:
    batch = case.batch or 2
    feed = feed_of(case, batch) | zeros_of(case, batch)
    options = {} if case.unnamed else {"input_names": list(feed)}
    if case.states and not case.unnamed:
        options["output_names"] = ["out", *(f"{name}_out" for name in case.states)]
    if case.batch is None and dynamo:
        free = {0: torch.export.Dim("batch")}
        options["dynamic_shapes"] = (free, (free,) * len(case.states))[: 1 + bool(case.states)]
    elif case.batch is None:
        options["dynamic_axes"] = {name: {0: "batch"} for name in feed}
    opset = case.opset if dynamo else min(case.opset or 17, 20)
    # Without the empty keywords, a last Dict observation is taken for them.
    arguments = (*arguments_of(case, feed), {})
    torch.onnx.export(
        policy, arguments, path, dynamo=dynamo, opset_version=opset, verbose=False, **options
    )


def episode_of(case: Case, policy: Policy, session: onnxruntime.InferenceSession) -> dict:
    """The first of each batch. The gradient is of the last action's sum, at every observation."""
    batch = case.batch or 1
    states = zeros_of(case, batch)
    recalled = [torch.tensor(state) for state in states.values()]
    episode = {"feeds": [], "observations": [], "actions": []}
    space, leaves = case.observations, []
    for _ in range(STEPS):
        feed = feed_of(case, batch)
        given = feed | states
        names = [port.name for port in session.get_inputs()]
        results = session.run(
            None, dict(zip(names, given.values(), strict=True)) if case.unnamed else given
        )
        states = dict(zip(states, results[1:], strict=False))
        action = results[0][0]
        if isinstance(case.actions, spaces.Discrete) and action.dtype.kind == "f":
            action = action.argmax()
        elif isinstance(case.actions, spaces.Box):
            action = action.clip(case.actions.low, case.actions.high)
        first = {name: values[0] for name, values in feed.items()}
        seen = first.get("obs", first)
        flat = seen if isinstance(space, spaces.Discrete) else spaces.flatten(space, seen)
        episode["observations"].append(flat.tolist())
        episode["feeds"].append({name: values.tolist() for name, values in first.items()})
        episode["actions"].append(action.tolist())
        if isinstance(space, spaces.Box) and isinstance(case.actions, spaces.Box):
            leaves.append(torch.tensor(feed["obs"], requires_grad=True))
            output = policy(leaves[-1], *recalled)
            output, *rest = output if isinstance(output, tuple) else [output]
            recalled = rest[: len(states)]
    if leaves:
        gradients = torch.autograd.grad(output[0].sum(), leaves, materialize_grads=True)
        episode["gradient"] = [gradient[0].flatten().tolist() for gradient in gradients]
    return episode


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    torch.set_num_threads(1)
    torch.manual_seed(1)
    np.random.seed(1)
    torch.backends.mha.set_fastpath_enabled(False)
    torch.distributions.Distribution.set_default_validate_args(False)
    folder, exporter, *names = sys.argv[1:]
    every = cases(exporter == "dynamo")
    for name in names or every:
        case, path = every[name], Path(folder, f"{name}.onnx")
        case.observations.seed(1)
        policy = Policy(case).eval()
        export(case, policy, path, exporter == "dynamo")
        session = onnxruntime.InferenceSession(path)
        record = {
            "spaces": {
                "observationSpace": describe(case.observations),
                "actionSpace": describe(case.actions),
            },
            "plain": case.plain,
            "episodes": [episode_of(case, policy, session) for _ in range(EPISODES)],
        }
        path.with_suffix(".json").write_text(json.dumps(record))
