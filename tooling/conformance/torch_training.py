"""Trains PyTorch's own layers from our weights: torch_training.py KIND OPTIMIZER FILE RESULT ..."""

import sys
from collections.abc import Iterator

import torch
from safetensors.torch import load_file, save_file
from torch import Tensor, nn

STEPS = 10
ACTIVATIONS = [nn.ReLU, nn.Tanh, nn.ELU, nn.SiLU, nn.Softplus]
OPTIMIZERS = {
    "Adam": torch.optim.Adam,
    "AdamW": torch.optim.AdamW,
    "RmsProp": torch.optim.RMSprop,
}


def layers(widths: list[int]) -> Iterator[nn.Module]:
    """A linear layer for each activation, then a layer norm and a last linear layer."""
    for inputs, outputs, activation in zip(widths, widths[1:], ACTIVATIONS, strict=False):
        yield from (nn.Linear(inputs, outputs), activation())
    yield from (nn.LayerNorm(widths[-2]), nn.Linear(*widths[-2:]))


def build(kind: str, ours: dict[str, Tensor]) -> tuple[nn.Module, dict[str, Tensor]]:
    """The network, and its parameters under our names."""
    if kind == "mlp":
        matrices = [ours[name] for name in sorted(ours) if name.endswith(".weight")]
        widths = [len(matrix) for matrix in matrices if matrix.dim() == 2] + [ours["y"].shape[-1]]
        network = nn.Sequential(*layers(widths))
        weighted = nn.Sequential(*(layer for layer in network if hasattr(layer, "weight")))
        return network, dict(weighted.named_parameters())
    cell = {"Gru": nn.GRU, "Lstm": nn.LSTM}[kind](ours["x"].shape[-1], ours["y"].shape[-1])
    return cell, {
        "inputWeight": cell.weight_ih_l0,
        "inputBias": cell.bias_ih_l0,
        "stateWeight": cell.weight_hh_l0,
        "stateBias": cell.bias_hh_l0,
    }


def main(kind: str, optimizer_name: str, path: str, result_path: str) -> None:
    ours = load_file(path)
    network, parameters = build(kind, ours)
    for name, parameter in parameters.items():
        parameter.data.copy_(ours[name].t())
    optimizer = OPTIMIZERS[optimizer_name](parameters.values(), lr=1e-3)
    x = ours["x"].requires_grad_()

    result = {}
    for step in range(STEPS):
        optimizer.zero_grad()
        output = network(x) if kind == "mlp" else network(x)[0]
        (output - ours["y"]).square().sum().backward()
        if step == 0:
            result = {f"gradient.{name}": p.grad.t().clone() for name, p in parameters.items()}
            result |= {"output": output, "gradient.x": x.grad.clone()}
        if optimizer_name == "AdamW":
            nn.utils.clip_grad_norm_(parameters.values(), 0.5)
        optimizer.step()
    result |= {f"trained.{name}": parameter.t() for name, parameter in parameters.items()}
    save_file({name: value.detach().contiguous() for name, value in result.items()}, result_path)


if __name__ == "__main__":
    for start in range(1, len(sys.argv), 4):
        main(*sys.argv[start : start + 4])
