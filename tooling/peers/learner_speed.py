"""Times a peer's learner: learner_speed.py MODULE METHOD ENV ROUND SECONDS."""

import importlib
import json
import sys
import time

import torch

# Stable-Baselines3's defaults, spelt out where SBX's differ or might.
SETTINGS = {
    "ppo": {"n_steps": 2048, "batch_size": 64, "n_epochs": 10},
    "sac": {"batch_size": 256, "learning_starts": 100, "train_freq": 1, "gradient_steps": 1},
}
WIDTHS = {"ppo": [64, 64], "sac": [256, 256]}


def main(module: str, method: str, env: str, round_steps: str, seconds: str) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    algorithm = getattr(importlib.import_module(module), method.upper())
    network = {"net_arch": WIDTHS[method]}
    model = algorithm(
        "MlpPolicy", env, seed=1, device="cpu", policy_kwargs=network, **SETTINGS[method]
    )

    def timed_round() -> float:
        start = time.perf_counter()
        model.learn(int(round_steps), reset_num_timesteps=False)
        return time.perf_counter() - start

    # The first round may only gather data, and the second may compile.
    timed_round()
    rounds = [timed_round()]
    end = time.perf_counter() + float(seconds)
    while time.perf_counter() < end:
        rounds.append(timed_round())
    print(json.dumps({"stepsPerSecond": int(round_steps) / min(rounds)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
