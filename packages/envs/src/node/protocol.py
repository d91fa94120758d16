"""Python's side of the protocol in python-process.ts."""

from __future__ import annotations

import faulthandler
import json
import os
import select
import signal
import struct
import traceback
from typing import Protocol

REQUESTS, REPLIES, LIFELINE, LOG = 3, 4, 5, 1
MAX_LOG_BYTES = 1 << 20
SECONDS_TO_NOTICE = 1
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


def start_watchdog() -> int:
    """Forks a process that kills this one and its children if it is stuck once Node has gone.

    A thread could not, since native code may hang with the interpreter's lock held.
    Returns a pipe, on which a byte says that the environment is being closed.
    """
    news, reporter = os.pipe()
    if os.fork() > 0:
        os.close(news)
        os.close(LIFELINE)
        return reporter
    try:
        os.close(reporter)
        os.read(LIFELINE, 1)
        for seconds in (SECONDS_TO_NOTICE, SECONDS_TO_CLOSE):
            if not select.select([news], [], [], seconds)[0]:
                os.killpg(0, signal.SIGKILL)
            os.read(news, 1)
    finally:
        os._exit(0)


def release_pipes() -> None:
    """Keeps a forked worker from holding the pipes open, which would hide our death."""
    null = os.open(os.devnull, os.O_RDWR)
    for descriptor in (REQUESTS, REPLIES):
        os.dup2(null, descriptor, inheritable=False)
    os.close(null)


def serve(server: Server) -> None:
    faulthandler.enable(all_threads=False)
    # A scheduler may interrupt every process of a job, and Node wants to finish a step and save.
    signal.signal(signal.SIGINT, lambda *_: None)
    for descriptor in (REQUESTS, REPLIES):
        os.set_inheritable(descriptor, False)
    os.register_at_fork(after_in_child=release_pipes)
    watchdog = start_watchdog()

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
    os.write(watchdog, b".")
    server.close()
