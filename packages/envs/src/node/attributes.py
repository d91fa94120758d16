"""An environment's attributes by dotted name, and a way to hold them while its own code runs."""

from __future__ import annotations

import contextlib
import numbers
import sys
from collections.abc import Callable, Iterator, Mapping
from types import CodeType, FrameType, ModuleType

Tracer = Callable[[FrameType, str, object], object]


def key_in(owner: object, step: str) -> object:
    """The key or index that a step of a path stands for. None if it is an attribute."""
    if isinstance(owner, Mapping):
        return int(step) if step not in owner and step.isdigit() else step
    return int(step) if step.isdigit() else None


def read(owner: object, path: list[str]) -> object:
    """None if the path leads nowhere, as it may in an object that is half made."""
    try:
        for step in path:
            key = key_in(owner, step)
            if isinstance(owner, Mapping) and key not in owner:
                return None
            owner = getattr(owner, step) if key is None else owner[key]
    except Exception:
        return None
    return owner


def write(root: object, path: list[str], value: object) -> None:
    """The caller checks that it took, since a property may refuse or ignore it."""
    owner = read(root, path[:-1])
    key = key_in(owner, path[-1])
    with contextlib.suppress(Exception):
        if key is not None:
            owner[key] = value
        elif hasattr(owner, "__dataclass_fields__"):
            object.__setattr__(owner, path[-1], value)
        else:
            setattr(owner, path[-1], value)


def scalar(value: object) -> float | str | None:
    """A number, boolean or text as JSON has it, NumPy's included. None for anything else."""
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        value = value.item()
    return value if isinstance(value, (numbers.Real, str)) else None


def scalars_in(owner: object, depth: int = 2) -> dict[str, float | str]:
    """Its numbers, booleans and texts by dotted name, as far down as `depth`."""
    if isinstance(owner, (type, ModuleType)):
        return {}
    if isinstance(owner, Mapping):
        members = owner
    else:
        members = {}
        for holder in (*reversed(type(owner).__mro__), owner):
            members.update(getattr(holder, "__dict__", {}))
    found = {}
    for name, member in members.items():
        if str(name).startswith("__") or name in ("spec", "metadata"):
            continue
        if (value := scalar(member)) is not None:
            found[str(name)] = value
        elif depth > 1 and not callable(member):
            inner = scalars_in(member, depth - 1)
            found.update({f"{name}.{key}": value for key, value in inner.items()})
    return found


class Construction:
    """Watches code run, and puts back a pinned attribute as soon as that code overwrites it.

    Whatever a constructor derives from the attribute then follows the pinned value. An object that
    does not exist yet is known by its address: its class, and how many of those were made before.
    """

    def __init__(self) -> None:
        self.made: dict[str, list[object]] = {}
        self.is_over = False
        self.codes: set[CodeType] = set()
        self.pins: dict[str, list[tuple[list[str], object]]] = {}

    def address_of(self, instance: object) -> str | None:
        kind = type(instance).__qualname__
        alike = enumerate(self.made.get(kind, ()))
        return next((f"{kind} {i}" for i, other in alike if other is instance), None)

    def note(self, instance: object) -> None:
        if not self.is_over and self.address_of(instance) is None:
            self.made.setdefault(type(instance).__qualname__, []).append(instance)

    def finish(self, root: object) -> None:
        """The root may have no constructor. What a reset makes later has no address."""
        self.note(root)
        self.is_over = True

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        before = sys.gettrace()
        # Python 3.12 reports single instructions only if some frame has already asked for them.
        sys._getframe().f_trace_opcodes = bool(self.pins)
        sys.settrace(self.on_call)
        try:
            yield
        finally:
            sys.settrace(before)

    def on_call(self, frame: FrameType, _event: str, _argument: object) -> Tracer | None:
        code = frame.f_code
        self.codes.add(code)
        instance = frame.f_locals.get(code.co_varnames[0]) if code.co_argcount else None
        if code.co_name == "__init__":
            self.note(instance)
        pins = self.pins and self.pins.get(self.address_of(instance))
        if not pins:
            return None

        def restore(*_: object) -> Tracer:
            for path, value in pins:
                if scalar(read(instance, path)) not in (None, value):
                    write(instance, path, value)
            return restore

        # By instruction, since one line may both assign an attribute and use it.
        frame.f_trace, frame.f_trace_opcodes = restore, True
        return restore()
