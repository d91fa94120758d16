import { Objective, UNREACHABLE } from "../../assembly/codes.js";
import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { hasActions } from "../mdp/mdp.js";
import { type StationaryTable, tableOf } from "../mdp/policy-table.js";
import type { Backup, TransitionSink } from "./backup.js";
import type { Address, Host, Kernel } from "./kernel.js";
import type { BellmanProblem, BuiltInOperator } from "./problem.js";

/** Rewards that are needed only for their means pass through a window of about this many. */
const WINDOW = 2 ** 15;

/** A problem that is loaded into a kernel. Unless its operator is built in, the kernel calls back here. */
export class Engine implements Host {
  readonly kernel: Kernel;
  readonly problem: BellmanProblem;

  readonly #values: Address;
  readonly #rewarded: boolean;
  readonly #sink: TransitionSink;
  /** The copy of the values that backups read, since growth detaches any view of the kernel's. */
  #mirror: Float64Array = new Float64Array(0);
  readonly #backups = new Map<string, Backup>();
  #backup!: Backup;
  #policy: Float64Array | undefined;
  #heldPolicy: Address = 0;
  #pairAction: Address = 0;
  #actions: Address = 0;

  /** @param start - Values for the states that are neither terminal nor targets. */
  constructor(kernel: Kernel, problem: BellmanProblem, discount: number, start?: Float64Array) {
    const { mdp, criterion, builtIn } = problem;
    const { exports } = kernel;
    this.kernel = kernel;
    this.problem = problem;
    this.#rewarded = criterion !== "reach";
    this.#sink = { add: exports.addTransition };
    kernel.host = this;

    const graph = [mdp.pairStart, mdp.rowStart, mdp.successor].map((a) => kernel.storeInts(a));
    exports.loadGraph(mdp.stateCount, graph[0], graph[1], graph[2]);
    const objective = { reach: Objective.Reach, "reach-reward": Objective.ReachReward }[
      criterion as string
    ];
    this.#values = exports.loadObjective(objective ?? Objective.Sum, problem.agent);
    for (let state = 0; start && state < mdp.stateCount; state++)
      if (!hasActions(mdp, state)) start[state] = 0;
    if (start) kernel.floats(this.#values, mdp.stateCount).set(start);
    const { avoided, targets } = problem;
    exports.fixAll(kernel.storeInts(avoided), avoided.length, this.#rewarded ? UNREACHABLE : 0);
    exports.fixAll(kernel.storeInts(targets), targets.length, this.#rewarded ? 0 : 1);

    if (builtIn) this.#loadBuiltIn(builtIn);
    else this.#loadBackup(discount);
  }

  values(): Float64Array {
    return this.kernel.floats(this.#values, this.problem.mdp.stateCount).slice();
  }

  /** Holds the agent to these probabilities of pairs. */
  hold(policy: Float64Array): void {
    if (!this.problem.builtIn) {
      this.#policy = policy;
      for (const backup of this.#backups.values()) backup.policy.set(policy);
      return;
    }
    this.#heldPolicy ||= this.kernel.exports.allocate(policy.length, 8);
    this.kernel.floats(this.#heldPolicy, policy.length).set(policy);
    this.kernel.exports.hold(this.#heldPolicy);
  }

  /** The actions that the latest backups chose. */
  policy(): StationaryTable {
    const { kernel, problem } = this;
    const { mdp } = problem;
    if (!problem.builtIn) return tableOf(mdp, this.#backup.policy);
    this.#pairAction ||= kernel.storeInts(mdp.pairAction);
    this.#actions ||= kernel.exports.allocate(mdp.stateCount, 4);
    kernel.exports.writeActions(this.#pairAction, this.#actions);
    return { kind: "deterministic", actions: kernel.ints(this.#actions, mdp.stateCount).slice() };
  }

  /** Settles the states whose value is certain. The choices that make it so stay in the policy. */
  settleCertain(): void {
    const main = this.#backup;
    this.kernel.exports.settleCertain();
    main?.policy.set(this.#backup.policy);
  }

  #loadBuiltIn(operator: BuiltInOperator): void {
    const { kernel } = this;
    const { exports } = kernel;
    const { mdp } = this.problem;
    const weights = kernel.storeFloats("lower" in operator ? operator.lower : mdp.probability);
    if (operator.kind === "nominal") {
      if (this.#rewarded) this.#streamRewards(weights);
      exports.loadNominal(weights);
      return;
    }
    const reward = this.#rewarded ? kernel.storeFloats(mdp.reward) : 0;
    if (reward) exports.summariseRewards(weights, reward, 0, mdp.pairCount);
    if (operator.kind === "intervals") {
      exports.loadIntervals(operator.nature, reward, weights, kernel.storeFloats(operator.upper));
      return;
    }
    const { nature, radius, seesZeros } = operator;
    const [forAll, byPair] =
      typeof radius === "number" ? [radius, 0] : [0, kernel.storeFloats(radius)];
    exports.loadL1(nature, reward, weights, forAll, byPair, seesZeros);
  }

  #streamRewards(probability: Address): void {
    const { kernel } = this;
    const { pairCount, transitionCount, rowStart, reward } = this.problem.mdp;
    const stride = Math.ceil((WINDOW * pairCount) / transitionCount);
    let window = 0;
    for (let first = 0, room = 0; first < pairCount; first += stride) {
      const end = Math.min(first + stride, pairCount);
      const rewards = reward.subarray(rowStart[first], rowStart[end]);
      if (rewards.length > room) {
        room = 2 * rewards.length;
        window = kernel.exports.allocate(room, 8);
      }
      kernel.floats(window, rewards.length).set(rewards);
      kernel.exports.summariseRewards(probability, window, first, end);
    }
  }

  #loadBackup(discount: number): void {
    this.#mirror = this.values();
    this.useBackup(discount, Number(this.#rewarded));
    const { local = false, responsive, precision, rewardRange } = this.#backup;
    this.kernel.exports.setRewardRange(Math.min(0, rewardRange[0]), Math.max(0, rewardRange[1]));
    this.kernel.exports.loadHost(local, responsive, precision);
  }

  useBackup(discount: number, rewarded: number): void {
    const key = `${discount} ${rewarded}`;
    let backup = this.#backups.get(key);
    if (!backup) {
      backup = this.problem.backup(discount, rewarded === 1);
      if (this.#policy) backup.policy.set(this.#policy);
      this.#backups.set(key, backup);
    }
    this.#backup = backup;
  }

  setValue(state: number, value: number): void {
    this.#mirror[state] = value;
  }

  chooseMyopically(): void {
    if (!this.#policy) this.#backup.chooseMyopically();
  }

  read(steady: number): void {
    this.#backup.read(this.#mirror, steady === 1);
  }

  improve(state: number): number {
    return this.#policy ? this.#backup.evaluate(state) : this.#backup.improve(state);
  }

  evaluate(state: number): number {
    return this.#backup.evaluate(state);
  }

  emit(state: number): void {
    this.#backup.emit(state, this.#sink);
  }

  spend(errorBound: number): boolean {
    this.problem.budget.spend(errorBound);
    return this.problem.budget.exhausted;
  }

  refuseUnbounded(state: number, sense: number): never {
    throw new InputError(
      `The total reward is unbounded: from state ${quote(this.problem.mdp.stateIds[state])} an ` +
        `episode never terminates, and ${sense > 0 ? "gains" : "loses"} for ever. A task that goes ` +
        "on for ever calls for the average criterion (reward per step): use --criterion average, " +
        "or solveAverage. If it should end, give it a terminal state or a target.",
    );
  }
}
