"""Saves Stable-Baselines3 agents with memory, wrappers or structured spaces, and their episodes.

Usage: sb3_episodes.py FOLDER. It writes FOLDER/NAME/agent.zip, and prints JSON.
"""

import copy
import json
import sys
import warnings
from collections import OrderedDict
from pathlib import Path

import gymnasium as gym
import numpy as np
import torch
from gymnasium import spaces
from sb3_contrib import ARS, QRDQN, TQC, TRPO, CrossQ, MaskablePPO, RecurrentPPO
from sb3_contrib.common.wrappers import TimeFeatureWrapper
from stable_baselines3 import A2C, DQN, PPO, SAC, TD3, HerReplayBuffer
from stable_baselines3.common.base_class import BaseAlgorithm
from stable_baselines3.common.off_policy_algorithm import OffPolicyAlgorithm
from stable_baselines3.common.on_policy_algorithm import OnPolicyAlgorithm
from stable_baselines3.common.vec_env import DummyVecEnv, VecEnv, VecFrameStack, VecNormalize

LENGTH, EPISODES = 9, 3
VECTORS = spaces.Box(-2, 2, (5,))
WIDE = spaces.Box(-6, 6, (5,))
FAR = spaces.Box(np.float32([90, -1, 4]), np.float32([110, 2, 5]))
GRID = spaces.Box(-2, 3, (2, 3), np.float64)
FORCES = spaces.Box(np.float32([0, -3]), np.float32([10, 0.5]))
CHOICES, DIALS, SWITCHES = (
    spaces.Discrete(4),
    spaces.MultiDiscrete([3, 2, 4]),
    spaces.MultiBinary(3),
)
# None is in the order of its keys' names.
MIXED = spaces.Dict(OrderedDict(z=VECTORS, gear=CHOICES, dials=DIALS, on=SWITCHES, grid=GRID))
BOXES = spaces.Dict(OrderedDict(z=FAR, observation=VECTORS, grid=GRID))
GOALS = spaces.Dict(OrderedDict(observation=VECTORS, achieved_goal=FORCES, desired_goal=FORCES))
HER = {"replay_buffer_class": HerReplayBuffer}


class Noise(gym.Env):
    """Random observations and masks, which it logs."""

    def __init__(self, observations: spaces.Space, actions: spaces.Space) -> None:
        self.source, self.observation_space = (copy.deepcopy(observations) for _ in range(2))
        self.action_space = actions
        self.source.seed(1)
        self.masks = np.random.default_rng(1)

    def observe(self) -> object:
        self.raw = self.source.sample()
        return copy.deepcopy(self.raw)

    def reset(self, **_: object) -> tuple:
        self.steps = 0
        return self.observe(), {}

    def step(self, _: object) -> tuple:
        self.steps += 1
        return self.observe(), 0.0, False, self.steps == LENGTH, {}

    def compute_reward(self, achieved: np.ndarray, *_: object) -> np.ndarray:
        return np.zeros(len(achieved))

    def action_masks(self) -> np.ndarray:
        space = self.action_space
        sizes = [2] * space.n if space == SWITCHES else getattr(space, "nvec", None)
        sizes = [space.n] if sizes is None else sizes
        return np.concatenate([self.masks.permutation(size) > 0 for size in sizes])


def case(
    algorithm: type, seen: spaces.Space, actions: spaces.Space, *wrappers: str, **more: object
) -> tuple:
    """The wrappers are innermost first. The rest are `options`, or else `policy_kwargs`."""
    return algorithm, seen, actions, wrappers, more


CASES = {
    "ppo-dict": case(PPO, MIXED, FORCES),
    "ppo-dict-some-keys": case(PPO, MIXED, FORCES, "normalize:grid"),
    "a2c-dict": case(A2C, BOXES, DIALS, "normalize"),
    "trpo-dict": case(TRPO, MIXED, CHOICES),
    "dqn-dict": case(DQN, MIXED, CHOICES, "normalize:z"),
    "td3-her": case(TD3, GOALS, FORCES, options=HER),
    "sac-her": case(SAC, GOALS, FORCES, "normalize", options=HER),
    "tqc-her-time": case(TQC, GOALS, FORCES, "time", "normalize", options=HER),
    "ppo-dials": case(PPO, VECTORS, DIALS),
    "ppo-switches": case(PPO, DIALS, SWITCHES),
    "a2c-flags": case(A2C, SWITCHES, FORCES),
    "maskable-ppo-discrete": case(MaskablePPO, VECTORS, CHOICES),
    "maskable-ppo-dials": case(MaskablePPO, MIXED, DIALS),
    "maskable-ppo-switches": case(MaskablePPO, VECTORS, SWITCHES),
    "recurrent-ppo-separate": case(RecurrentPPO, FAR, FORCES, "normalize"),
    "recurrent-ppo-shared": case(
        RecurrentPPO, VECTORS, CHOICES, shared_lstm=True, enable_critic_lstm=False
    ),
    "recurrent-ppo-plain-critic": case(RecurrentPPO, CHOICES, DIALS, enable_critic_lstm=False),
    "recurrent-ppo-deep": case(
        RecurrentPPO, VECTORS, FORCES, n_lstm_layers=3, lstm_kwargs={"bias": False}
    ),
    "recurrent-ppo-dict": case(RecurrentPPO, BOXES, FORCES, "time", "normalize", "stack"),
    "tqc-plain": case(TQC, VECTORS, FORCES),
    "tqc-sde": case(TQC, FAR, FORCES, "normalize", options={"use_sde": True}),
    "qrdqn-plain": case(QRDQN, VECTORS, CHOICES, n_quantiles=7),
    "qrdqn-dict": case(QRDQN, MIXED, CHOICES, n_quantiles=4),
    "crossq-plain": case(CrossQ, VECTORS, FORCES, batch_norm_eps=0.2),
    "crossq-stack": case(CrossQ, GRID, FORCES, "stack", options={"use_sde": True}),
    "ppo-time": case(PPO, FAR, FORCES, "time", "normalize"),
    "ars-time": case(ARS, VECTORS, FORCES, "time"),
    "sac-time": case(SAC, VECTORS, FORCES, "time"),
    "ppo-stack": case(PPO, GRID, FORCES, "normalize", "stack"),
    "ppo-stack-inside": case(PPO, FAR, FORCES, "time", "stack", "normalize"),
    "td3-dict-stack-inside": case(TD3, BOXES, FORCES, "stack", "normalize:z"),
    "sac-gelu": case(SAC, VECTORS, FORCES, activation_fn=torch.nn.GELU),
    **{
        f"a2c-{name}": case(A2C, WIDE, FORCES, activation_fn=getattr(torch.nn, name))
        for name in ("LeakyReLU", "Mish", "SELU", "ReLU6", "Hardtanh")
    },
}


