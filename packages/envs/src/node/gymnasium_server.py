"""Serves one Gymnasium environment to gymnasium.ts, in the protocol of python-process.ts."""

from __future__ import annotations

import faulthandler
import json
import math
import os
import random
import signal
import struct
import sys
import threading
import time
import traceback
from typing import SupportsFloat

try:
    import gymnasium
    import numpy as np
except ImportError as error:
    IMPORT_FAILURE = str(error)
else:
    IMPORT_FAILURE = ""

REQUESTS, REPLIES, LOG = 3, 4, 1
MAX_LOG_BYTES = 1 << 20
SECONDS_TO_CLOSE = 5

Reply = tuple[dict[str, object], bytes]


class Refusal(Exception):
    """A fault whose message needs no traceback."""


def describe(space: gymnasium.Space, role: str) -> object:
    if isinstance(space, gymnasium.spaces.Discrete):
        return int(space.n)
    if isinstance(space, gymnasium.spaces.Box):
        return {
            corner: [json.dumps(float(bound)) for bound in getattr(space, corner).flat]
            for corner in ("low", "high")
        }
    raise Refusal(
        f"its {role} space is a {type(space).__name__}, and only Discrete and Box are supported. "
        "Register a wrapped version that has those."
    )


def finite(value: SupportsFloat, name: str) -> float:
    number = float(np.asarray(value).item())
    if not math.isfinite(number):
        raise Refusal(f"it gave the {name} {number}, which is not finite.")
    return number


class Server:
    env: gymnasium.Env | None = None

    def answer(self, request: dict) -> Reply:
        if "step" in request:
            return self.step(request["step"])
        if "reset" in request:
            return self.reset(request["reset"])
        return self.make(request["make"], request["keywords"])

    def make(self, name: str, keywords: dict[str, float]) -> Reply:
        if IMPORT_FAILURE:
            raise Refusal(
                f"{sys.executable} cannot import Gymnasium ({IMPORT_FAILURE}). "
                "Run pip install gymnasium, or set BALLAST_PYTHON to an interpreter that has it."
            )
        try:
            self.env = gymnasium.make(name, disable_env_checker=True, **keywords)
        except gymnasium.error.Error as error:
            raise Refusal(f"Gymnasium cannot make it. {error}") from error
        self.observations = self.env.observation_space
        self.actions = self.env.action_space
        spaces = [describe(self.observations, "observation"), describe(self.actions, "action")]
        return {"spaces": spaces}, b""

    def reset(self, seed: int) -> Reply:
        # Many environments draw from the global generators rather than their own.
        random.seed(seed)
        np.random.seed(seed)
        observation, _ = self.env.reset(seed=seed)
        return {}, self.encode(observation)

    def step(self, action: int | list[float]) -> Reply:
        space = self.actions
        if isinstance(action, list):
            values = action if space.dtype.kind == "f" else np.rint(action)
            decoded = np.asarray(values, dtype=space.dtype).reshape(space.shape)
        else:
            decoded = action + int(space.start)
        observation, reward, terminated, truncated, info = self.env.step(decoded)
        fields = {
            "reward": finite(reward, "reward"),
            "terminated": bool(terminated),
            "truncated": bool(truncated),
        }
        if "cost" in info:
            fields["cost"] = finite(info["cost"], "cost")
        return fields, self.encode(observation)

    def encode(self, observation: object) -> bytes:
        space = self.observations
        numbers = np.asarray(observation, dtype=np.float64)
        if isinstance(space, gymnasium.spaces.Discrete):
            numbers = numbers - space.start
            fits = numbers.size == 1 and numbers.item() % 1 == 0 and 0 <= numbers.item() < space.n
        else:
            fits = numbers.size == space.low.size and np.isfinite(numbers).all()
        if not fits:
            raise Refusal(f"it gave the observation {observation}, which does not fit {space}.")
        return numbers.tobytes()


def explain(error: Exception) -> str:
    if isinstance(error, Refusal):
        return str(error)
    where = traceback.extract_tb(error.__traceback__)[-1]
    place = "" if where.filename == "<string>" else f" ({where.filename}, line {where.lineno})"
    return f"Python raised {type(error).__name__}: {error}{place}"


def outlive_nobody(parent: int, finished: threading.Event) -> None:
    """Ends the process even if the environment is stuck in a step or in closing."""
    while not finished.wait(0.2):
        if os.getppid() != parent:
            os._exit(1)
    time.sleep(SECONDS_TO_CLOSE)
    os._exit(1)


def release_pipes() -> None:
    """Keeps a forked worker from holding the pipes open, which would hide our death."""
    null = os.open(os.devnull, os.O_RDWR)
    for descriptor in (REQUESTS, REPLIES):
        os.dup2(null, descriptor, inheritable=False)
    os.close(null)


def main() -> None:
    faulthandler.enable(all_threads=False)
    # The first Ctrl-C is for Node, which may want to finish a step and save. The second ends us.
    signal.signal(signal.SIGINT, lambda *_: signal.signal(signal.SIGINT, signal.SIG_DFL))
    for descriptor in (REQUESTS, REPLIES):
        os.set_inheritable(descriptor, False)
    os.register_at_fork(after_in_child=release_pipes)
    finished = threading.Event()
    threading.Thread(target=outlive_nobody, args=(os.getppid(), finished), daemon=True).start()

    server = Server()
    with open(REQUESTS, "rb") as requests, open(REPLIES, "wb") as replies:
        for line in requests:
            if os.fstat(LOG).st_size > MAX_LOG_BYTES:
                os.ftruncate(LOG, 0)
            try:
                fields, numbers = server.answer(json.loads(line))
            except Exception as error:
                fields, numbers = {"error": explain(error)}, b""
            text = json.dumps(fields).encode()
            replies.write(struct.pack("=II", len(text), len(numbers)) + text + numbers)
            replies.flush()
    finished.set()
    if server.env is not None:
        server.env.close()


main()
