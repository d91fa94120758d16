/** Writes what Python, NumPy and PyTorch would. The conformance tests use their own files. */
import { zipSync } from "fflate";

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, "latin1")));
const typed = (Type, values) => Buffer.from(Type.from(values).buffer);
const counted = (opcode, bytes) => join(opcode, typed(Uint32Array, [bytes.length]), bytes);
/** Instructions, as opposed to a value still to be written. */
const code = (...parts) => ({ instructions: join(...parts) });

function write(value) {
  if (value === null) return join("N");
  if (typeof value === "boolean") return join(value ? "\x88" : "\x89");
  if (Number.isInteger(value)) return join("J", typed(Int32Array, [value]));
  if (typeof value === "number") return join("G", typed(Float64Array, [value]).reverse());
  if (typeof value === "string") return counted("X", Buffer.from(value));
  if (value instanceof Uint8Array) return counted("B", value);
  if (Array.isArray(value)) return join("(", ...value.map(write), "t");
  return value.instructions ?? join("}(", ...Object.entries(value).flat().map(write), "u");
}

export const pickle = (value) => join("\x80\x04", write(value), ".");
export const named = (path) => code(`c${path.replace(/\.(\w+)$/, "\n$1")}\n`);
export const call = (path, ...args) => code(write(named(path)), write(args), "R");
export const instance = (path, state, ...args) =>
  code(write(call(path, ...args)), write(state), "b");
export const dtype = (type, order = "<") => instance("numpy.dtype", [3, order], type);

export function ndarray(values, shape = [values.length]) {
  const state = [1, shape, dtype("f8"), false, typed(Float64Array, values)];
  return instance("numpy.core.multiarray._reconstruct", state);
}

/**
 * A state dict of nested lists, all views of one storage.
 *
 * @param layout - Changes a tensor's [offset, shape, strides].
 */
export function torchFile(tensors, { legacy = false, layout = (given) => given } = {}) {
  const storage = [];
  const reference = code(write(["storage", named("torch.FloatStorage"), "7", "cpu", 0]), "Q");
  const entries = Object.entries(tensors).flatMap(([name, values]) => {
    const columns = values[0].length;
    const view = columns
      ? [storage.length, [values.length, columns], [columns, 1]]
      : [storage.length, [values.length], [1]];
    storage.push(...values.flat());
    return [name, call("torch._utils._rebuild_tensor_v2", reference, ...layout(view), false)];
  });
  const root = pickle(
    code(write(call("collections.OrderedDict")), "(", ...entries.map(write), "u"),
  );
  const data = typed(Float32Array, storage);
  if (!legacy) return zipSync({ "archive/data.pkl": root, "archive/data/7": data }, { level: 0 });
  const count = typed(BigInt64Array, [BigInt(storage.length)]);
  return join(pickle(1), pickle(1001), pickle({}), root, pickle(["7"]), count, data);
}
