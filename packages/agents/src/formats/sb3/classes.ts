import { Call, Name, type Pickled } from "../pickle/unpickle.js";

/** A class's full name. One that cloudpickle stored whole has no module, and so is no library's. */
export function classPathOf(value: Pickled | undefined): string {
  if (value instanceof Name) return value.path;
  // Such a class is _class_setstate(_make_skeleton_class(type, name, …), …), or only the inner call.
  for (const call of [value, value instanceof Call ? value.args[0] : null]) {
    if (call instanceof Call && call.path.endsWith("_skeleton_class")) {
      const name = call.args[1];
      if (typeof name === "string") return name;
    }
  }
  return "a function of its own";
}

export function lastPart(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}
