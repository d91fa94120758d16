"""Runs ONNX models in onnxruntime, and exports PyTorch's.

Usage: policies_onnx.py run FOLDER, which feeds each NAME.onnx the steps in NAME.json;
or policies_onnx.py export FOLDER, which writes NAME.onnx. Both print JSON.
"""

import json
import sys
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import onnx
import onnxruntime

TYPES = {"tensor(float)": np.float32, "tensor(int64)": np.int64}


def run(path: Path) -> list:
    """The actions for each step's batch, which has a list for each input. Memory starts at zero."""
    onnx.checker.check_model(path, full_check=True)
    session = onnxruntime.InferenceSession(path)
    ports = {port.name: port for port in session.get_inputs()}
    memory, actions = [], []
    for step in json.loads(path.with_suffix(".json").read_text()):
        feed = {name: np.array(rows, TYPES[ports[name].type]) for name, rows in step.items()}
        if "memory" in ports:
            shape = len(next(iter(step.values()))), ports["memory"].shape[1]
            feed["memory"] = memory[0] if memory else np.zeros(shape, np.float32)
        action, *memory = session.run(None, feed)
        actions.append(action.tolist())
    # As another program would rewrite it.
    onnx.save(onnx.load(path), path.with_suffix(".resaved"))
    return actions


def export(folder: Path) -> dict:
    import torch
    from stable_baselines3 import DQN, SAC
    from torch import nn

    class Wrapped(nn.Module):
        def __init__(self, inner: nn.Module, act: Callable) -> None:
            super().__init__()
            self.inner, self.act = inner, act

        def forward(self, x: torch.Tensor) -> torch.Tensor:
            return self.act(self.inner, x)

    def mlp(*curves: nn.Module, bias: bool = True) -> nn.Module:
        hidden = [layer for curve in curves for layer in (nn.Linear(8, 8, bias), curve)]
        return nn.Sequential(nn.Linear(4, 8, bias), *hidden, nn.Linear(8, 3, bias))

    def greedy(agent: nn.Module, sharpen: float = 1) -> nn.Module:
        with torch.no_grad():
            for parameter in agent.parameters():
                parameter.normal_(0, sharpen * parameter.shape[-1] ** -0.5)
        return Wrapped(agent, lambda inner, x: inner(x, deterministic=True))

    torch.manual_seed(1)
    mean, std = torch.randn(4), torch.rand(4) + 0.5
    low, high = torch.tensor([-0.1, 0, -1]), torch.tensor([0.1, 0.3, 0])
    curves = nn.ReLU(), nn.Tanh(), nn.ELU(), nn.SiLU(), nn.Softplus(), nn.Sigmoid()
    models = {
        "curves": mlp(*curves),
        "unbiased": mlp(nn.Tanh(), bias=False),
        "layer-norm": mlp(nn.LayerNorm(8), nn.ReLU6(), nn.Hardtanh(-0.2, 0.4)),
        "normalized": Wrapped(
            mlp(nn.ReLU()), lambda f, x: 5 + f(((x - mean) / std).clamp(-2, 2)).tanh() * high
        ),
        "bounded": Wrapped(mlp(), lambda f, x: torch.min(torch.max(1 - f(-x) - 1, low), high)),
        "viewed": Wrapped(mlp(), lambda f, x: f(x.view(x.size(0), -1).float())[:, :2] / 3),
        "argmax": Wrapped(mlp(nn.Tanh()), lambda f, x: f(x).argmax(1)),
        "softmax": Wrapped(mlp(nn.Tanh()), lambda f, x: f(x).softmax(-1)),
        "sac": greedy(SAC("MlpPolicy", "Pendulum-v1", buffer_size=1).actor),
        "dqn": greedy(DQN("MlpPolicy", "CartPole-v1", buffer_size=1).policy, 2),
        "value-first": Wrapped(
            nn.ModuleList([nn.Linear(4, 1), nn.Linear(4, 1)]), lambda f, x: (f[0](x), f[1](x))
        ),
        "sorted": Wrapped(mlp(), lambda f, x: f(x).sort().values),
    }
    results = {}
    for name, model in models.items():
        x = 3 * torch.randn(50, 3 if name == "sac" else 4)
        path = folder / f"{name}.onnx"
        options = {"opset_version": 11 if name == "curves" else 17, "input_names": ["x"]}
        if name not in ("sac", "layer-norm", "argmax"):
            options["dynamic_axes"] = {"x": {0: "batch"}}
        if name == "value-first":
            options["output_names"] = ["value", "mu"]
        torch.onnx.export(model.eval(), (x[:2],), path, dynamo=False, **options)
        if name == "unbiased":
            onnx.save(onnx.load(path), path, save_as_external_data=True, size_threshold=0)
        output = model(x)
        output = output[name == "value-first"] if isinstance(output, tuple) else output
        actions = output.argmax(1) if name == "softmax" else output
        results[name] = {"observations": x.tolist(), "actions": actions.tolist()}
        if name == "sac":
            results[name]["torques"] = model.inner.predict(x.numpy(), deterministic=True)[
                0
            ].tolist()
    return results


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    command, folder = sys.argv[1], Path(sys.argv[2])
    if command == "export":
        print(json.dumps(export(folder)))
    else:
        print(json.dumps({path.stem: run(path) for path in sorted(folder.glob("*.onnx"))}))
