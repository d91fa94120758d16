"""PyTorch policies of every kind that the ONNX reader takes."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import torch
from gymnasium import Env, Space, spaces
from stable_baselines3 import DQN, PPO, SAC
from torch import Tensor, nn
from torch.nn import functional as F


def vectors(*shape: int) -> spaces.Box:
    return spaces.Box(-np.inf, np.inf, shape)


@dataclass
class Case:
    """`act` takes `parts`, the observation, any mask and any states. It returns the states last."""

    parts: nn.Module
    act: Callable = lambda f, x: f(x)
    observations: Space = field(default_factory=lambda: vectors(4))
    actions: Space = field(default_factory=lambda: vectors(3))
    # The shape of each for a batch of 1, whose axis is the last but one.
    states: dict[str, tuple[int, ...]] = field(default_factory=dict)
    masked: bool = False
    # A batch of any size is None.
    batch: int | None = 1
    opset: int | None = None
    # Whether its states keep the names that the exporter gives them.
    unnamed: bool = False
    plain: bool = False


def mlp(*curves: nn.Module, inputs: int = 4, outputs: int = 3) -> nn.Module:
    hidden = [layer for curve in curves for layer in (nn.Linear(8, 8), curve)]
    return nn.Sequential(nn.Linear(inputs, 8), *hidden, nn.Linear(8, outputs))


def several(*modules: nn.Module) -> nn.Module:
    return nn.ModuleList(modules)


def agent(method: type, observations: Space, actions: Space, **options: object) -> nn.Module:
    env = Env()
    env.observation_space, env.action_space = observations, actions
    kind = "MultiInputPolicy" if isinstance(observations, spaces.Dict) else "MlpPolicy"
    return method(kind, env, **options).policy


def side_by_side(f: nn.Module, x: Tensor) -> Tensor:
    h = 2 * f[0](x)
    return f[1](torch.cat([curve(h) for curve in f[2:]], -1))


def curves(*each: nn.Module, **options: object) -> Case:
    return Case(
        several(nn.Linear(4, 8), nn.Linear(8 * len(each), 3), *each), side_by_side, **options
    )


def rearranged(f: nn.Module, x: Tensor) -> Tensor:
    h = f[0](x)
    a, b = h.chunk(2, -1)
    c, d, e = h.split([1, 3, 4], 1)
    grid = h.view(x.size(0), 2, -1).transpose(1, 2)
    gathered = h.gather(1, torch.tensor([[7, 0]]).expand(x.size(0), -1))
    stacked = torch.stack(grid.unbind(2)[::-1], 1).flatten(1)
    pieces = [a * b, c.repeat(1, 2), F.pad(d, (1, 0)), e.flip(1), h[:, [5, 0, 5]], h[:, 1::3]]
    patched = h.clone()
    patched[:, 2:4] = x[:, :2]
    pieces += [patched, gathered, stacked, grid[:, -1], c.squeeze(-1).unsqueeze(1)]
    return f[1](torch.cat(pieces, 1)) + x[:, :3]


def reduced(f: nn.Module, x: Tensor) -> Tensor:
    h = f[0](x)
    sums = [h.sum(1), h.mean(1), h.amax(1), h.min(1).values, h.norm(dim=1), h.logsumexp(1)]
    sums += [h.std(1), h[:, :2].prod(1)]
    choices = [torch.where((h > 0) & ~(h >= 1), h.sin(), h.cos()), (h < -0.5).float()]
    curved = [F.normalize(h), h.softmax(1), h.abs().add(1).log() * h.sign(), (h * h + 1) ** -1.5]
    return f[1](torch.cat([torch.stack(sums, 1), *choices, *curved, h.maximum(h.flip(1))], 1))


def gaussian(f: nn.Module, x: Tensor) -> tuple[Tensor, ...]:
    mean, log_std = f(x).chunk(2, -1)
    return mean, log_std.clamp(-5, 2).exp()


def lstm(f: nn.Module, x: Tensor, h: Tensor, c: Tensor) -> tuple[Tensor, ...]:
    y, state = f[1](f[0](x).tanh().unsqueeze(0), (h, c))
    return f[2](y.squeeze(0)), *state


def gru(f: nn.Module, x: Tensor, h: Tensor) -> tuple[Tensor, ...]:
    y, h = f[0](x[:, None], h)
    return f[1](torch.cat([y[:, -1], x], 1)).argmax(1), h


def cells(f: nn.Module, x: Tensor, h: Tensor, c: Tensor, g: Tensor) -> tuple[Tensor, ...]:
    h, c = f[0](x, (h, c))
    g = f[1](h, g)
    return f[2](g), h, c, g


def goal_seeking(f: nn.Module, x: dict[str, Tensor]) -> Tensor:
    seen = [(x["state"] - 1) / 3, f[0](x["mode"]), x["grid"].flatten(1), x["state"][:, :2] * 0]
    return f[1](torch.cat(seen, 1))


def two_choices(f: nn.Module, x: Tensor, mask: Tensor) -> Tensor:
    logits = f(x).masked_fill(~mask.bool(), -torch.inf)
    return torch.stack([run.argmax(1) for run in logits.split([3, 2], 1)], 1)


def cases(dynamo: bool) -> dict[str, Case]:
    mean, std = torch.randn(4), torch.rand(4) + 0.5
    three, both = spaces.Discrete(3), spaces.MultiDiscrete([3, 2])
    parts = spaces.Dict(state=vectors(3), mode=spaces.Discrete(4), grid=vectors(2, 2))
    layers = {"h": (2, 1, 6), "c": (2, 1, 6)}
    switches = spaces.MultiBinary(3)
    torque = spaces.Box(-1, 1, (1,))

    def activations() -> list[nn.Module]:
        smooth = nn.GELU(), nn.GELU("tanh"), nn.Mish(), nn.SELU(), nn.CELU(0.7), nn.ELU(0.3)
        kinked = nn.LeakyReLU(), nn.PReLU(8), nn.Hardtanh(), nn.Hardswish(), nn.Hardsigmoid()
        return [*smooth, *kinked, nn.Softsign(), nn.Softplus(2), nn.SiLU()]

    def norms() -> list[nn.Module]:
        # TorchScript's exporter cannot write this one.
        root_mean_square = [nn.RMSNorm(8)] if dynamo else []
        return [
            nn.LayerNorm(8),
            nn.BatchNorm1d(8),
            nn.GroupNorm(2, 8),
            nn.Dropout(),
            *root_mean_square,
        ]

    def recurrent(**options: object) -> Case:
        f = several(nn.Linear(4, 5), nn.LSTM(5, 6, 2), nn.Linear(6, 3))
        return Case(f, lstm, states=layers, **options)

    def greedy(f: nn.Module, x: Tensor) -> Tensor:
        """As in Stable-Baselines3's guide to exporting."""
        return f(x, deterministic=True)

    return {
        "perceptron": Case(
            mlp(nn.ReLU(), nn.Tanh(), nn.ELU(), nn.SiLU(), nn.Softplus(), nn.LayerNorm(8)),
            lambda f, x: f(((x - mean) / std).clamp(-2, 2)),
            batch=None,
            plain=True,
        ),
        "activations": curves(*activations()),
        "activations-20": curves(*activations(), opset=20, batch=None),
        "norms": curves(*norms()),
        "norms-23": curves(*norms(), opset=23, batch=3),
        "residual": Case(
            several(
                nn.Linear(4, 8),
                mlp(nn.LayerNorm(8), nn.GELU(), inputs=8, outputs=8),
                nn.Linear(8, 3),
            ),
            lambda f, x: f[2]((h := f[0]((x - mean) / std)) + f[1](h + f[1](h))),
        ),
        "rearranged": Case(several(nn.Linear(4, 8), nn.Linear(41, 3)), rearranged, batch=None),
        "rearranged-5": Case(several(nn.Linear(4, 8), nn.Linear(41, 3)), rearranged, batch=5),
        "reduced": Case(several(nn.Linear(4, 8), nn.Linear(64, 3)), reduced),
        "gaussian": Case(mlp(nn.Tanh(), outputs=6), gaussian, plain=True),
        "convolution": Case(
            nn.Sequential(
                nn.Conv1d(2, 4, 3, padding=1),
                nn.BatchNorm1d(4),
                nn.ReLU(),
                nn.MaxPool1d(2),
                nn.Conv1d(4, 4, 2, stride=2, dilation=2, groups=2),
                nn.AvgPool1d(2, 1),
                nn.Flatten(),
                nn.Linear(8, 3),
            ),
            observations=vectors(2, 14),
        ),
        "attention": Case(
            several(nn.TransformerEncoderLayer(4, 2, 8, batch_first=True), nn.Linear(4, 3)),
            lambda f, x: f[1](f[0](x).mean(1)),
            vectors(3, 4),
        ),
        "history": Case(
            several(nn.GRU(4, 5, batch_first=True, bidirectional=True), nn.Linear(10, 3)),
            lambda f, x: f[1](f[0](x)[0][:, -1]),
            vectors(3, 4),
        ),
        "lstm": recurrent(),
        "lstm-2": recurrent(batch=2),
        "lstm-unnamed": recurrent(unnamed=True),
        "gru": Case(
            several(nn.GRU(4, 6, 2, batch_first=True), nn.Linear(10, 3)),
            gru,
            actions=three,
            states={"h": (2, 1, 6)},
        ),
        "cells": Case(
            several(nn.LSTMCell(4, 6), nn.GRUCell(6, 6), nn.Linear(6, 3)),
            cells,
            states={"h": (1, 6), "c": (1, 6), "g": (1, 6)},
            batch=None,
        ),
        "parts": Case(several(nn.Embedding(4, 2), mlp(nn.Tanh(), inputs=11)), goal_seeking, parts),
        "masked": Case(
            mlp(nn.Tanh()),
            lambda f, x, mask: (f(x) + (mask - 1) * 1e8).softmax(1),
            actions=three,
            masked=True,
            plain=True,
        ),
        "choices": Case(mlp(nn.Mish(), outputs=5), two_choices, actions=both, masked=True),
        "sb3-ppo": Case(agent(PPO, vectors(4), torque), greedy, actions=torque, plain=True),
        "sb3-ppo-discrete": Case(agent(PPO, vectors(4), three), greedy, actions=three, plain=True),
        "sb3-ppo-parts": Case(agent(PPO, parts, both), greedy, parts, both, plain=True),
        "sb3-ppo-switches": Case(agent(PPO, vectors(4), switches), greedy, actions=switches),
        "sb3-sac": Case(
            agent(SAC, vectors(4), torque, buffer_size=1).actor, greedy, actions=torque, plain=True
        ),
        "sb3-dqn-cells": Case(
            agent(DQN, spaces.Discrete(9), three, buffer_size=1, policy_kwargs={"net_arch": [8]}),
            greedy,
            spaces.Discrete(9),
            three,
            plain=True,
        ),
    }
