import * as v from "valibot";
import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { requireDistribution } from "../mdp/distribution.js";
import { canonicalId } from "../mdp/mdp.js";
import { TOTAL_HEADINGS, TRACKS_TOTAL, type TrackingPolicy } from "../mdp/tracking-policy.js";
import { type OptionsOf, option, parseOptions } from "../options.js";
import { formatOptions } from "../read/read-model.js";
import { REPEATED, readRows } from "../read/side-tables/rows.js";
import type { Source } from "../text/source.js";
import { COLUMNS } from "../text/vocabulary.js";
import { type Feature, requireEdges } from "./features.js";
import { type ActionTable, TabularPolicy } from "./tabular-policy.js";

const POLICY_COLUMNS = {
  step: {
    names: [...COLUMNS.step.names, "time", "t"],
    doubtful: ["stage", "period", "epoch"],
    numeric: true,
    optional: true,
  },
  state: COLUMNS.state,
  action: COLUMNS.action,
  probability: { ...COLUMNS.probability, optional: true },
  features: { names: ["features"], optional: true },
  reward: {
    names: [TOTAL_HEADINGS.reward],
    doubtful: ["reward_so_far", "return_so_far", "earned"],
    rival: "cost",
    numeric: true,
    optional: true,
  },
  cost: {
    names: [TOTAL_HEADINGS.cost],
    doubtful: ["cost_so_far", "spent"],
    rival: "reward",
    numeric: true,
    optional: true,
  },
} as const;

const policyFileOptions = {
  name: option(v.string("a name"), undefined, "The policy's name in messages."),
  decimal: formatOptions.decimal,
  fallback: option(
    v.union([v.string(), v.number()], "an action's id"),
    undefined,
    "The action for a state that the policy lacks. Without one, current practice decides.",
  ),
};
const featuresSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.array(v.tupleWithRest([v.string()], v.number())),
  v.nonEmpty(),
);

/** Stands for the step of a row that has none, and so covers all later ones. */
const LATER = Infinity;

/**
 * Reads a policy from a table of `state`, `action` and perhaps `probability` and `step`, as `--out`
 * writes it. To read from disk, use `loadTabularPolicy` from `/node`.
 *
 * @throws InputError naming the line at fault, and the remedy.
 * @example
 * await readTabularPolicy("state,action\nworn,service");
 */
export function readTabularPolicy(
  source: Source,
  options: OptionsOf<typeof policyFileOptions> = {},
): Promise<TabularPolicy> {
  return readPolicyRows(source, options, () => {
    throw new InputError(TRACKS_TOTAL);
  });
}

/** A row that applies only from some total so far. Its step is Infinity if it has none. */
export interface Switch {
  readonly step: number;
  readonly state: string;
  readonly action: string;
  readonly paid: TrackingPolicy["paid"];
  readonly from: number;
}

/** The policy of the rows that apply at any total. The others go to `onSwitch`. */
export async function readPolicyRows(
  source: Source,
  options: OptionsOf<typeof policyFileOptions>,
  onSwitch: (row: Switch) => void,
): Promise<TabularPolicy> {
  const { name = "The policy", decimal, fallback } = parseOptions(policyFileOptions, options);
  const byStep = new Map<number, Map<string, Map<string, number>>>();
  let coding = "";
  await readRows(source, POLICY_COLUMNS, { name, decimal }, (table, at) => {
    const step = table.text(at.step) === "" ? LATER : table.number(at.step);
    const [state, action] = [at.state, at.action].map((cell) => canonicalId(table.id(cell)));
    const states = byStep.get(step) ?? new Map<string, Map<string, number>>();
    const actions = states.get(state) ?? new Map<string, number>();
    const probability = at.probability < 0 ? 1 : table.number(at.probability);
    byStep.set(step, states);
    if (at.reward >= 0 && at.cost >= 0)
      throw new InputError("a policy tracks the reward or the cost, not both. Remove one column.");
    const paid = at.cost >= 0 ? "cost" : "reward";
    if (table.text(at[paid]) !== "") {
      if (probability !== 1) throw new InputError("a row with a total must have probability 1.");
      return onSwitch({ step, state, action, paid, from: table.number(at[paid]) });
    }
    if (actions.has(action)) throw new InputError(REPEATED);
    states.set(state, actions.set(action, probability));
    const own = table.text(at.features);
    coding ||= own;
    if (own !== "" && own !== coding)
      throw new InputError("its features differ from an earlier line's. A policy has one set.");
  });

  function tableAt(step: number): ActionTable {
    const states = byStep.get(step);
    if (!states && step !== LATER)
      throw new InputError(`${name} has no rows for step ${step}. Steps count from 0.`);
    return new Map(
      Array.from(states ?? [], ([state, actions]) => {
        const shares = Float64Array.from(actions.values());
        requireDistribution(() => `${name}, state ${quote(state)}`, shares);
        const taken = [...actions.keys()].map((action, i) => [action, shares[i]] as const);
        return [state, Object.fromEntries(taken.filter(([, share]) => share > 0))];
      }),
    );
  }
  const length = byStep.size - Number(byStep.has(LATER));
  const steps = Array.from({ length }, (_, step) => tableAt(step));
  const features = coding === "" ? undefined : featuresOf(coding, name);
  return new TabularPolicy(tableAt(LATER), { steps, features, fallback });
}

function featuresOf(coding: string, name: string): Feature[] {
  const { success, output } = v.safeParse(featuresSchema, coding);
  if (!success)
    throw new InputError(
      `${name}: the features ${quote(coding)} are not a list such as [["ward"],["lactate",2,4]].`,
    );
  return output.map(([column, ...edges]) => {
    requireEdges(column, edges);
    return edges.length > 0 ? { column, edges } : { column };
  });
}
