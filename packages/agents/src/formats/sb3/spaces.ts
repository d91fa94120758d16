import { box, discrete, InputError, type Space } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { arrayOf, numberOf, typeCodeOf } from "../pickle/numpy.js";
import { Call, field, type Pickled } from "../pickle/unpickle.js";
import { classPathOf, lastPart } from "./classes.js";

/** A pickled space of Gym or Gymnasium. A box of several axes is flattened, as its network does. */
export function spaceOf(space: Pickled | undefined, role: "observations" | "actions"): Space {
  if (!(space instanceof Call)) throw new InputError(`It does not record its ${role}' space.`);
  const kind = lastPart(classPathOf(space.callee));
  if (kind === "Discrete") {
    const start = numberOf(field(space, "start") ?? 0);
    if (start !== 0) throw new InputError(`Its ${role} are numbered from ${start}, not from 0.`);
    return discrete(numberOf(field(space, "n")));
  }
  if (kind !== "Box")
    throw new InputError(
      `Its ${role} are a ${quote(kind)} space. Only Box and Discrete are supported.`,
    );
  const [low, high] = ["low", "high"].map((key) => arrayOf(field(space, key)));
  if (low.shape.length === 3 && typeCodeOf(field(space, "dtype")) === "u1")
    throw new InputError(`Its ${role} are images, and CNN policies are not supported.`);
  return box(low.values, high.values);
}
