"""Times JAX's training step, compiled whole, with Optax's Adam and donated buffers."""

from functools import partial

import jax
import optax
from jax import Array
from step_timing import read_problem, report

State = tuple[list[Array], optax.OptState]


def mlp(weights: list[Array], x: Array, y: Array) -> Array:
    for weight, bias in zip(weights[:-2:2], weights[1:-2:2], strict=True):
        x = jax.nn.relu(x @ weight + bias)
    return ((x @ weights[-2] + weights[-1] - y) ** 2).mean()


def ensemble(weights: list[Array], x: Array, y: Array) -> Array:
    for weight, bias in zip(weights[:-2:2], weights[1:-2:2], strict=True):
        x = jax.nn.silu(x @ weight + bias[:, None])
    mean, log_variance = jax.numpy.split(x @ weights[-2] + weights[-1][:, None], 2, -1)
    return ((mean - y) ** 2 * jax.numpy.exp(-log_variance) + log_variance).mean()


def gru(weights: list[Array], x: Array, y: Array) -> Array:
    input_weight, input_bias, state_weight, state_bias, head_weight, head_bias = weights

    def advance(state: Array, driven: Array) -> tuple[Array, Array]:
        inputs = jax.numpy.split(driven, 3, -1)
        gates = jax.numpy.split(state @ state_weight + state_bias, 3, -1)
        reset, update = (jax.nn.sigmoid(inputs[i] + gates[i]) for i in (0, 1))
        candidate = jax.numpy.tanh(inputs[2] + reset * gates[2])
        state = candidate + update * (state - candidate)
        return state, state

    initial = jax.numpy.zeros((x.shape[1], len(state_weight)))
    _, states = jax.lax.scan(advance, initial, x @ input_weight + input_bias)
    return ((states @ head_weight + head_bias - y) ** 2).mean()


def main() -> None:
    # On one core, handing each step to another thread only costs time.
    jax.config.update("jax_cpu_enable_async_dispatch", False)
    jax.config.update("jax_platforms", "cpu")
    problem = read_problem()
    loss_of = {"mlp": mlp, "ensemble": ensemble, "gru": gru}[problem.kind]
    adam = optax.adam(problem.learning_rate)

    @partial(jax.jit, donate_argnums=0)
    def update(state: State, x: Array, y: Array) -> tuple[State, Array]:
        weights, moments = state
        loss, gradient = jax.value_and_grad(loss_of)(weights, x, y)
        change, moments = adam.update(gradient, moments)
        return (optax.apply_updates(weights, change), moments), loss

    weights, x, y = jax.device_put((problem.parameters, problem.x, problem.y))
    state = weights, adam.init(weights)

    def step() -> float:
        nonlocal state
        state, loss = update(state, x, y)
        return float(loss)

    report(problem, step)


if __name__ == "__main__":
    main()