def wrapped(noise: Noise, wrappers: tuple[str, ...], folder: Path) -> VecEnv:
    """Also writes the Zoo's config, with the time limit that a registered task would have."""
    env = DummyVecEnv([lambda: TimeFeatureWrapper(noise, LENGTH) if "time" in wrappers else noise])
    config = ""
    for i, wrapper in enumerate(wrappers):
        if wrapper == "time":
            config += (
                f"env_wrapper:\n- gymnasium.wrappers.TimeLimit:\n    max_episode_steps: {LENGTH}\n"
            )
            config += "- sb3_contrib.common.wrappers.TimeFeatureWrapper\n"
        elif wrapper == "stack":
            env = VecFrameStack(env, 3)
            inside = (
                "vec_env_wrapper:\n- stable_baselines3.common.vec_env.VecFrameStack:\n    n_stack"
            )
            config += f"{inside if wrappers[i + 1 :] else 'frame_stack'}: 3\n"
        else:
            env = VecNormalize(env, clip_obs=1.25, norm_obs_keys=wrapper.split(":")[1:] or None)
    (folder / "config.yml").write_text(config)
    return env


def trained(algorithm: type, env: VecEnv, more: dict) -> BaseAlgorithm:
    options, keywords = dict(more.pop("options", {})), {"net_arch": [12, 8], **more}
    policy = "MultiInput" if isinstance(env.observation_space, spaces.Dict) else "Mlp"
    if algorithm is RecurrentPPO:
        policy, keywords = f"{policy}Lstm", keywords | {"lstm_hidden_size": 6}
    if issubclass(algorithm, OffPolicyAlgorithm):
        options["buffer_size"] = 100
    elif issubclass(algorithm, OnPolicyAlgorithm):
        options["n_steps"] = 16
    model = algorithm(f"{policy}Policy", env, seed=1, policy_kwargs=keywords, **options).learn(16)
    # So little training leaves actions near 0, where a wrong input would not show.
    for name, values in model.policy.state_dict().items():
        if name.endswith(("ra_var", "scale")):
            values.uniform_(0.5, 1.5)
        elif values.ndim > 0:
            values.normal_(0, 1.5 * values.shape[-1] ** -0.5 if values.ndim > 1 else 0.1)
    return model


def value_of(
    model: BaseAlgorithm, seen: object, memory: tuple | None
) -> tuple[float | None, tuple | None]:
    """V, or the first Q of 0.25 in each dimension, and then the critic's next memory."""
    policy = model.policy
    observation = policy.obs_to_tensor(seen)[0]
    if isinstance(model, RecurrentPPO):
        zeros = (torch.zeros(policy.lstm_hidden_state_shape),) * 2
        start = memory or type(model._last_lstm_states)(zeros, zeros)
        _, value, _, memory = policy(observation, start, torch.zeros(1))
        return value.item(), memory
    if isinstance(model, OnPolicyAlgorithm):
        return policy.predict_values(observation).item(), None
    if isinstance(model, DQN | QRDQN | ARS):
        return None, None
    values = model.critic(observation, torch.full((1, 2), 0.25))
    return (values[0, 0].mean() if isinstance(model, TQC) else values[0]).item(), None


def record(
    folder: Path,
    algorithm: type,
    seen: spaces.Space,
    actions: spaces.Space,
    wrappers: tuple,
    more: dict,
) -> list[list[dict]]:
    folder.mkdir()
    noise = Noise(seen, actions)
    model = trained(algorithm, env := wrapped(noise, wrappers, folder), more)
    model.save(folder / "agent.zip")
    if normalizer := model.get_vec_normalize_env():
        normalizer.save(folder / "vecnormalize.pkl")
        normalizer.training = False
    observation, episodes = env.reset(), []
    for _ in range(EPISODES):
        steps, state, memory = [], None, None
        for _ in range(LENGTH):
            mask = {"action_masks": noise.action_masks()} if algorithm is MaskablePPO else {}
            action, state = model.predict(observation, state, deterministic=True, **mask)
            value, memory = value_of(model, observation, memory)
            steps.append({"observation": noise.raw, "action": action[0], "value": value, **mask})
            observation = env.step(action)[0]
        episodes.append(steps)
    return episodes


def main(folder: Path) -> None:
    warnings.simplefilter("ignore")
    torch.set_num_threads(1)
    agents = {name: record(folder / name, *settings) for name, settings in CASES.items()}
    limits = {name: spec.max_episode_steps for name, spec in gym.registry.items()}
    print(json.dumps({"agents": agents, "limits": limits}, default=lambda array: array.tolist()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
