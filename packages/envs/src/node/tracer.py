"""Makes the server that follows it answer with its environment's files, for sources.ts."""

from __future__ import annotations

import os
import site
import sys
import sysconfig
from pathlib import Path

import ballast_protocol
from ballast_protocol import Refusal, Reply, Server, serve

LIBRARIES = {sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages()}


def is_installed(path: Path) -> bool:
    return any(part.endswith("-packages") for part in path.parts) or any(
        path.is_relative_to(Path(folder).resolve()) for folder in LIBRARIES
    )


def module_files() -> dict[str, Path]:
    # getattr would wake modules that load lazily.
    files = {
        name: object.__getattribute__(module, "__dict__").get("__file__")
        for name, module in list(sys.modules.items())
        if isinstance(module, type(sys))
    }
    return {name: Path(file).resolve() for name, file in files.items() if isinstance(file, str)}


class Tracer:
    def __init__(self, server: Server) -> None:
        self.server = server
        self.read: set[str] = set()
        self.written: set[str] = set()

    def audit(self, event: str, args: tuple) -> None:
        if event == "open" and not isinstance(args[0], int):
            writes = args[2] & (os.O_WRONLY | os.O_RDWR)
            (self.written if writes else self.read).add(os.path.abspath(os.fsdecode(args[0])))

    def answer(self, request: dict) -> Reply:
        before = module_files()
        sys.addaudithook(self.audit)
        if unknown := self.server.answer(request)[0].get("unknown"):
            raise Refusal(unknown)
        self.server.answer({"reset": 0})
        opened = [Path(file).resolve() for file in self.read - self.written]

        env = self.server.env
        owners = (type(getattr(env, "unwrapped", env)).__module__, request["make"].split(":")[0])
        packages = {name.partition(".")[0] for name in owners}
        code = {
            file
            for name, file in module_files().items()
            if name not in before and (name.partition(".")[0] in packages or not is_installed(file))
        }
        # Libraries also open caches and settings, in hidden folders or far from the user's work.
        homes = {Path.cwd(), *(file.parent for file in code)}
        data = {
            file
            for file in opened
            for home in homes
            if file.is_relative_to(home)
            and not is_installed(file)
            and not any(part.startswith((".", "__")) for part in file.relative_to(home).parts)
        }
        return {"sources": sorted(map(str, code | data))}, b""

    def close(self) -> None:
        self.server.close()


ballast_protocol.serve = lambda server: serve(Tracer(server))
