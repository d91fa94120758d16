"""Records Gymnasium's and dm_control's MuJoCo environments, for mujoco.test.ts to replay.

Reads a JSON list of {id, changes, steps, scattered, resets} on standard input, and writes one
record for each. Changed parameters are made by editing the peer's own model file.
"""

import json
import math
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import gymnasium
import mujoco
import numpy as np
from dm_control import suite
from gymnasium.envs.mujoco import MujocoEnv
from mujoco_edits import edit

Record = dict[str, Any]


class GymnasiumPeer:
    def __init__(self, name: str, changes: dict[str, float]) -> None:
        self.env = gymnasium.make(name)
        if changes:
            tree = ElementTree.parse(self.env.unwrapped.fullpath)
            edit(tree.getroot(), changes)
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "model.xml")
                tree.write(path)
                self.env = gymnasium.make(name, xml_file=str(path))
        core: MujocoEnv = self.env.unwrapped
        self.model, self.data = core.model, core.data
        self.observation_space = self.env.observation_space
        self.action_bounds = self.env.action_space.low, self.env.action_space.high
        self.env.reset(seed=1)

    def reset(self) -> np.ndarray:
        return self.env.reset()[0]

    def step(self, action: np.ndarray) -> tuple[np.ndarray, float, bool, bool]:
        return self.env.step(action)[:4]


class ControlPeer:
    def __init__(self, name: str, changes: dict[str, float]) -> None:
        domain, task, _ = name.removeprefix("dm_control/").split("-")
        self.env = suite.load(domain, task, task_kwargs={"random": 1})
        if changes:
            text, assets = getattr(suite, domain).get_model_and_assets()
            root = ElementTree.fromstring(text)
            edit(root, changes)
            self.env.physics.reload_from_xml_string(ElementTree.tostring(root), assets)
        self.model, self.data = self.env.physics.model.ptr, self.env.physics.data.ptr
        # Shimmy's space: a Dict made from a plain dict, which sorts its keys.
        self.parts = gymnasium.spaces.Dict(
            {
                key: gymnasium.spaces.Box(-np.inf, np.inf, spec.shape, np.float64)
                for key, spec in self.env.observation_spec().items()
            }
        )
        self.observation_space = gymnasium.spaces.flatten_space(self.parts)
        self.action_bounds = self.env.action_spec().minimum, self.env.action_spec().maximum

    def reset(self) -> np.ndarray:
        return gymnasium.spaces.flatten(self.parts, self.env.reset().observation)

    def step(self, action: np.ndarray) -> tuple[np.ndarray, float, bool, bool]:
        step = self.env.step(action)
        observation = gymnasium.spaces.flatten(self.parts, step.observation)
        terminated = step.last() and step.discount == 0
        return observation, step.reward, terminated, step.last() and not terminated


Peer = GymnasiumPeer | ControlPeer


def state_of(peer: Peer, elapsed: int) -> list[float]:
    """The peer's state, laid out as Ballast's."""
    data = peer.data
    floats = peer.model.jnt_type[0] == mujoco.mjtJoint.mjJNT_FREE
    gap = [data.xpos[1, 0] - data.qpos[0]] if floats else []
    return [*data.qpos, *data.qvel, *data.qacc_warmstart, *gap, elapsed]


def transition(peer: Peer, action: np.ndarray, elapsed: int) -> Record:
    state = state_of(peer, elapsed)
    observation, reward, terminated, truncated = peer.step(action)
    return {
        "state": state,
        "action": action.tolist(),
        "observation": observation.tolist(),
        "reward": float(reward),
        "terminated": bool(terminated),
        "truncated": bool(truncated),
        "contacts": peer.data.ncon,
        "selfContacts": int(np.count_nonzero(peer.data.contact.dim == 1)),
        "limits": peer.data.nl,
    }


def played(peer: Peer, steps: int) -> Iterator[Record]:
    """One episode to its time limit, on through any fall, then episodes that end at their fall."""
    random = np.random.default_rng(2)
    peer.reset()
    elapsed = 0
    for index in range(steps):
        # Holding an action drives joints into their limits. Some actions are out of bounds.
        if index % 100 < 50 or index % 25 == 0:
            action = 1.2 * random.uniform(*peer.action_bounds)
        step = transition(peer, action, elapsed)
        yield step
        elapsed += 1
        if step["truncated"] or (step["terminated"] and elapsed <= index):
            peer.reset()
            elapsed = 0


def scattered(peer: Peer, count: int) -> Iterator[Record]:
    """Single steps from heights, tilts and speeds on both sides of each rule's threshold."""
    random = np.random.default_rng(3)
    for index in range(count):
        peer.reset()
        if index % 4:
            root = peer.data.qpos[:3]
            root += random.uniform(-1, 1, 3)[: root.size] * [1, 1, 0.3 * (index % 5)][: root.size]
        else:
            peer.data.qvel[0] = random.choice([12, 150]) * random.uniform(-1, 1)
        mujoco.mj_forward(peer.model, peer.data)
        yield transition(peer, random.uniform(*peer.action_bounds), 0)


def record(case: Record) -> Record:
    kind = ControlPeer if case["id"].startswith("dm_control/") else GymnasiumPeer
    peer = kind(case["id"], case["changes"])
    space = peer.observation_space
    bounds = [space.low, space.high, *peer.action_bounds]
    return {
        # JSON has no infinity.
        "bounds": [[x if math.isfinite(x) else str(x) for x in b.tolist()] for b in bounds],
        "transitions": [*played(peer, case["steps"]), *scattered(peer, case["scattered"])],
        "starts": [[*peer.reset(), *state_of(peer, 0)] for _ in range(case["resets"])],
    }


if __name__ == "__main__":
    warnings.filterwarnings("ignore", message=".*out of date")
    print(json.dumps([record(case) for case in json.load(sys.stdin)]))
