"""Instances as forks of one process, which has imported the environment and made none."""

from __future__ import annotations

import faulthandler
import gc
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from ballast_watchdog import LIFELINE, REPLIES, REQUESTS, children_of, watchdog

PROCESS = Path("/proc/self")
STREAMS = (1, 2)


def resources() -> set[str]:
    """The files, sockets and programs that this process holds."""
    files = [os.path.realpath(link) for link in (PROCESS / "fd").iterdir() if link.exists()]
    return {*files, *map(str, children_of(os.getpid()))}


def resident_bytes() -> int:
    return int((PROCESS / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def can_fork_after(load: Callable[[], object]) -> bool:
    """Whether an import leaves nothing that forks would share, and no thread they would lack."""
    if not PROCESS.exists():
        load()
        return False
    before, temporary = resources(), []
    # The first fork to end would remove a temporary folder from under the others.
    sys.addaudithook(lambda event, _: event == "tempfile.mkdtemp" and temporary.append(event))
    load()
    if temporary or resources() - before:
        return False
    # OpenBLAS ends its threads at a fork, and starts them again when it needs them.
    if (child := os.fork()) == 0:
        os._exit(0)
    os.waitpid(child, 0)
    return len(os.listdir(PROCESS / "task")) == 1


def fork(folder: str) -> bool:
    """Forks a server that uses the pipes and the log in a folder. Returns true in that server."""
    modes = {"requests": os.O_RDONLY, "replies": os.O_WRONLY, "lifeline": os.O_RDONLY}
    pipes = [os.open(f"{folder}/{name}", mode) for name, mode in modes.items()]
    log = os.open(f"{folder}/log", os.O_WRONLY | os.O_APPEND)
    # Nobody waits for the forks, and their collectors must not copy the pages that they share.
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    gc.freeze()
    is_child = os.fork() == 0
    if is_child:
        os.setsid()
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        for pipe, descriptor in zip(pipes, (REQUESTS, REPLIES, LIFELINE), strict=True):
            os.dup2(pipe, descriptor, inheritable=False)
        for descriptor in STREAMS:
            os.dup2(log, descriptor)
    for descriptor in (*pipes, log):
        os.close(descriptor)
    if is_child:
        faulthandler.unregister(signal.SIGUSR2)
        os.close(watchdog.reporter)
        watchdog.start()
    return is_child
