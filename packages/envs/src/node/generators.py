"""An environment's own random generators, which Gymnasium's seed does not reach.

A constructor that seeds one would repeat its draws whenever the environment is made again, as it is
for a new setting and in each process, and episodes would no longer be independent.
"""

from __future__ import annotations

import contextlib
import gc
import random
import sys
from types import FunctionType, ModuleType

with contextlib.suppress(ImportError):
    import numpy as np

MOST_OBJECTS = 5000
LONGEST_CONTAINER = 200


def generators_in(env: object) -> list[object]:
    """Those that it holds, however deep, and those of its own module, in a fixed order."""
    kinds = (np.random.BitGenerator, np.random.RandomState, random.Random)
    kinds += (sys.modules["torch"].Generator,) if "torch" in sys.modules else ()
    core = env.unwrapped
    shared = [*vars(sys.modules[type(core).__module__]).values(), *vars(type(core)).values()]
    queue = [env, *(one for one in shared if isinstance(one, (*kinds, np.random.Generator)))]
    seen, found = {id(one) for one in queue}, []
    for owner in queue:
        if isinstance(owner, kinds):
            found.append(owner)
            continue
        members = gc.get_referents(owner)
        if isinstance(owner, FunctionType):
            members = list(owner.__closure__ or ())
        elif isinstance(owner, (type, ModuleType)) or len(queue) > MOST_OBJECTS:
            continue
        fresh = [one for one in members[:LONGEST_CONTAINER] if id(one) not in seen]
        seen.update(map(id, fresh))
        queue.extend(fresh)
    return found


def reseed(generators: list[object], seed: int) -> None:
    for i, generator in enumerate(generators):
        sequence = np.random.SeedSequence([seed, i])
        if isinstance(generator, np.random.BitGenerator):
            generator.state = type(generator)(sequence).state
        else:
            own = int(sequence.generate_state(1)[0])
            getattr(generator, "manual_seed", generator.seed)(own)
