"""Python's side of the protocol in python-process.ts."""

from __future__ import annotations

import faulthandler
import json
import os
import signal
import struct
import threading
import time
import traceback
from typing import Protocol

REQUESTS, REPLIES, LOG = 3, 4, 1
MAX_LOG_BYTES = 1 << 20
SECONDS_TO_CLOSE = 5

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


def serve(server: Server) -> None:
    faulthandler.enable(all_threads=False)
    # The first Ctrl-C is for Node, which may want to finish a step and save. The second ends us.
    signal.signal(signal.SIGINT, lambda *_: signal.signal(signal.SIGINT, signal.SIG_DFL))
    for descriptor in (REQUESTS, REPLIES):
        os.set_inheritable(descriptor, False)
    os.register_at_fork(after_in_child=release_pipes)
    finished = threading.Event()
    threading.Thread(target=outlive_nobody, args=(os.getppid(), finished), daemon=True).start()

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
    server.close()
