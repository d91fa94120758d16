/** Which of a model's outputs is its action. */
import { InputError, isContinuous, type Space } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { actionUnitsOf } from "../../../policy/spec.js";
import { type Action, actionOf } from "./action.js";
import type { Program } from "./program.js";
import type { Traced, Untraced } from "./trace.js";
import { sameNumbers } from "./values.js";

export interface Output<Value = Traced> {
  readonly name: string;
  readonly value: Value;
}

type Candidate = Output<Action | Untraced>;

/** What exporters call the action, the surest first. */
const ACTION_NAMES = [/^actions?$/i, /^(action_?)?(mu|mean|logits|probs)$|^q_?values$/i];
/** A continuous action is none of these, though it may be as wide. */
const OTHER_NAME =
  /(^|[\W_])(values?|v|vf|q|critic|entropy|(log_?)?(std|sigma|var|probs?))([\W_]|$)/i;
const REMEDY = "Name the action's as the output option (--output NAME).";

/** The output that is `chosen`, or else the only one that its name and width leave. */
export function actionAmong(
  given: readonly Output[],
  program: Program,
  { batch, space, chosen }: { batch: number; space: Space | undefined; chosen: string | undefined },
): Action {
  const outputs = given.flatMap(({ name, value }): Candidate[] => {
    if ("reason" in value) return [{ name, value }];
    const varies = value.traced && value.values.some((id) => id >= 0);
    return varies ? [{ name, value: actionOf(value, program, batch, space) }] : [];
  });
  if (outputs.length === 0)
    throw new InputError("It has no output that depends on the observation.");
  const names = quoteSome(outputs.map(({ name }) => name));
  const candidates =
    chosen === undefined
      ? likeliest(outputs, space, program)
      : outputs.filter(({ name }) => name === chosen);
  if (chosen !== undefined && candidates.length === 0)
    throw new InputError(`It has no output ${quote(chosen)}. Its outputs are ${names}.`);
  if (candidates.length !== 1)
    throw new InputError(`It does not say which output is the action, of ${names}. ${REMEDY}`);
  const [{ value }] = candidates;
  if ("ids" in value) return value;
  throw new InputError(
    outputs.length > 1 ? `${value.reason} Its outputs are ${names}. ${REMEDY}` : value.reason,
  );
}

function likeliest(
  outputs: readonly Candidate[],
  space: Space | undefined,
  program: Program,
): readonly Candidate[] {
  const possible = outputs.filter(
    ({ name }) => !(space && isContinuous(space) && OTHER_NAME.test(name)),
  );
  for (const pattern of ACTION_NAMES) {
    const named = possible.filter(({ name }) => pattern.test(name));
    if (named.length > 0) return named;
  }
  const fits = ({ ids, ending }: Action): boolean =>
    space ? ids.length === actionUnitsOf(space) : ending !== undefined;
  const open = possible.filter(({ value }) => "reason" in value || fits(value));
  // The first is then refused for its width.
  if (open.length === 0) return possible.slice(0, 1);
  const [first, ...rest] = open;
  const { value: action } = first;
  if ("reason" in action) return open;
  if (first === outputs[0] && isGaussianMean(action, program)) return [first];
  // Beside the action come its deviation, its log probability, and scores that choose the same.
  // An output of one number could be a value, with the action among the others.
  const isRival = ({ value }: Candidate): boolean =>
    "reason" in value || program.makers[value.ids[0]]?.step.kind === "Exp"
      ? action.ids.length === 1
      : !sameNumbers(value.ids, action.ids);
  return [first, ...rest.filter(isRival)];
}

/** Stable-Baselines3 gives the action's log density too, in which it is subtracted from itself. */
function isGaussianMean({ ids }: Action, program: Program): boolean {
  return program.nodes.some(
    ({ step, inputs }) => step.kind === "Sub" && inputs.every((input) => sameNumbers(input, ids)),
  );
}
