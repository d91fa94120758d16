"""Times PyTorch's training step, with its fused Adam and its own GRU."""

from collections.abc import Callable

import torch
from step_timing import read_problem, report
from torch import Tensor, nn
from torch.nn import functional

# The weights to train, and the loss of a batch.
Model = tuple[list[Tensor], Callable[[Tensor, Tensor], Tensor]]


def mlp(weights: list[Tensor]) -> Model:
    weights = [nn.Parameter(weight) for weight in weights]
    *hidden, (last_weight, last_bias) = zip(weights[::2], weights[1::2], strict=True)

    def loss(x: Tensor, y: Tensor) -> Tensor:
        for weight, bias in hidden:
            x = torch.addmm(bias, x, weight).relu_()
        return functional.mse_loss(torch.addmm(last_bias, x, last_weight), y)

    return weights, loss


def ensemble(weights: list[Tensor]) -> Model:
    weights = [nn.Parameter(w if w.dim() == 3 else w.unsqueeze(1)) for w in weights]
    *hidden, (last_weight, last_bias) = zip(weights[::2], weights[1::2], strict=True)

    def loss(x: Tensor, y: Tensor) -> Tensor:
        for weight, bias in hidden:
            x = functional.silu(torch.baddbmm(bias, x, weight))
        mean, log_variance = torch.baddbmm(last_bias, x, last_weight).chunk(2, -1)
        return ((mean - y).square() * (-log_variance).exp() + log_variance).mean()

    return weights, loss


def gru(weights: list[Tensor]) -> Model:
    cell, head = nn.GRU(len(weights[0]), len(weights[2])), nn.Linear(*weights[4].shape)
    recurrent = [cell.weight_ih_l0, cell.bias_ih_l0, cell.weight_hh_l0, cell.bias_hh_l0]
    own = [*recurrent, head.weight, head.bias]
    for parameter, weight in zip(own, weights, strict=True):
        parameter.data.copy_(weight.t())
    return own, lambda x, y: functional.mse_loss(head(cell(x)[0]), y)


def main() -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    problem = read_problem()
    build = {"mlp": mlp, "ensemble": ensemble, "gru": gru}[problem.kind]
    weights, loss_of = build([torch.from_numpy(array) for array in problem.parameters])
    adam = torch.optim.Adam(weights, lr=problem.learning_rate, fused=True)
    x, y = torch.from_numpy(problem.x), torch.from_numpy(problem.y)

    def step() -> float:
        adam.zero_grad()
        loss = loss_of(x, y)
        loss.backward()
        adam.step()
        return loss.item()

    report(problem, step)


if __name__ == "__main__":
    main()
