"""Records episodes of lbforaging and mpe2, in Ballast's layout of states: team_peers.py ID…"""

import json
import sys

import gymnasium
import lbforaging  # noqa: F401
import numpy as np
from mpe2 import simple_spread_v4

LOAD = 5
STARTS = 1000


def foraging_state(env: gymnasium.Env, slots: int) -> list[float]:
    players = [[*player.position, player.level] for player in env.players]
    foods = [[*cell, env.field[tuple(cell)]] for cell in np.argwhere(env.field)]
    rows = [*players, *foods, *[[0, 0, 0]] * (slots - len(foods))]
    return [*np.ravel(rows).tolist(), float(env._food_spawned), env.current_step]


def foraging(name: str, random: np.random.Generator) -> dict:
    env = gymnasium.make(name, disable_env_checker=True).unwrapped
    steps, starts = [], []
    for seed in range(STARTS):
        env.reset(seed=seed)
        starts.append(foraging_state(env, env.max_num_food))
    for seed in range(60):
        env.reset(seed=seed)
        while not env.game_over:
            state = foraging_state(env, env.max_num_food)
            allowed = [{action.value for action in env._valid_actions[p]} for p in env.players]
            # Lingering beside food makes joint lifts common. The rest may be masked actions.
            actions = [
                LOAD if LOAD in own and random.random() < 0.9 else int(random.integers(6))
                for own in allowed
            ]
            observations, rewards, done, _, _ = env.step(actions)
            steps.append(
                {
                    "state": state,
                    "actions": actions,
                    "masks": [[int(action in own) for action in range(6)] for own in allowed],
                    "numbers": [*np.ravel(observations).tolist(), *rewards],
                    "ended": bool(done),
                }
            )
    return {"steps": steps, "starts": starts}


def spread(continuous: bool, random: np.random.Generator) -> dict:
    env = simple_spread_v4.parallel_env(continuous_actions=continuous)
    world = env.unwrapped.world

    def physical() -> list[float]:
        discs = [[*agent.state.p_pos, *agent.state.p_vel] for agent in world.agents]
        landmarks = [landmark.state.p_pos for landmark in world.landmarks]
        return [*np.ravel(discs).tolist(), *np.ravel(landmarks).tolist(), env.unwrapped.steps]

    steps, starts = [], []
    for seed in range(STARTS):
        env.reset(seed=seed)
        starts.append(physical())
    for seed in range(30):
        env.reset(seed=seed)
        while env.agents:
            state = physical()
            actions = (
                random.random((3, 5), np.float32) if continuous else random.integers(5, size=3)
            )
            observations, rewards, *_ = env.step(dict(zip(env.agents, actions, strict=True)))
            steps.append(
                {
                    "state": state,
                    "actions": actions.tolist(),
                    "numbers": [*np.ravel(list(observations.values())).tolist(), *rewards.values()],
                    "globalState": env.state().tolist(),
                    "ended": not env.agents,
                }
            )
    return {"steps": steps, "starts": starts}


def record(name: str) -> dict:
    random = np.random.default_rng(0)
    if name.startswith("Foraging"):
        return foraging(name, random)
    return spread(name.endswith("continuous"), random)


if __name__ == "__main__":
    print(json.dumps({name: record(name) for name in sys.argv[1:]}))
