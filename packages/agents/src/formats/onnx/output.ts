/** Which of a model's outputs is its action. */
import { InputError, type Space } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { unitsOf } from "../../policy/spec.js";
import type { Chain } from "./chain.js";
import type { Opaque } from "./operands.js";

/** An output that depends on the observation. */
export interface Output {
  readonly name: string;
  readonly value: Chain | Opaque;
}

/** What exporters call the action, the surest first. */
const ACTION_NAMES = [/^actions?$/i, /^(action_?)?(mu|mean|logits|probs)$|^q_?values$/i];
/** A continuous action is none of these, though it may be as wide. */
const OTHER_NAME =
  /(^|[\W_])(values?|v|vf|q|critic|entropy|(log_?)?(std|sigma|var|probs?))([\W_]|$)/i;
const REMEDY = "Name the action's as the output option (--output NAME).";

/** The output that is `chosen`, or else the only one that its name and width leave. */
export function actionAmong(
  outputs: readonly Output[],
  space: Space | undefined,
  chosen: string | undefined,
): Chain {
  if (outputs.length === 0)
    throw new InputError("It has no output that depends on the observation.");
  const names = quoteSome(outputs.map(({ name }) => name));
  const candidates =
    chosen === undefined
      ? likeliest(outputs, space)
      : outputs.filter(({ name }) => name === chosen);
  if (chosen !== undefined && candidates.length === 0)
    throw new InputError(`It has no output ${quote(chosen)}. Its outputs are ${names}.`);
  if (candidates.length !== 1)
    throw new InputError(`It does not say which output is the action, of ${names}. ${REMEDY}`);
  const [{ value }] = candidates;
  if ("layers" in value) return value;
  throw new InputError(
    outputs.length > 1 ? `${value.reason} Its outputs are ${names}. ${REMEDY}` : value.reason,
  );
}

function likeliest(outputs: readonly Output[], space: Space | undefined): readonly Output[] {
  const possible = outputs.filter(({ name }) => space?.kind !== "box" || !OTHER_NAME.test(name));
  for (const pattern of ACTION_NAMES) {
    const named = possible.filter(({ name }) => pattern.test(name));
    if (named.length > 0) return named;
  }
  const fits = ({ value }: Output): boolean =>
    "layers" in value && (space ? value.width === unitsOf(space) : chooses(value));
  const open = possible.filter((output) => fits(output) || "reason" in output.value);
  // The first is then refused for its width.
  if (open.length === 0) return possible.slice(0, 1);
  const [first, ...rest] = open;
  const { value: action } = first;
  // Beside the action come its log probability, which is not traced, and scores that choose the same.
  // An output of one number could be a value, with the action among those that are not traced.
  const isRival = ({ value }: Output): boolean =>
    !("layers" in action) ||
    ("layers" in value ? value.layers !== action.layers : action.width === 1);
  return [first, ...rest.filter(isRival)];
}

export function chooses({ softmax, argmax }: Chain): boolean {
  return Boolean(softmax || argmax);
}
