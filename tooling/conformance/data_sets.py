"""Reads data sets with Minari, h5py and NumPy, and writes some for Ballast to read."""

import json
import sys
import warnings
from pathlib import Path

import gymnasium
import h5py
import minari
import numpy as np
import pandas as pd
from gymnasium import spaces
from minari.cli import app
from typer.testing import CliRunner

Summary = dict[str, float]


def summary_of(observations: np.ndarray, actions: np.ndarray, rewards: np.ndarray) -> Summary:
    return {
        "steps": len(rewards),
        "observations": float(observations.sum(dtype=np.float64)),
        "actions": float(actions.sum(dtype=np.float64)),
        "rewards": float(rewards.sum(dtype=np.float64)),
    }


def read(path: Path) -> Summary:
    if path.suffix:
        arrays = np.load(path) if path.suffix == ".npz" else h5py.File(path)
        return summary_of(*(arrays[name][:] for name in ("observations", "actions", "rewards")))
    data = minari.load_dataset(path.name)
    for command in (["list", "local"], ["show", path.name]):
        shown = CliRunner().invoke(app, command, catch_exceptions=False, env={"COLUMNS": "200"})
        assert shown.exit_code == 0 and path.name in shown.output
    episodes = list(data.iterate_episodes())
    assert data.total_steps == sum(len(episode) for episode in episodes)
    for episode in episodes:
        assert data.action_space.contains(episode.actions[0])
        assert data.observation_space.contains(episode.observations[-1])
        assert episode.terminations[-1] or episode.truncations[-1]
    summary = summary_of(
        np.concatenate([episode.observations[:-1] for episode in episodes]),
        np.concatenate([episode.actions for episode in episodes]),
        np.concatenate([episode.rewards for episode in episodes]),
    )
    if data.env_spec is None:
        return summary
    env = data.recover_environment()
    assert (env.observation_space.shape, env.action_space) == (
        data.observation_space.shape,
        data.action_space,
    )
    return {**summary, "gravity": getattr(env.unwrapped, "g", 0)}


def write(path: Path) -> Summary:
    """Ten episodes as D4RL stores them, of which every other one terminates."""
    random = np.random.default_rng(0)
    walks = random.normal(size=(10, 101, 11))
    last = np.arange(1000) % 100 == 99
    terminals = np.arange(1000) % 200 == 99
    arrays = {
        "observations": walks[:, :-1].reshape(-1, 11),
        "next_observations": walks[:, 1:].reshape(-1, 11),
        "actions": random.uniform(-1, 1, (1000, 3)).astype(np.float32),
        "rewards": random.normal(size=(1000, 1)).astype(np.float32),
        "terminals": terminals,
        "timeouts": last & ~terminals,
    }
    if path.suffix == ".npz":
        np.savez_compressed(path, **arrays)
    elif path.suffix != ".h5":
        write_table(path, arrays)
    else:
        with h5py.File(path, "w") as file:
            for name, values in arrays.items():
                file.create_dataset(name, data=values, compression="gzip")
            file["episode_id"] = [f"run {row // 100}" for row in range(1000)]
            file["metadata/algorithm"] = "none"
    return summary_of(arrays["observations"], arrays["actions"], arrays["rewards"])


def write_table(path: Path, arrays: dict[str, np.ndarray]) -> None:
    """As pandas saves a frame whose cells are arrays, with its rows shuffled."""
    frame = pd.DataFrame({name: list(values) for name, values in arrays.items()})
    frame["episode"], frame["step"] = np.divmod(np.arange(1000), 100)
    frame = frame.sample(frac=1, random_state=0)
    if path.suffix == ".jsonl":
        frame.to_json(path, orient="records", lines=True)
    else:
        {".csv": frame.to_csv, ".parquet": frame.to_parquet, ".xlsx": frame.to_excel}[path.suffix](
            path
        )


class Nested(gymnasium.Env):
    """Has every kind of space that flattens, under keys that are not in order."""

    observation_space = spaces.Dict(
        [
            ("target", spaces.Discrete(3, start=-1)),
            ("noise", spaces.Box(-1, 1, (2, 2))),
            ("10", spaces.Tuple([spaces.MultiDiscrete([2, 3], start=[1, 0]), spaces.Box(0, 9)])),
            ("2", spaces.MultiBinary(2)),
        ]
    )
    action_space = spaces.MultiDiscrete([3, 4], start=[-1, 0])

    def reset(self, *, seed: int | None = None, options: dict | None = None) -> tuple[dict, dict]:
        self.observation_space.seed(seed)
        return self.observation_space.sample(), {}

    def step(self, action: np.ndarray) -> tuple[dict, float, bool, bool, dict]:
        return self.observation_space.sample(), float(action.sum()), action[1] == 3, False, {}


def collect(path: Path) -> list[dict]:
    """Twelve episodes in the storage that the name begins with, and as Gymnasium flattens them."""
    env = minari.DataCollector(
        gymnasium.wrappers.TimeLimit(Nested(), 4), data_format=path.name.split("-")[0]
    )
    flat = gymnasium.wrappers.FlattenObservation(env)
    env.action_space.seed(0)
    episodes = []
    for seed in range(12):
        observations, actions, rewards = [flat.reset(seed=seed)[0].tolist()], [], []
        terminated = truncated = False
        while not (terminated or truncated):
            action = env.action_space.sample()
            observation, reward, terminated, truncated, _ = flat.step(action)
            observations.append(observation.tolist())
            actions.append(int(np.ravel_multi_index(action - [-1, 0], (3, 4))))
            rewards.append(reward)
        episodes.append(
            {
                "observations": observations[:-1],
                "actions": actions,
                "rewards": rewards,
                "final": observations[-1],
                "terminated": bool(terminated),
            }
        )
    env.create_dataset(path.name)
    return episodes


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    action = {"read": read, "write": write, "collect": collect}[sys.argv[1]]
    print(json.dumps([action(Path(path)) for path in sys.argv[2:]]))
