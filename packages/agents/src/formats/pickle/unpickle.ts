/** Python's pickles, of protocols 2 to 5, as inert data. Nothing that they name is looked up or called. */
import { InputError } from "@ballast-rl/core-mdp";

const MAX_INSTRUCTIONS = 500_000;
const MAX_NESTING = 200;

/** Lists, tuples and sets are all arrays. */
export type Pickled =
  null | boolean | number | string | Uint8Array | Pickled[] | Map<Pickled, Pickled> | Name | Call;

/** A class or a function, by its full name. */
export class Name {
  constructor(readonly path: string) {}
}

/** The object that Python would get by calling `callee`, then giving it `state` and `items`. */
export class Call {
  state: Pickled = null;
  readonly items = new Map<Pickled, Pickled>();

  constructor(
    readonly callee: Pickled,
    readonly args: readonly Pickled[],
  ) {}

  /** The callee's full name, or "" if it has none. */
  get path(): string {
    return this.callee instanceof Name ? this.callee.path : "";
  }
}

/** The callee of a reference to something stored outside the pickle. */
export const PERSISTENT = new Name("persistent");

/** A dictionary's entry, or an object's attribute. */
export function field(value: Pickled | undefined, key: string): Pickled | undefined {
  const fields = value instanceof Call ? value.state : value;
  return fields instanceof Map ? fields.get(key) : undefined;
}

/** The entries of a dictionary, ordered or not. Undefined for anything else. */
export function entriesOf(value: Pickled | undefined): Map<Pickled, Pickled> | undefined {
  if (value instanceof Map) return value;
  return value instanceof Call && value.path === "collections.OrderedDict"
    ? value.items
    : undefined;
}

