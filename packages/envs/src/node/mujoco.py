"""Reads and edits a Gymnasium environment's MuJoCo model. mujoco/named.ts decides the edits."""

from __future__ import annotations

import sys

from ballast_attributes import read
from ballast_protocol import Refusal

# Where Gymnasium keeps it, and where Shimmy does for DeepMind Control.
PLACES = (["model"], ["physics", "model", "ptr"])


class Editor:
    def __init__(self, core: object) -> None:
        self.core, self.mujoco = core, sys.modules.get("mujoco")
        self.model = self.find()
        self.edits: list = []
        # The number that each edited entry had, and the one that it has.
        self.original: dict[tuple[str, int], float] = {}
        self.edited: list[float] = []
        self.scratch = None

    def find(self) -> object:
        found = (read(self.core, place) for place in PLACES if self.mujoco)
        return next((one for one in found if isinstance(one, self.mujoco.MjModel)), None)

    def describe(self, arrays: list[str]) -> dict[str, object] | None:
        """A `ModelFacts` of mujoco/model-facts.ts."""
        model = self.model
        return model and {
            "bodies": [model.body(i).name for i in range(model.nbody)],
            "geoms": [model.geom(i).name for i in range(model.ngeom)],
            "parentsTouch": bool(
                model.opt.disableflags & int(self.mujoco.mjtDisableBit.mjDSBL_FILTERPARENT)
            ),
            # Releases before 4 weigh each geom's share of a contact instead.
            "hasPlainContacts": not (
                getattr(model.opt, "fricmix", 0)
                or getattr(model.opt, "solmix", 0)
                or model.nflex
                or any(getattr(model, "geom_adhesion", ()))
                or len(set(getattr(model, "geom_solmix", ()))) > 1
            ),
            **{name: getattr(model, name).ravel().tolist() for name in arrays},
        }

    def entries(self) -> list[float]:
        return [getattr(self.model, array).flat[index] for array, index in self.original]

    def apply(self, edits: list) -> None:
        """Replaces the earlier edits, as mujoco/editor.ts does."""
        if edits == self.edits:
            return
        for (array, index), number in self.original.items():
            getattr(self.model, array).flat[index] = number
        self.edits, self.original = edits, {}
        for array, index, before, after in edits:
            numbers = getattr(self.model, array).flat
            now = self.original[array, index] = numbers[index]
            numbers[index] = after if now == before or before == 0 else now * after / before
        self.edited = self.entries()
        self.scratch = self.scratch or self.mujoco.MjData(self.model)
        self.mujoco.mj_setConst(self.model, self.scratch)

    def require_held(self) -> None:
        if self.edits and (self.find() is not self.model or self.entries() != self.edited):
            raise Refusal("its reset() overwrites the masses or frictions that were to be varied.")
