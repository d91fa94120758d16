"""Saves agents with Stable-Baselines3, and what each does on some observations.

Usage: policies_sb3.py FOLDER. It writes FOLDER/NAME/agent.zip, and prints JSON.
"""

import json
import sys
import warnings
from pathlib import Path

import gymnasium as gym
import numpy as np
import torch
from gymnasium import spaces
from sb3_contrib import ARS, TRPO
from stable_baselines3 import A2C, DDPG, DQN, PPO, SAC, TD3
from stable_baselines3.common.base_class import BaseAlgorithm
from stable_baselines3.common.policies import ActorCriticPolicy
from stable_baselines3.common.torch_layers import FlattenExtractor
from stable_baselines3.common.vec_env import DummyVecEnv, VecEnv, VecNormalize
from torch import nn

VECTORS = spaces.Box(90, 110, (5,), np.float32)
FORCES = spaces.Box(np.float32([0, -3]), np.float32([10, 0.5]))
CHOICES = spaces.Discrete(4)


class Noise(gym.Env):
    """Random observations in short episodes."""

    def __init__(self, observations: spaces.Space, actions: spaces.Space) -> None:
        self.observation_space, self.action_space = observations, actions
        observations.seed(1)

    def reset(self, **_: object) -> tuple:
        self.steps = 0
        return self.observation_space.sample(), {}

    def step(self, action: object) -> tuple:
        self.steps += 1
        return self.observation_space.sample(), float(np.sum(action)), False, self.steps == 4, {}


class OwnExtractor(FlattenExtractor):
    pass


class OwnPolicy(ActorCriticPolicy):
    pass


def case(
    algorithm: type,
    actions: spaces.Space,
    observations: spaces.Space | None = None,
    policy: str | type = "MlpPolicy",
    use_sde: bool = False,
    **policy_kwargs: object,
) -> dict:
    options = {"use_sde": True} if use_sde else {}
    if algorithm in (PPO, TRPO):
        options |= {"n_steps": 16, "batch_size": 16}
    if algorithm in (DQN, SAC, TD3, DDPG):
        options |= {"buffer_size": 100}
    return {
        "algorithm": algorithm,
        "spaces": (observations, actions),
        "options": options | {"policy": policy, "policy_kwargs": policy_kwargs},
    }


SUPPORTED = {
    "ppo-discrete": case(PPO, CHOICES),
    "ppo-continuous": case(PPO, FORCES, activation_fn=nn.ELU, net_arch={"pi": [7], "vf": [3, 3]}),
    "ppo-linear": case(PPO, FORCES, net_arch=[]),
    "ppo-sde": case(PPO, FORCES, use_sde=True, activation_fn=nn.SiLU),
    "ppo-sde-squashed": case(PPO, FORCES, use_sde=True, squash_output=True, full_std=False),
    "ppo-cells": case(PPO, CHOICES, spaces.Discrete(9)),
    "ppo-grid": case(PPO, FORCES, spaces.Box(-2, 2, (2, 3), np.float64)),
    "a2c-continuous": case(A2C, FORCES, activation_fn=nn.Softplus, share_features_extractor=False),
    "a2c-discrete": case(A2C, CHOICES, activation_fn=nn.Identity),
    "trpo-continuous": case(TRPO, FORCES, activation_fn=nn.Sigmoid),
    "trpo-discrete": case(TRPO, CHOICES),
    "ars-mlp": case(ARS, FORCES, net_arch=[8]),
    "ars-discrete": case(ARS, CHOICES, net_arch=[8], with_bias=False),
    "ars-linear": case(ARS, FORCES, policy="LinearPolicy"),
    "ars-linear-squashed": case(ARS, FORCES, policy="LinearPolicy", squash_output=True),
    "dqn-vectors": case(DQN, CHOICES),
    "dqn-cells": case(DQN, CHOICES, spaces.Discrete(9), activation_fn=nn.Tanh),
    "sac-plain": case(SAC, FORCES, net_arch=[16, 16]),
    "sac-sde": case(SAC, FORCES, use_sde=True, net_arch=[16], clip_mean=0.5),
    "sac-sde-unclipped": case(SAC, FORCES, use_sde=True, net_arch=[16], clip_mean=0.0),
    "td3-plain": case(TD3, FORCES, net_arch=[16, 12]),
    "ddpg-plain": case(DDPG, FORCES, net_arch=[16]),
}
REFUSED = {
    "images": case(DQN, CHOICES, spaces.Box(0, 255, (1, 36, 36), np.uint8), "CnnPolicy"),
    "extractor": case(PPO, CHOICES, features_extractor_class=OwnExtractor),
    "own-policy": case(PPO, CHOICES, policy=OwnPolicy),
    "activation": case(PPO, CHOICES, activation_fn=nn.PReLU),
}


