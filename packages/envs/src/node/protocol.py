"""Python's side of the protocol in python-process.ts."""

from __future__ import annotations

import faulthandler
import json
import os
import signal
import struct
import traceback
from typing import Protocol

from ballast_forks import fork
from ballast_watchdog import LIFELINE, LOG, REPLIES, REQUESTS, watchdog

MAX_LOG_BYTES = 1 << 20
TASKS = {"load": "import", "make": "start-up", "set": "change of parameters"}

Reply = tuple[dict[str, object], bytes]


class Refusal(Exception):
    """A fault whose message needs no traceback."""


class Server(Protocol):
    def answer(self, request: dict) -> Reply: ...

    def close(self) -> None: ...


def explain(error: Exception) -> str:
    if isinstance(error, Refusal):
        return str(error)
    where = traceback.extract_tb(error.__traceback__)[-1]
    place = "" if where.filename == "<string>" else f" ({where.filename}, line {where.lineno})"
    return f"Python raised {type(error).__name__}: {error}{place}"


def release_pipes() -> None:
    """Keeps a forked worker from holding the pipes open, which would hide our death."""
    null = os.open(os.devnull, os.O_RDWR)
    for descriptor in (REQUESTS, REPLIES):
        os.dup2(null, descriptor, inheritable=False)
    os.close(null)


def guard() -> None:
    """Runs before any import that could hang."""
    faulthandler.enable(all_threads=False)
    # A scheduler may interrupt every process of a job, and Node wants to finish a step and save.
    signal.signal(signal.SIGINT, lambda *_: None)
    for descriptor in (REQUESTS, REPLIES, LIFELINE):
        os.set_inheritable(descriptor, False)
    os.register_at_fork(after_in_child=release_pipes)
    watchdog.start()


def serve(server: Server) -> None:
    """A request's first key names its task. The first of each task but a step may be slow."""
    familiar = {"step"}
    with open(REQUESTS, "rb") as requests, open(REPLIES, "wb") as replies:
        watchdog.rest()
        for line in requests:
            if os.fstat(LOG).st_size > MAX_LOG_BYTES:
                os.ftruncate(LOG, 0)
            request = json.loads(line.decode())
            task = next(iter(request))
            watchdog.expect(TASKS.get(task, task), is_slow=task not in familiar)
            familiar.add(task)
            try:
                if task == "fork" and fork(request["fork"]):
                    watchdog.rest()
                    continue
                fields, numbers = ({}, b"") if task == "fork" else server.answer(request)
            except Exception as error:
                fields, numbers = {"error": explain(error)}, b""
            watchdog.rest()
            text = json.dumps(fields).encode()
            replies.write(struct.pack("=II", len(text), len(numbers)) + text + numbers)
            replies.flush()
    watchdog.expect_close()
    server.close()
