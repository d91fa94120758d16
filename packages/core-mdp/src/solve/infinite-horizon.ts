import { PROGRESS, UNREACHABLE } from "../../assembly/codes.js";
import { InputError } from "../errors.js";
import { hasActions } from "../mdp/mdp.js";
import type { Sense } from "./backup.js";
import { Engine } from "./engine.js";
import { withKernel } from "./kernel.js";
import { type BellmanProblem, type BellmanResult, toleranceFor, type Witness } from "./problem.js";

interface Settings {
  readonly discount: number;
  /** The probabilities of pairs, if the agent is held to them. */
  readonly policy: Float64Array | undefined;
  readonly warmStart: Float64Array | undefined;
  /** Whether to use plain value iteration, on all states at once. */
  readonly plainly: boolean;
}

/** What is kept of a solve, to see again what the players chose. `assembly/proof.ts` has the layout. */
interface Trace {
  readonly order: Int32Array;
  readonly cyclic: Int32Array;
  readonly certain: Int32Array;
  readonly maximisers: Float64Array;
  readonly minimisers: Float64Array;
}

/** Solves every criterion that has no horizon. */
export function solveByComponents(problem: BellmanProblem, settings: Settings): BellmanResult {
  const { mdp, criterion, tolerance, lenient } = problem;
  const { discount, policy, warmStart, plainly } = settings;
  return withKernel((kernel) => {
    const { exports } = kernel;
    const engine = new Engine(kernel, problem, discount, warmStart);
    if (policy) engine.hold(policy);
    if (criterion === "reach-reward" && exports.lowestReward.value < 0) {
      throw new InputError(
        `The reach-reward criterion needs rewards of 0 or more, not ${exports.lowestReward.value}. ` +
          "Write costs as positive numbers and minimise, or use total with the same target.",
      );
    }
    exports.decompose(!plainly, discount < 1);
    if (criterion.startsWith("reach")) engine.settleCertain();
    exports.solve(discount, tolerance, lenient, plainly, !warmStart);

    const floats = ({ value }: { value: number }, count: number): Float64Array =>
      kernel.floats(value, count).slice();
    const ints = ({ value }: { value: number }, count: number): Int32Array =>
      kernel.ints(value, count).slice();
    const values = engine.values();
    const maximisers = floats(exports.maximisersWitness, exports.witnessCount.value);
    const trace: Trace = {
      order: ints(exports.order, exports.unknownCount.value),
      cyclic: ints(exports.cyclic, exports.cyclicCount.value),
      certain: ints(exports.certain, exports.certainCount.value),
      maximisers,
      minimisers: discount < 1 ? maximisers : floats(exports.minimisersWitness, maximisers.length),
    };
    return {
      values,
      policy: engine.policy(),
      errorBound: exports.errorBound.value,
      tolerance: toleranceFor(problem, exports.provable.value, values),
      ...(discount === 1 && {
        bounds: {
          lower: floats(exports.below, mdp.stateCount),
          upper: floats(exports.above, mdp.stateCount),
        },
      }),
      *witnesses(sense) {
        yield* componentWitnesses(trace, values, sense);
        yield* certainWitnesses(problem, trace.certain);
      },
    };
  });
}

/** Each component was solved at the final values of those that it leads to. */
function* componentWitnesses(trace: Trace, solved: Float64Array, sense: Sense): Iterable<Witness> {
  const { order, cyclic } = trace;
  const own = sense > 0 ? trace.maximisers : trace.minimisers;
  const values = solved.map((value) => Math.min(value, UNREACHABLE));
  let done = 0;
  for (let i = 0, next = 0; i < cyclic.length; i += 2) {
    if (done < cyclic[i]) yield { values, states: order.subarray(done, cyclic[i]) };
    done = cyclic[i + 1];
    const states = order.subarray(cyclic[i], done);
    for (const state of states) values[state] = own[next++];
    yield { values, states };
    for (const state of states) values[state] = solved[state];
  }
  if (done < order.length) yield { values, states: order.subarray(done) };
}

/** The marks at which `assembly/undiscounted/almost-sure.ts` settled each state. */
function* certainWitnesses(problem: BellmanProblem, certain: Int32Array): Iterable<Witness> {
  if (certain.length === 0) return;
  const { mdp, criterion, targets, avoided } = problem;
  const reach = criterion === "reach";
  const [won, lost] = reach ? [PROGRESS, -UNREACHABLE] : [-PROGRESS, UNREACHABLE];
  const values = new Float64Array(mdp.stateCount).map((_, state) =>
    reach || !hasActions(mdp, state) ? lost : won,
  );
  for (const state of avoided) values[state] = lost;
  for (const state of targets) values[state] = won;
  if (reach) for (const state of certain) values[state] = 0;

  let states: number[] = [];
  for (const entry of certain) {
    states.push(entry < 0 ? ~entry : entry);
    if (entry < 0) continue;
    for (const state of states) values[state] = 0;
    yield { values, states };
    for (const state of states) values[state] = reach ? won : lost;
    states = [];
  }
}
