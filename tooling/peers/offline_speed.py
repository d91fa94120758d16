"""Times OfflineRL-Kit at the sizes of its Hopper runs: offline_speed.py METHOD ROUND SECONDS."""

import json
import sys
import time

import numpy as np
import torch
from offlinerlkit import buffer, dynamics, modules, nets, policy
from offlinerlkit.utils.scaler import StandardScaler

OBSERVATION, ACTION, STEPS = 11, 3, 1000
HIDDEN = [256, 256]
REAL_ROWS, IMAGINED_ROWS = 13, 243
STARTS_PER_UPDATE, ROLLOUT_LENGTH = 50, 5


def never_ends(observations: np.ndarray, *_: np.ndarray) -> np.ndarray:
    return np.zeros((len(observations), 1), dtype=bool)


def adam(module: torch.nn.Module) -> torch.optim.Adam:
    return torch.optim.Adam(module.parameters(), lr=1e-4)


def learner_for(method: str) -> policy.BasePolicy:
    model = modules.EnsembleDynamicsModel(
        OBSERVATION, ACTION, [200] * 4, 7, 5, weight_decays=[0] * 5
    )
    inputs = (1, OBSERVATION + ACTION)
    scaler = StandardScaler(np.zeros(inputs, np.float32), np.ones(inputs, np.float32))
    penalty = float(method == "mopo")
    world = dynamics.EnsembleDynamics(model, adam(model), scaler, never_ends, penalty)
    head = modules.TanhDiagGaussian(HIDDEN[-1], ACTION, unbounded=True, conditioned_sigma=True)
    actor = modules.ActorProb(nets.MLP(OBSERVATION, HIDDEN), head)
    critics = [modules.Critic(nets.MLP(OBSERVATION + ACTION, HIDDEN)) for _ in range(2)]
    log_alpha = torch.zeros(1, requires_grad=True)
    alpha = (-ACTION, log_alpha, torch.optim.Adam([log_alpha], lr=1e-4))
    if method == "mopo":
        optimisers = map(adam, [actor, *critics])
        return policy.MOPOPolicy(world, actor, *critics, *optimisers, alpha=alpha)
    both = torch.nn.ModuleList(critics)
    return policy.MOBILEPolicy(
        world, actor, both, adam(actor), adam(both), alpha=alpha, deterministic_backup=True
    )


def main(method: str, round_text: str, seconds: str) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    updates = int(round_text)
    starts = STARTS_PER_UPDATE * updates
    learner = learner_for(method)
    real, imagined = (
        buffer.ReplayBuffer(size, (OBSERVATION,), np.float32, ACTION, np.float32)
        for size in (STEPS, 5 * ROLLOUT_LENGTH * starts)
    )
    widths = (OBSERVATION, OBSERVATION, ACTION, 1)
    columns = [np.random.default_rng(1).uniform(-1, 1, (STEPS, width)) for width in widths]
    real.add_batch(*columns, np.zeros((STEPS, 1)))

    def timed_round() -> float:
        start = time.perf_counter()
        rows, _ = learner.rollout(real.sample(starts)["observations"].numpy(), ROLLOUT_LENGTH)
        imagined.add_batch(**rows)
        for _ in range(updates):
            learner.learn({"real": real.sample(REAL_ROWS), "fake": imagined.sample(IMAGINED_ROWS)})
        return time.perf_counter() - start

    timed_round()
    rounds = [timed_round()]
    end = time.perf_counter() + float(seconds)
    while time.perf_counter() < end:
        rounds.append(timed_round())
    print(json.dumps({"stepsPerSecond": updates / min(rounds)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
