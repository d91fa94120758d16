/** What `torch.save` writes of a state dict: a zip or, before PyTorch 1.6, one stream. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { folderOf, isZip, openZip, unpack } from "@ballast-rl/core-mdp/internal";
import { sizeOf } from "@ballast-rl/nn";
import { type NumericArray, requireSmall } from "../../policy/imported.js";
import { numbersIn } from "./numbers.js";
import { wholeNumbers } from "./numpy.js";
import { Call, damaged, Name, PERSISTENT, type Pickled, Unpickler } from "./unpickle.js";

const STORAGE_TYPES = new Map([
  ["torch.FloatStorage", "f4"],
  ["torch.DoubleStorage", "f8"],
  ["torch.LongStorage", "i8"],
]);
const MAX_RANK = 8;

/** Each tensor by name, copied out when it is asked for. */
export type StateDict = ReadonlyMap<string, () => NumericArray>;

interface Saved {
  readonly root: Pickled;
  /** By key. Tensors are views of these. */
  readonly storages: ReadonlyMap<string, Float64Array>;
}

export async function readStateDict(bytes: Uint8Array): Promise<StateDict> {
  const { root, storages } = isZip(bytes) ? await readArchive(bytes) : readStream(bytes);
  const items = root instanceof Call ? root.items : root;
  if (!(items instanceof Map)) throw damaged();
  // Views may overlap, so a small file could otherwise ask for much memory.
  let copied = 0;
  const copy = (tensor: Pickled): NumericArray => {
    const array = tensorOf(tensor, storages);
    copied += array.values.length;
    requireSmall(copied * Float32Array.BYTES_PER_ELEMENT, "Its network");
    return array;
  };
  return new Map([...items].map(([name, tensor]) => [textOf(name), () => copy(tensor)]));
}

async function readArchive(bytes: Uint8Array): Promise<Saved> {
  const archive = openZip(bytes);
  const folder = folderOf(archive, "data.pkl") ?? "";
  const pickles = new Unpickler(await unpack(archive, `${folder}data.pkl`));
  const root = pickles.next();
  const order = await archive.get(`${folder}byteorder`)?.();
  const littleEndian = new TextDecoder().decode(order) !== "big";
  const storages = new Map<string, Float64Array>();
  for (const [key, type] of storageTypes(pickles))
    storages.set(key, numbersIn(await unpack(archive, `${folder}data/${key}`), type, littleEndian));
  return { root, storages };
}

/** Five pickles (a magic number, a version, the system, the object, its keys), then the storages. */
function readStream(bytes: Uint8Array): Saved {
  const pickles = new Unpickler(bytes);
  const [, , , root, keys] = Array.from({ length: 5 }, () => pickles.next());
  if (!Array.isArray(keys)) throw damaged();
  const types = storageTypes(pickles);
  const storages = new Map<string, Float64Array>();
  let at = pickles.position;
  for (const key of keys.map(textOf)) {
    const type = textOf(types.get(key));
    const [count] = numbersIn(bytes.subarray(at, at + 8), "i8");
    const end = at + 8 + count * Number(type.slice(1));
    if (!(count >= 0 && end <= bytes.length)) throw damaged();
    storages.set(key, numbersIn(bytes.subarray(at + 8, end), type));
    at = end;
  }
  return { root, storages };
}

/** A reference is ("storage", its class, its key, …). */
function storageTypes({ references }: Unpickler): Map<string, string> {
  return new Map(
    references.map(({ args: [, kind, key] }) => {
      if (!(kind instanceof Name)) throw damaged();
      const type = STORAGE_TYPES.get(kind.path);
      if (!type) throw new InputError(`Weights in a ${quote(kind.path)} are not supported.`);
      return [textOf(key), type];
    }),
  );
}

function tensorOf(tensor: Pickled, storages: Saved["storages"]): NumericArray {
  if (!(tensor instanceof Call) || tensor.path !== "torch._utils._rebuild_tensor_v2")
    throw damaged();
  const [reference, ...layout] = tensor.args;
  if (!(reference instanceof Call) || reference.callee !== PERSISTENT) throw damaged();
  const storage = storages.get(textOf(reference.args[2]));
  const [[offset], shape, strides] = [[layout[0]], layout[1], layout[2]].map(wholeNumbers);
  const last = shape.reduce((at, length, axis) => at + (length - 1) * strides[axis], offset);
  if (!storage || shape.length > MAX_RANK) throw damaged();
  if (!(last < storage.length && sizeOf(shape) <= storage.length)) throw damaged();
  const values = new Float64Array(sizeOf(shape)).map((_, i) => {
    let at = offset;
    for (let axis = shape.length - 1, rest = i; axis >= 0; axis--) {
      at += (rest % shape[axis]) * strides[axis];
      rest = Math.floor(rest / shape[axis]);
    }
    return storage[at];
  });
  return { shape, values };
}

function textOf(value: Pickled | undefined): string {
  if (typeof value !== "string") throw damaged();
  return value;
}
