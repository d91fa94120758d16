"""Native MuJoCo's motion, for mujoco-named.test.ts: a list of cases in, each one's positions out.

A mass is written into its body's one geom, and a friction into a pair for each contact of its geom.
"""

import json
import sys
from pathlib import Path

import gymnasium
import mujoco

ASSETS = Path(gymnasium.__file__).parent / "envs/mujoco/assets"


def moved(case: dict) -> list[float]:
    spec = mujoco.MjSpec.from_file(str(ASSETS / case["file"]))
    for body, mass in case["masses"].items():
        spec.body(body).geoms[0].mass = mass
    for pair in case["pairs"]:
        spec.add_pair(**pair)
    model = spec.compile()
    data = mujoco.MjData(model)
    data.qpos[:], data.qvel[:] = case["qpos"], case["qvel"]
    for action in case["actions"]:
        data.ctrl[:] = action
        mujoco.mj_step(model, data, case["frameSkip"])
    return data.qpos.tolist()


if __name__ == "__main__":
    print(json.dumps([moved(case) for case in json.load(sys.stdin)]))
