"""A process that ends this one and its children if it is stuck too long, or once Node has gone.

A thread could not, since native code may hang with the interpreter's lock held.
"""

from __future__ import annotations

import contextlib
import faulthandler
import mmap
import os
import re
import select
import signal
import struct
from pathlib import Path

REQUESTS, REPLIES, LIFELINE, LOG = 3, 4, 5, 1
SECONDS = float(os.environ["BALLAST_PYTHON_TIMEOUT"])
# Importing, constructing and a first reset may compile, download or start another program.
SLOW_FACTOR = 5
SECONDS_TO_NOTICE = 1
SECONDS_TO_CLOSE = 5
# A count of tasks, the seconds that the present one may take, and its name.
# One more byte says that its time has run out.
TASK = struct.Struct("=Qd32p")


def children_of(pid: int) -> list[int]:
    """Linux alone can tell."""
    with contextlib.suppress(OSError):
        files = Path(f"/proc/{pid}/task").glob("*/children")
        return [int(child) for file in files for child in file.read_text().split()]
    return []


def kill_family(pid: int) -> None:
    """Its descendants may have left our group."""
    family = [pid]
    for member in family:
        family.extend(child for child in children_of(member) if child != os.getpid())
    for member in reversed(family):
        with contextlib.suppress(OSError):
            os.kill(member, signal.SIGKILL)


class Watchdog:
    def start(self) -> None:
        self.task, self.count, self.watched = mmap.mmap(-1, TASK.size + 1), 0, os.getpid()
        self.expect("start-up", is_slow=True)
        # The pipe carries a traceback, or a byte to say that the environment is being closed.
        self.news, self.reporter = os.pipe()
        faulthandler.register(signal.SIGUSR2, self.reporter, all_threads=False)
        if os.fork() > 0:
            os.close(self.news)
            return
        try:
            os.close(self.reporter)
            self.watch()
        finally:
            os._exit(0)

    def expect(self, task: str, is_slow: bool = False) -> None:
        self.count += 1
        seconds = SECONDS * (SLOW_FACTOR if is_slow else 1)
        TASK.pack_into(self.task, 0, self.count, seconds, task.encode())

    def rest(self) -> None:
        # Asking for a traceback may cut a wait short, and spoil the answer that follows.
        while self.task[-1]:
            signal.pause()
        TASK.pack_into(self.task, 0, 0, float("inf"), b"")

    def expect_close(self) -> None:
        os.write(self.reporter, b".")

    def watch(self) -> None:
        # Counting ticks, unlike reading a clock, leaves out the time that a laptop sleeps.
        tick, waited, latest = min(1, SECONDS / 4), 0, None
        while not select.select([LIFELINE], [], [], tick)[0]:
            count, seconds, task = TASK.unpack_from(self.task)
            waited, latest = waited + tick if count == latest else 0, count
            if waited >= seconds:
                # It may have died meanwhile, leaving children that hold its pipes.
                with contextlib.suppress(ProcessLookupError):
                    self.report(task.decode(), seconds)
                self.kill()
        for seconds in (SECONDS_TO_NOTICE, SECONDS_TO_CLOSE):
            if not select.select([self.news], [], [], seconds)[0]:
                self.kill()
            os.read(self.news, 1)

    def report(self, task: str, seconds: float) -> None:
        """python-process.ts looks for this line at the end of the log."""
        self.task[-1] = 1
        os.kill(self.watched, signal.SIGUSR2)
        stack = ""
        while select.select([self.news], [], [], 0.3)[0] and (more := os.read(self.news, 1 << 16)):
            stack += more.decode(errors="replace")
        frames = re.findall(r'File "([^<].*)", line (\d+) in (.*)', stack)
        # The user's own line says more than the library's in which it waits.
        own = [frame for frame in frames if not re.search(r"/lib/python\d", frame[0])]
        places = [f", in {name} ({file}, line {line})" for file, line, name in own or frames]
        line = f"Its {task} had not ended after {seconds:g} s{''.join(places[:1])}."
        # Whatever it went on printing would bury the line.
        os.kill(self.watched, signal.SIGSTOP)
        os.write(LOG, f"\n[timed out] {line}\n".encode())

    def kill(self) -> None:
        if os.getppid() == self.watched:
            kill_family(self.watched)
        os.killpg(0, signal.SIGKILL)


watchdog = Watchdog()
