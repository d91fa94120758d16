"""Reads data sets with Minari, h5py and NumPy, and writes some for Ballast to read."""

import json
import sys
from pathlib import Path

import h5py
import minari
import numpy as np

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
    episodes = list(data.iterate_episodes())
    assert data.total_steps == sum(len(episode) for episode in episodes)
    for episode in episodes:
        assert data.action_space.contains(episode.actions[0])
        assert data.observation_space.contains(episode.observations[-1])
        assert episode.terminations[-1] or episode.truncations[-1]
    return summary_of(
        np.concatenate([episode.observations[:-1] for episode in episodes]),
        np.concatenate([episode.actions for episode in episodes]),
        np.concatenate([episode.rewards for episode in episodes]),
    )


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
    else:
        with h5py.File(path, "w") as file:
            for name, values in arrays.items():
                file.create_dataset(name, data=values, compression="gzip")
            file["metadata/algorithm"] = "none"
    return summary_of(arrays["observations"], arrays["actions"], arrays["rewards"])


if __name__ == "__main__":
    action = {"read": read, "write": write}[sys.argv[1]]
    print(json.dumps([action(Path(path)) for path in sys.argv[2:]]))
