import type { Objective } from "../../assembly/codes.js";
import base64 from "../../build/kernels.wasm";
import { InputError } from "../errors.js";
import type { Sense } from "./backup.js";

/** A place in the kernel's memory, in bytes. 0 is none. */
export type Address = number;
type Flag = boolean;
type Variable = { readonly value: number };

/** What `assembly/index.ts` exports. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  reset(): void;
  allocate(count: number, width: number): Address;
  loadGraph(states: number, pairStart: Address, rowStart: Address, successor: Address): void;
  /** Returns the address of the values. */
  loadObjective(objective: Objective, agent: Sense): Address;
  fixAll(states: Address, count: number, value: number): void;
  summariseRewards(probability: Address, rewards: Address, firstPair: number, end: number): void;
  setRewardRange(low: number, high: number): void;
  loadHost(local: Flag, responsive: Flag, precision: number): void;
  loadNominal(probability: Address): void;
  loadIntervals(nature: Sense, reward: Address, lower: Address, upper: Address): void;
  loadL1(
    nature: Sense,
    reward: Address,
    probability: Address,
    radius: number,
    radii: Address,
    seesZeros: Flag,
  ): void;
  hold(policy: Address): void;
  useOperator(discount: number, rewarded: Flag, stipend: number): void;
  addTransition(successor: number, probability: number): void;
  decompose(split: Flag, discounted: Flag): void;
  settleCertain(): void;
  solve(discount: number, tolerance: number, lenient: Flag, plainly: Flag, cold: Flag): void;
  solveChain(discount: number, b: Address, x: Address, accuracy: number, maxRounds: number): void;
  beginInduction(): void;
  stepBack(): number;
  writeActions(pairAction: Address, actions: Address): void;
  readonly lowestReward: Variable;
  readonly errorBound: Variable;
  readonly provable: Variable;
  readonly below: Variable;
  readonly above: Variable;
  readonly order: Variable;
  readonly unknownCount: Variable;
  readonly certain: Variable;
  readonly certainCount: Variable;
  readonly cyclic: Variable;
  readonly cyclicCount: Variable;
  readonly maximisersWitness: Variable;
  readonly minimisersWitness: Variable;
  readonly witnessCount: Variable;
}

/** What `assembly/host.ts` imports. Flags arrive as 0 or 1. */
export interface Host {
  useBackup(discount: number, rewarded: number): void;
  setValue(state: number, value: number): void;
  chooseMyopically(): void;
  read(steady: number): void;
  improve(state: number): number;
  evaluate(state: number): number;
  emit(state: number): void;
  spend(errorBound: number): boolean;
  refuseUnbounded(state: number, sense: number): never;
}

let compiled: WebAssembly.Module | undefined;
/** Fresh memory is slow to touch, so the next solve gets this unless it was collected. No result depends on that. */
let idle: WeakRef<Kernel> | undefined;

/** An instance of the solver in `assembly/`, with a memory of its own. */
export class Kernel {
  readonly exports: Exports;
  host = {} as Host;

  constructor() {
    compiled ??= compile();
    const host: Host & { refuseSize(): never } = {
      useBackup: (discount, rewarded) => this.host.useBackup(discount, rewarded),
      setValue: (state, value) => this.host.setValue(state, value),
      chooseMyopically: () => this.host.chooseMyopically(),
      read: (steady) => this.host.read(steady),
      improve: (state) => this.host.improve(state),
      evaluate: (state) => this.host.evaluate(state),
      emit: (state) => this.host.emit(state),
      spend: (errorBound) => this.host.spend(errorBound),
      refuseUnbounded: (state, sense) => this.host.refuseUnbounded(state, sense),
      refuseSize() {
        throw new InputError("The model is too large: a solver can use at most 4 GB of memory.");
      },
    };
    const instance = new WebAssembly.Instance(compiled, { host: { ...host } });
    this.exports = instance.exports as unknown as Exports;
  }

  /** A view that lasts until the kernel next allocates. */
  floats(address: Address, count: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address >>> 0, count);
  }

  ints(address: Address, count: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address >>> 0, count);
  }

  storeFloats(array: ArrayLike<number>): Address {
    const address = this.exports.allocate(array.length, 8);
    this.floats(address, array.length).set(array);
    return address;
  }

  storeInts(array: ArrayLike<number>): Address {
    const address = this.exports.allocate(array.length, 4);
    this.ints(address, array.length).set(array);
    return address;
  }
}

function compile(): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** Lends an empty kernel. A backup or a progress callback may borrow another meanwhile. */
export function withKernel<Result>(use: (kernel: Kernel) => Result): Result {
  const kernel = idle?.deref() ?? new Kernel();
  idle = undefined;
  kernel.exports.reset();
  try {
    return use(kernel);
  } finally {
    kernel.host = {} as Host;
    idle = new WeakRef(kernel);
  }
}
