/** Which columns of a table hold the vectors. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote, quoteSome, simplifyHeading } from "@ballast-rl/core-mdp/internal";

export interface VectorColumns {
  /** The headings of the observation's columns. @defaultValue Those that begin with obs, observation or state. */
  readonly observations?: readonly string[] | undefined;
  /** @defaultValue "action", or else those that begin with it. */
  readonly actions?: readonly string[] | undefined;
}

export type Layout = Record<"observations" | "actions" | "successors", readonly string[]>;

const OBSERVATION = /^(?:observations?|obs|states?(?:[\W_]*features?)?|[so](?=[\W_]*\d))(?![a-z])/i;
const ACTION = /^(?:actions?|act|a(?=[\W_]*\d))(?![a-z])/i;
const NEXT = /^next[\W_]*|[\W_]+next(?![a-z])/i;

/** What follows a prefix, such as the 3 of obs_3, or nothing if the heading lacks the prefix. */
function suffixOf(heading: string, prefix: RegExp): string | undefined {
  return prefix.test(heading) ? simplifyHeading(heading.replace(prefix, "")) : undefined;
}

/** Numbered columns go by their numbers, wherever they stand: obs_10 follows obs_9. */
function beginningWith(headings: readonly string[], prefix: RegExp): string[] {
  const found = headings.filter((heading) => prefix.test(heading));
  const numberOf = (heading: string): number => Number(suffixOf(heading, prefix));
  const numbered = found.filter((heading) => Number.isInteger(numberOf(heading)));
  return numbered.length > 0 && (prefix === ACTION || numbered.length === found.length)
    ? numbered.sort((a, b) => numberOf(a) - numberOf(b))
    : found;
}

export function layoutOf(headings: readonly string[], chosen: VectorColumns): Layout {
  const later = headings.filter((heading) => NEXT.test(heading));
  const present = headings.filter((heading) => !NEXT.test(heading));
  function columnsOf(role: keyof VectorColumns, prefix: RegExp, example: string): string[] {
    const columns =
      chosen[role]?.map((name) => {
        const found = headings.find(
          (heading) => simplifyHeading(heading) === simplifyHeading(name),
        );
        if (found) return found;
        throw new InputError(`It has no column ${quote(name)}. It has ${quoteSome(headings, 12)}.`);
      }) ?? beginningWith(present, prefix);
    if (columns.length > 0) return columns;
    throw new InputError(
      `It has no columns of ${role}, only ${quoteSome(headings, 12)}. Call them ${example} and so on, or say which they are.`,
    );
  }
  const observations = columnsOf("observations", OBSERVATION, "obs_0, obs_1");
  const actions = columnsOf("actions", ACTION, "action, or action_0, action_1");

  const keyOf = (heading: string): string =>
    suffixOf(heading, OBSERVATION) ?? simplifyHeading(heading);
  const successors = observations.map((heading) =>
    later.find((next) => keyOf(next.replace(NEXT, "")) === keyOf(heading)),
  );
  const lacking = observations.filter((_, i) => !successors[i]);
  if (lacking.length > 0 && lacking.length < observations.length)
    throw new InputError(
      `It has some columns of next observations, but none for ${quoteSome(lacking)}.`,
    );
  return { observations, actions, successors: successors.filter((next) => next !== undefined) };
}

/** Columns that are not one numbered family may have been caught by their prefix alone, so they are named. */
export function notesOn({ observations }: Layout): string[] {
  const stems = new Set(observations.map((heading) => heading.replace(/\d+/, "")));
  return stems.size > 1 ? [`the observation is the columns ${quoteSome(observations, 20)}`] : [];
}
