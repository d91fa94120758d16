"""Finds how a name reaches an environment, and refuses one that would not take full effect."""

from __future__ import annotations

import contextlib
import inspect
import re
from collections.abc import Iterator
from types import ModuleType

from ballast_attributes import read, scalar, scalars_in
from ballast_protocol import Refusal
from ballast_trial import Trial
from ballast_usage import bypass_of, loads_in, quotes, reads_attribute, reads_variable
from ballast_variant import (
    TIME_LIMIT,
    Route,
    Values,
    Variant,
    creator_of,
    keywords_of,
    signature_of,
)
from ballast_watchdog import watchdog

# The parts of a MuJoCo model from which its compiler derives nothing that the dynamics use.
PLAIN_IN_MUJOCO = ("opt", "dof_damping", "dof_frictionloss", "jnt_stiffness", "actuator_gear")
UNLISTED = re.compile(r"^_|\._|_space\.|render")


class Unknown(Refusal):
    """The environment has nothing of that name."""

    core: object = None


def is_number(value: object) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def nudged(value: object) -> object:
    if isinstance(value, bool):
        return not value
    if isinstance(value, float):
        return value * 1.25 or 0.25
    return value + 1 if isinstance(value, int) else f"{value}?"


def listed(names: list[str]) -> str:
    return ", ".join(names[:40]) + (", …" if len(names) > 40 else "") or "none"