/** Reads pickles one after another. */
export class Unpickler {
  /** Where the next one starts. */
  position = 0;
  /** Every reference so far to something stored outside. */
  readonly references: Call[] = [];
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #decoder = new TextDecoder();
  readonly #memo = new Map<number, Pickled>();
  #stack: Pickled[] = [];
  #outerStacks: Pickled[][] = [];

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  next(): Pickled {
    if (this.#bytes[this.position] !== 0x80)
      throw new InputError("It is damaged, or is not a pickle of protocol 2 or later.");
    this.#memo.clear();
    this.#stack = [];
    this.#outerStacks = [];
    for (let count = 0; count < MAX_INSTRUCTIONS; count++) {
      const opcode = this.#bytes[this.#advance(1)];
      if (opcode === 0x2e) return this.#pop(); // STOP
      const value = this.#literal(opcode);
      if (value !== undefined) this.#stack.push(value);
      else this.#operate(opcode);
    }
    throw new InputError(`A pickle in it has over ${MAX_INSTRUCTIONS} instructions, the limit.`);
  }

  /** The value that an instruction spells out, if it does. The names are those of `pickletools`. */
  #literal(opcode: number): Pickled | undefined {
    switch (opcode) {
      case 0x4e: // NONE
        return null;
      case 0x88: // NEWTRUE
      case 0x89: // NEWFALSE
        return opcode === 0x88;
      case 0x4b: // BININT1
        return this.#unsigned(1);
      case 0x4d: // BININT2
        return this.#unsigned(2);
      case 0x4a: // BININT
        return this.#view.getInt32(this.#advance(4), true);
      case 0x8a: // LONG1
        return this.#signed(this.#unsigned(1));
      case 0x47: // BINFLOAT
        return this.#view.getFloat64(this.#advance(8));
      case 0x8c: // SHORT_BINUNICODE
        return this.#decoder.decode(this.#counted(1));
      case 0x58: // BINUNICODE
        return this.#decoder.decode(this.#counted(4));
      case 0x43: // SHORT_BINBYTES
        return this.#counted(1);
      case 0x42: // BINBYTES
        return this.#counted(4);
      case 0x8e: // BINBYTES8
      case 0x96: // BYTEARRAY8
        return this.#counted(8);
      case 0x29: // EMPTY_TUPLE
      case 0x5d: // EMPTY_LIST
      case 0x8f: // EMPTY_SET
        return [];
      case 0x7d: // EMPTY_DICT
        return new Map();
      case 0x63: // GLOBAL
        return new Name(`${this.#line()}.${this.#line()}`);
      case 0x68: // BINGET
      case 0x6a: // LONG_BINGET
        return present(this.#memo.get(this.#unsigned(opcode === 0x68 ? 1 : 4)));
      default:
        return undefined;
    }
  }

  #operate(opcode: number): void {
    switch (opcode) {
      case 0x80: // PROTO
      case 0x95: // FRAME
        this.#advance(opcode === 0x80 ? 1 : 8);
        break;
      case 0x98: // READONLY_BUFFER
        break;
      case 0x28: // MARK
        if (this.#outerStacks.push(this.#stack) > MAX_NESTING)
          throw new InputError(`A pickle in it is nested over ${MAX_NESTING} deep, the limit.`);
        this.#stack = [];
        break;
      case 0x30: // POP
        this.#pop();
        break;
      case 0x31: // POP_MARK
        this.#popToMark();
        break;
      case 0x94: // MEMOIZE
        this.#memo.set(this.#memo.size, this.#top());
        break;
      case 0x71: // BINPUT
      case 0x72: // LONG_BINPUT
        this.#memo.set(this.#unsigned(opcode === 0x71 ? 1 : 4), this.#top());
        break;
      case 0x61: // APPEND
      case 0x65: // APPENDS
      case 0x90: // ADDITEMS
        this.#append(opcode === 0x61 ? this.#popSome(1) : this.#popToMark());
        break;
      case 0x73: // SETITEM
      case 0x75: // SETITEMS
        this.#setItems(opcode === 0x73 ? this.#popSome(2) : this.#popToMark());
        break;
      case 0x62: {
        // BUILD
        const [state, target] = [this.#pop(), this.#top()];
        if (target instanceof Call) target.state = state;
        break;
      }
      default: {
        // Combining may restore an outer stack, so it comes before the push.
        const value = this.#combine(opcode);
        this.#stack.push(value);
      }
    }
  }

  /** The value that an instruction makes of those on the stack. */
  #combine(opcode: number): Pickled {
    switch (opcode) {
      case 0x74: // TUPLE
      case 0x91: // FROZENSET
        return this.#popToMark();
      case 0x85: // TUPLE1
      case 0x86: // TUPLE2
      case 0x87: // TUPLE3
        return this.#popSome(opcode - 0x84);
      case 0x93: {
        // STACK_GLOBAL
        const [module, name] = this.#popSome(2);
        if (typeof module !== "string" || typeof name !== "string") throw damaged();
        return new Name(`${module}.${name}`);
      }
      case 0x52: // REDUCE
      case 0x81: // NEWOBJ
      case 0x92: {
        // NEWOBJ_EX
        const [callee, args] = this.#popSome(opcode === 0x92 ? 3 : 2);
        if (!Array.isArray(args)) throw damaged();
        return new Call(callee, args);
      }
      case 0x51: {
        // BINPERSID
        const id = this.#pop();
        const reference = new Call(PERSISTENT, Array.isArray(id) ? id : [id]);
        this.references.push(reference);
        return reference;
      }
      default:
        throw damaged();
    }
  }

  #append(values: readonly Pickled[]): void {
    const target = this.#top();
    for (const value of values) {
      if (Array.isArray(target)) target.push(value);
      else if (target instanceof Call) target.items.set(target.items.size, value);
      else throw damaged();
    }
  }

  #setItems(pairs: readonly Pickled[]): void {
    const target = this.#top();
    const items = target instanceof Call ? target.items : target;
    if (!(items instanceof Map)) throw damaged();
    for (let i = 0; i < pairs.length; i += 2) items.set(pairs[i], present(pairs[i + 1]));
  }

  #top(): Pickled {
    return present(this.#stack.at(-1));
  }

  #pop(): Pickled {
    return present(this.#stack.pop());
  }

  #popSome(count: number): Pickled[] {
    if (this.#stack.length < count) throw damaged();
    return this.#stack.splice(-count);
  }

  #popToMark(): Pickled[] {
    const values = this.#stack;
    this.#stack = present(this.#outerStacks.pop());
    return values;
  }

  /** Skips some bytes, and returns where they start. */
  #advance(length: number): number {
    if (length < 0 || this.position + length > this.#bytes.length) throw damaged();
    this.position += length;
    return this.position - length;
  }

  #take(length: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(length), this.position);
  }

  #counted(lengthBytes: number): Uint8Array {
    return this.#take(this.#unsigned(lengthBytes));
  }

  #unsigned(length: number): number {
    return this.#take(length).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  #signed(length: number): number {
    const bits = this.#take(length).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
    return Number(BigInt.asIntN(8 * length, bits));
  }

  #line(): string {
    const line = this.#take(this.#bytes.indexOf(0x0a, this.position) - this.position);
    this.#advance(1);
    return this.#decoder.decode(line);
  }
}

function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw damaged();
  return value;
}

export function damaged(): InputError {
  return new InputError("A pickle in it is cut short or damaged.");
}
