"""Times EPyMARL's QMIX, with a GRU, on a foraging task: team_speed.py ID ROUND SECONDS."""

import json
import logging
import sys
import time
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import torch
import yaml

# EPyMARL imports every simulator that it knows.
sys.modules["smaclite"] = MagicMock()

import run  # noqa: E402
import runners  # noqa: E402
from utils.logging import Logger  # noqa: E402

STEP_LIMIT = 50


def settings_for(task: str) -> SimpleNamespace:
    settings = {}
    for name in ("default", "envs/gymma", "algs/qmix"):
        settings |= yaml.safe_load((Path(run.__file__).parent / f"config/{name}.yaml").read_text())
    settings["env_args"] |= {"key": f"lbforaging:{task}", "time_limit": STEP_LIMIT, "seed": 1}
    changes = {"use_rnn": True, "use_cuda": False, "device": "cpu", "test_nepisode": 1}
    return SimpleNamespace(**settings | changes)


def main(task: str, round_text: str, seconds: str) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    settings = settings_for(task)
    episodes = int(round_text)
    marks: list[tuple[int, float]] = []

    class TimedRunner(runners.REGISTRY["episode"]):
        def run(self, test_mode: bool = False) -> object:
            marks.append((self.t_env, time.perf_counter()))
            # Learning starts after a batch of episodes, and the round after that warms up.
            rounds = marks[settings.batch_size + episodes :: episodes]
            if len(rounds) > 1 and rounds[-1][1] - rounds[0][1] > float(seconds):
                pairs = zip(rounds, rounds[1:], strict=False)
                rate = max((b[0] - a[0]) / (b[1] - a[1]) for a, b in pairs)
                print(json.dumps({"stepsPerSecond": rate}))
                sys.exit()
            return super().run(test_mode)

    runners.REGISTRY["episode"] = TimedRunner
    run.run_sequential(settings, Logger(logging.getLogger("epymarl")))


if __name__ == "__main__":
    main(*sys.argv[1:])