class Study:
    """Only one environment is open at a time, since some cannot share a process."""

    def __init__(self, id: str, name: str, values: Values, routes: dict[str, Route]) -> None:
        """`values` are those that the user fixed, which may include this name's."""
        self.id, self.name, self.routes, self.path = id, name, routes, name.split(".")
        self.given = values.get(name)
        self.others = {key: value for key, value in values.items() if key != name and key in routes}
        self.declared = keywords_of(id)
        with self.opened(watch=True) as self.plain:
            self.trial = Trial(self.plain, name)
            self.owners = [read(self.plain.core, self.path[:i]) for i in range(len(self.path))]
        if self.trial.error:
            raise self.trial.error
        self.again = None
        with contextlib.suppress(Exception), self.opened() as again:
            self.again = Trial(again, name, self.trial)
            self.is_shared = self.owners[-1] is read(again.core, self.path[:-1])

    @contextlib.contextmanager
    def opened(
        self, change: Values | None = None, route: Route | None = None, watch: bool = False
    ) -> Iterator[Variant]:
        watchdog.expect("constructor", is_slow=True)
        routes = {**self.routes, **dict.fromkeys(change or {}, route or {})}
        variant = Variant(self.id, {**self.others, **(change or {})}, routes, watch)
        try:
            yield variant
        finally:
            variant.env.close()

    def trial_at(self, value: object, route: Route) -> Trial:
        with self.opened({self.name: value}, route) as variant:
            trial = Trial(variant, self.name, self.trial)
            if not trial.error:
                variant.require_held()
            return trial

    def route(self) -> Route:
        core, name = self.plain.core, self.name
        inherited = {}
        for kind in reversed(type(core).__mro__[:-1]):
            inherited.update({key: one.default for key, one in signature_of(kind.__init__).items()})
        is_attribute = self.trial.at_resets[0] is not None and "__" not in [
            s[-2:] for s in self.path
        ]
        default = scalar({**inherited, **self.declared}.get(name))
        if self.again is None:
            if name in self.declared:
                return {"nominal": default, "restarts": True}
            raise Refusal(
                "it cannot be made twice in one process, so only its declared keywords can be "
                f"varied: {listed(list(self.declared))}."
            )
        if name in self.declared:
            return self.keyword(default)
        parameters = inspect.signature(creator_of(self.id)[0]).parameters.values()
        takes_any = any(one.kind == one.VAR_KEYWORD for one in parameters)
        if takes_any and (name in inherited or quotes(core, name) or not is_attribute):
            # **kwargs may pass it on, read it, or swallow it.
            with contextlib.suppress(Unknown):
                return self.keyword(default)
        if is_attribute:
            return self.attribute()
        keywords = [key for key in self.declared if key != TIME_LIMIT]
        attributes = [
            key
            for key, value in self.trial.after.items()
            if is_number(value) and self.trial.before.get(key) == value and key not in keywords
        ]
        attributes = [key for key in attributes if not UNLISTED.search(key) and self.is_read(key)]
        unknown = Unknown(
            f'it has no keyword or attribute "{name}" that holds one value. '
            f"Its keywords are: {listed(keywords)}. Its attributes are: {listed(attributes)}."
        )
        unknown.core = core
        raise unknown

    def keyword(self, default: object) -> Route:
        name, is_declared = self.name, self.name in self.declared
        stored = [value for key, value in self.trial.before.items() if key.split(".")[-1] == name]
        nominal = next((one for one in (default, *stored[:1]) if one is not None), None)
        route: Route = {"nominal": nominal}
        if name == TIME_LIMIT:
            return {**route, "whole": True}
        start = next(one for one in (nominal, self.given, 1.0) if one is not None)
        try:
            changed = self.trial_at(nudged(start), {})
        except Exception as error:
            if isinstance(error, TypeError) and "unexpected keyword" in str(error):
                raise Unknown(str(error)) from error
            # To refuse the value, it must have looked at it.
            return route
        moved = self.moved(changed, "before")
        # It may have gone into a native object, and matter only where random actions do not lead.
        is_hidden = is_declared and not moved and reads_variable(self.plain.core, name)
        if not (is_hidden or self.has_effect(changed)):
            fault = Refusal if is_declared else Unknown
            raise fault(f"the keyword {name} changes nothing: it is unused, or overwritten.")
        if len(moved) == 1 and loads_in(self.plain.construction.codes, name)[0] == 1:
            route = self.with_shortcut(route, moved[0], changed)
        return self.with_wholeness(route, changed)

    def attribute(self) -> Route:
        name, trial = self.name, self.trial
        nominal = trial.at_resets[0]
        if obstacle := self.obstacle(nominal):
            raise Refusal(f"{name} cannot be varied, since {obstacle}")
        addresses = map(self.plain.construction.address_of, self.owners)
        holders = {address: depth for depth, address in enumerate(addresses) if address}
        route: Route = {"nominal": nominal, "holders": holders}
        value = (
            self.given if isinstance(nominal, str) and self.given is not None else nudged(nominal)
        )
        with self.opened({name: value}, route) as variant:
            variant.reset(0)
            try:
                variant.require_held()
            except Refusal:
                route["in_reset"] = True
        changed = self.trial_at(value, route)
        if not (self.plays_differently(changed) or self.is_read(name)):
            raise Refusal(f"the attribute {name} changes nothing: the dynamics never read it.")
        if not route.get("in_reset"):
            route = self.with_shortcut(route, name, changed)
        return self.with_wholeness(route, changed)

    def obstacle(self, nominal: object) -> str | None:
        trial, construction = self.trial, self.plain.construction
        if any(value != nominal for value in trial.at_resets + trial.at_steps):
            return "reset() or step() keeps changing it. Vary what it is computed or drawn from."
        if self.is_shared or any(isinstance(owner, (type, ModuleType)) for owner in self.owners):
            return "it is shared by all instances, and may have been used on import."
        for owner, step in zip(self.owners, self.path, strict=True):
            if inspect.isfunction(type(owner).__init__) and not construction.address_of(owner):
                return "the object that has it is made anew after the constructor."
            if type(owner).__name__ == "MjModel" and step not in PLAIN_IN_MUJOCO:
                return "MuJoCo derives other quantities from it. Use BODY.mass or GEOM.friction."
        if original := bypass_of(self.owners[-1], self.path[-1]) or self.keyword_behind(nominal):
            return (
                f"it is a copy of {original}, which the environment also uses elsewhere. "
                "Vary that instead, as a keyword."
            )
        return None

    def keyword_behind(self, nominal: object) -> str | None:
        """A keyword that sets this attribute, and something else besides."""
        for key, default in {**self.declared, **self.others}.items():
            if (
                is_number(default)
                and default == nominal
                and len(self.path) > 1
                and key in self.declared
            ):
                with contextlib.suppress(Exception), self.opened({key: nudged(default)}) as variant:
                    now, before = scalars_in(variant.core), self.trial.before
                    moved = [
                        one for one in before if "." not in one and now.get(one) != before[one]
                    ]
                    if moved and read(variant.core, self.path) == nudged(default):
                        return key
        return None

    def moved(self, changed: Trial, when: str) -> list[str]:
        """The attributes that differ in a changed trial, and are the same in the plain ones."""
        plain, again, now = (getattr(trial, when) for trial in (self.trial, self.again, changed))
        return [key for key, value in plain.items() if again.get(key) == value != now.get(key)]

    def plays_differently(self, changed: Trial) -> bool:
        return self.again.outcomes == self.trial.outcomes != changed.outcomes

    def has_effect(self, changed: Trial) -> bool:
        return self.plays_differently(changed) or any(
            map(self.is_read, self.moved(changed, "after"))
        )

    def is_read(self, name: str) -> bool:
        core, (*way, leaf) = self.plain.core, name.split(".")
        if not way:
            return reads_attribute(core, leaf, ["self"])
        # An entry of an array is read by a computed index, or by native code.
        owners = (core, read(core, way))
        return leaf.isdigit() or any(
            reads_attribute(one, leaf) or quotes(one, leaf) for one in owners
        )

    def with_shortcut(self, route: Route, attribute: str, changed: Trial) -> Route:
        """Assignment will do if no constructor reads the attribute, and it acts alike in use."""
        is_plain = (
            "." not in attribute and not loads_in(self.plain.construction.codes, attribute)[1]
        )
        value = changed.before.get(attribute)
        if not is_plain or route["nominal"] is None or value != nudged(route["nominal"]):
            return route
        with self.opened() as variant:
            # Playing first fills any cache that would go stale.
            Trial(variant, like=self.trial)
            setattr(variant.core, attribute, value)
            is_alike = Trial(variant, like=self.trial).outcomes == changed.outcomes
        return {**route, "shortcut": attribute} if is_alike else route

    def with_wholeness(self, route: Route, above: Trial) -> Route:
        """`mass=1` takes a fraction well enough, but a count fails on one or drops it."""
        nominal = route["nominal"]
        if type(nominal) is not int:
            return route
        declared = signature_of(creator_of(self.id)[0]).get(self.name)
        if declared and declared.annotation in (int, "int", float, "float"):
            return {**route, "whole": declared.annotation in (int, "int")}
        try:
            between = self.trial_at(nominal + 0.5, route)
        except Exception:
            return {**route, "whole": True}
        ends = (self.trial, above)
        records = [(trial.outcomes, trial.after) for trial in ends]
        is_rounded = (between.outcomes, between.after) in records and records[0] != records[1]
        is_stepped = between.outcomes in [
            trial.outcomes for trial in ends
        ] and self.plays_differently(above)
        return {**route, "whole": bool(between.error) or is_rounded or is_stepped}
