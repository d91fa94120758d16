import { InputError } from "@ballast-rl/core-mdp";
import { sizeOf } from "@ballast-rl/nn";
import type { NumericArray } from "../../policy/imported.js";
import { numbersIn } from "./numbers.js";
import { Call, damaged, type Pickled } from "./unpickle.js";

/** A pickled NumPy array or scalar, or a plain number. */
export function arrayOf(value: Pickled | undefined): NumericArray {
  if (typeof value === "number") return { shape: [], values: Float64Array.of(value) };
  if (!(value instanceof Call)) throw damaged();
  const { shape, type, data, byColumns } = partsOf(value);
  const bigEndian = type instanceof Call && Array.isArray(type.state) && type.state[1] === ">";
  const array = {
    shape: wholeNumbers(shape),
    values: numbersIn(bytesOf(data), typeCodeOf(type), !bigEndian),
  };
  if (array.values.length !== sizeOf(array.shape)) throw damaged();
  if (byColumns && array.shape.filter((length) => length > 1).length > 1)
    throw new InputError("Arrays in Fortran order are not supported.");
  return array;
}

export function numberOf(value: Pickled | undefined): number {
  const { values } = arrayOf(value);
  if (values.length !== 1) throw damaged();
  return values[0];
}

/** A pickled dtype's code, such as "f4". */
export function typeCodeOf(type: Pickled | undefined): string {
  if (!(type instanceof Call) || typeof type.args[0] !== "string") throw damaged();
  return type.args[0];
}

/** NumPy's name for a pickled dtype, such as "float32". */
export function typeNameOf(type: Pickled): string {
  const [kind, bytes] = typeCodeOf(type);
  const name = { f: "float", i: "int", u: "uint" }[kind];
  return name ? `${name}${8 * Number(bytes)}` : "bool";
}

/** The code of a pickled array's dtype. */
export function elementTypeOf(array: Pickled): string {
  if (!(array instanceof Call)) throw damaged();
  return typeCodeOf(partsOf(array).type);
}

/** A shape, or anything else that is a tuple of counts. */
export function wholeNumbers(value: Pickled | undefined): number[] {
  const isWhole = (entry: Pickled): entry is number =>
    typeof entry === "number" && Number.isSafeInteger(entry) && entry >= 0;
  if (!Array.isArray(value) || !value.every(isWhole)) throw damaged();
  return value;
}

function partsOf({ path, args, state }: Call): {
  shape: Pickled;
  type: Pickled;
  data: Pickled;
  byColumns: boolean;
} {
  if (path.endsWith("multiarray.scalar"))
    return { shape: [], type: args[0], data: args[1], byColumns: false };
  if (path.endsWith("numeric._frombuffer"))
    return { shape: args[2], type: args[1], data: args[0], byColumns: args[3] !== "C" };
  if (path.endsWith("multiarray._reconstruct") && Array.isArray(state))
    return { shape: state[1], type: state[2], data: state[4], byColumns: Boolean(state[3]) };
  throw damaged();
}

function bytesOf(data: Pickled): Uint8Array {
  if (data instanceof Uint8Array) return data;
  // Protocol 2 has no bytes, and writes them as Latin-1 text.
  const text = data instanceof Call && data.path === "_codecs.encode" && data.args[0];
  if (typeof text !== "string") throw damaged();
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}