def build(settings: dict, normalize: dict | None) -> tuple[BaseAlgorithm, VecEnv]:
    observations, actions = settings["spaces"]
    if observations is None:
        observations = VECTORS if normalize and normalize["norm_obs"] else spaces.Box(-2, 2, (5,))
    env = DummyVecEnv([lambda: Noise(observations, actions)])
    if normalize:
        env = VecNormalize(env, **normalize)
    return settings["algorithm"](env=env, seed=1, **settings["options"]), env


def record(folder: Path, settings: dict, normalize: dict | None) -> dict:
    model, env = build(settings, normalize)
    model.learn(16)
    # So little training leaves actions near 0, where a wrong squashing or scaling would not show.
    with torch.no_grad():
        for parameter in model.policy.parameters():
            parameter.normal_(0, 1.5 * parameter.shape[-1] ** -0.5 if parameter.ndim > 1 else 0.1)
    folder.mkdir()
    model.save(folder / "agent.zip")
    raw = np.array([env.observation_space.sample() for _ in range(50)])
    if normalize:
        env.save(folder / "vecnormalize.pkl")
    seen = env.normalize_obs(raw) if normalize else raw
    actions, _ = model.predict(seen, deterministic=True)
    return {
        "observations": (raw if raw.ndim == 1 else raw.reshape(50, -1)).tolist(),
        "actions": actions.tolist(),
        "logProbabilities": log_probabilities(model, seen),
        "values": values(model, seen),
    }


def values(model: BaseAlgorithm, seen: np.ndarray) -> list[float] | None:
    """V, or the first Q of 0.25 in each dimension, where the agent has a critic."""
    observations = model.policy.obs_to_tensor(seen)[0]
    if isinstance(model, PPO | A2C | TRPO):
        return model.policy.predict_values(observations).flatten().tolist()
    if isinstance(model, SAC | TD3):
        return model.critic(observations, torch.full((len(seen), 2), 0.25))[0].flatten().tolist()
    return None


def log_probabilities(model: BaseAlgorithm, seen: np.ndarray) -> list[float] | None:
    """Of action 0, or of 0.25 in each dimension, where the agent has a plain distribution."""
    if model.use_sde or not isinstance(model, PPO | A2C | TRPO | SAC):
        return None
    observations = model.policy.obs_to_tensor(seen)[0]
    if isinstance(model, SAC):
        mean, log_std, _ = model.actor.get_action_dist_params(observations)
        distribution = model.actor.action_dist.proba_distribution(mean, log_std)
    else:
        distribution = model.policy.get_distribution(observations)
    discrete = isinstance(model.action_space, spaces.Discrete)
    action = torch.zeros(len(seen)) if discrete else torch.full((len(seen), 2), 0.25)
    return distribution.log_prob(action).tolist()


def save_pendulums(folder: Path) -> None:
    """Agents of one task and one length of run, so that only their observations tell them apart."""
    for name in ("sac-raw", "sac-1", "sac-2", "ppo-1", "ppo-2"):
        env = DummyVecEnv([lambda: gym.make("Pendulum-v1")])
        if name != "sac-raw":
            env = VecNormalize(env)
        algorithm, options = (
            (SAC, {"buffer_size": 100}) if "sac" in name else (PPO, {"n_steps": 64})
        )
        model = algorithm("MlpPolicy", env, seed=ord(name[-1]), **options).learn(64)
        model.save(folder / f"pendulum-{name}.zip")
        if name != "sac-raw":
            env.save(folder / f"pendulum-{name}.pkl")


def main(folder: Path) -> None:
    warnings.simplefilter("ignore")
    torch.set_num_threads(1)
    results = {}
    for name, settings in SUPPORTED.items():
        variants = {name: None}
        if not isinstance(settings["spaces"][0], spaces.Discrete):
            variants[f"{name}-normalized"] = {"norm_obs": True, "clip_obs": 1.25, "epsilon": 0.5}
        if name.endswith(("plain", "linear")):
            variants[f"{name}-rewards-normalized"] = {"norm_obs": False}
        for variant, normalize in variants.items():
            results[variant] = record(folder / variant, settings, normalize)
    for name, settings in REFUSED.items():
        build(settings, None)[0].save(folder / f"{name}.zip")
    save_pendulums(folder)
    print(json.dumps(results))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
