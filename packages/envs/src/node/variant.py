"""A Gymnasium environment that was made with some keywords and attributes changed."""

from __future__ import annotations

import contextlib
import inspect
import math
from collections.abc import Callable
from typing import TypedDict

from ballast_attributes import Construction, read, scalar, write
from ballast_generators import generators_in, reseed
from ballast_protocol import Refusal
from ballast_spaces import require_gymnasium, seed_globally

with contextlib.suppress(ImportError):
    import gymnasium
    from gymnasium.envs import registration

Values = dict[str, object]
TIME_LIMIT = "max_episode_steps"


class Route(TypedDict, total=False):
    """How a name reaches the environment. Node keeps it, so that a name is studied once."""

    nominal: object
    whole: bool
    # For an attribute: the address of each object on its path, and the steps that lead there.
    holders: dict[str, int]
    # Whether reset() assigns it too.
    in_reset: bool
    # An attribute that may simply be assigned instead, since nothing is derived from it.
    shortcut: str
    # Whether a change needs a new process, since this one cannot make the environment again.
    restarts: bool


def creator_of(name: str) -> tuple[Callable, Values]:
    """Imports what makes an environment, and gives it with its registered keywords."""
    require_gymnasium()
    try:
        spec = registration._find_spec(name)
    except gymnasium.error.Error as error:
        raise Refusal(f"Gymnasium cannot make it. {error}") from error
    entry = spec.entry_point
    creator = entry if callable(entry) else registration.load_env_creator(entry)
    return creator, {**spec.kwargs, TIME_LIMIT: spec.max_episode_steps}


def signature_of(function: Callable) -> dict[str, inspect.Parameter]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return {}
    return {
        one.name: one
        for one in parameters
        if one.kind in (one.POSITIONAL_OR_KEYWORD, one.KEYWORD_ONLY) and one.name != "self"
    }


def keywords_of(name: str) -> Values:
    """The keywords that an environment declares, with their defaults."""
    creator, registered = creator_of(name)
    return {**{key: one.default for key, one in signature_of(creator).items()}, **registered}


def typed(name: str, value: object, route: Route) -> object:
    """A value in the type of the one that it replaces, which JSON and a command line lose."""
    nominal = route.get("nominal")
    if isinstance(nominal, str):
        return value
    if value in ("True", "False", "None"):
        value = {"True": True, "False": False, "None": None}[value]
    if isinstance(nominal, bool) and value is not None:
        if value not in (0, 1):
            raise Refusal(f"{name} must be true or false, not {value!r}.")
        return bool(value)
    if isinstance(value, float) and route.get("whole"):
        raise Refusal(f"{name} takes only whole numbers, not {value}.")
    return float(value) if isinstance(nominal, float) and type(value) is int else value


class Variant:
    def __init__(
        self, name: str, values: Values, routes: dict[str, Route], watch: bool = False
    ) -> None:
        """`watch` records the construction even if no attribute is pinned."""
        self.routes = routes
        self.values = {key: typed(key, value, routes[key]) for key, value in values.items()}
        self.construction = Construction()
        attributes = self.pin()
        keywords = {key: value for key, value in self.values.items() if key not in attributes}
        # A constructor that draws its terrain must draw the same one for every setting.
        seed_globally(0)
        try:
            with self.construction.watching() if watch or attributes else contextlib.nullcontext():
                self.env = gymnasium.make(name, disable_env_checker=True, **keywords)
        except gymnasium.error.Error as error:
            raise Refusal(f"Gymnasium cannot make it. {error}") from error
        self.core = self.env.unwrapped
        self.construction.finish(self.core)
        self.restore()
        self.generators = generators_in(self.env)

    def pin(self) -> Values:
        self.attributes = {
            name: value for name, value in self.values.items() if "holders" in self.routes[name]
        }
        pins = self.construction.pins = {}
        for name, value in self.attributes.items():
            for address, depth in self.routes[name]["holders"].items():
                pins.setdefault(address, []).append((name.split(".")[depth:], value))
        return self.attributes

    def restore(self) -> None:
        for name, value in self.attributes.items():
            write(self.core, name.split("."), value)

    def assign(self, values: Values) -> bool:
        """Changes the values without making the environment again, if that comes to the same."""
        values = {key: typed(key, value, self.routes[key]) for key, value in values.items()}
        changed = [
            key for key in {**self.values, **values} if values.get(key) != self.values.get(key)
        ]
        if not all("shortcut" in self.routes[key] for key in changed):
            return False
        for key in changed:
            route = self.routes[key]
            setattr(self.core, route["shortcut"], values.get(key, route["nominal"]))
        self.values = values
        self.pin()
        return True

    def reset(self, seed: int) -> tuple:
        seed_globally(seed)
        reseed(self.generators, seed)
        if not any(self.routes[name].get("in_reset") for name in self.attributes):
            return self.env.reset(seed=seed)
        with self.construction.watching():
            return self.env.reset(seed=seed)

    def require_held(self) -> None:
        for name, value in self.attributes.items():
            found = scalar(read(self.core, name.split(".")))
            # An array of single precision rounds it.
            is_close = isinstance(found, float) and math.isclose(found, value, rel_tol=1e-6)
            if found != value and not is_close:
                raise Refusal(
                    f"{name} cannot be varied: it was set to {value}, and is now {found}."
                )
