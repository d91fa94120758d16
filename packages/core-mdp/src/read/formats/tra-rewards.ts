import { InputError } from "../../errors.js";
import { fileName, quote } from "../../format.js";
import { transitionProblem } from "../../mdp/assemble.js";
import { findPair, findTransition, type Mdp } from "../../mdp/mdp.js";
import { LineProblem } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import type { Text } from "../../text/source.js";
import { sum } from "../../vectors.js";
import { chooseRewards, type Reading } from "../model.js";
import { forEachEntry, type Heading } from "./entries.js";
import { type ExplicitModel, parseIndex } from "./explicit.js";

const REWARDS = /\.(?:([st])rew|(s)tate\.rew|(t)rans\.rew)(?:\.gz)?$/i;

/** The files of one reward structure. */
export interface RewardFiles {
  readonly names: readonly string[];
  readonly ofStates: Text | undefined;
  readonly ofTransitions: Text | undefined;
}

/** The probabilities of transitions that join the same two states, as those of different actions in a Markov chain do. */
export type Parallels = ReadonlyMap<string, readonly number[]>;

export function chooseRewardFiles(
  model: Text,
  companions: readonly Text[],
  reading: Reading,
): RewardFiles {
  const files = companions.filter(({ name }) => REWARDS.test(name));
  const names = [...new Set(files.map((file) => structureName(file, model)))];
  const chosen = names[chooseRewards(names, reading)];
  const [ofStates, ofTransitions] = ["s", "t"].map((kind) => {
    const [first, second] = files.filter(
      (file) =>
        structureName(file, model) === chosen &&
        REWARDS.exec(file.name)?.slice(1).join("").toLowerCase() === kind,
    );
    if (!second) return first;
    throw new InputError(
      `${first.name} and ${second.name} both hold the rewards ${quote(chosen)}. Name one after the model.`,
    );
  });
  return { names, ofStates, ofTransitions };
}

/** The name in a reward file's comment, or else what its file name adds to the model's. */
function structureName({ head, name }: Text, model: Text): string {
  const comment = /^#\s*Reward structure:?\s*"([^"]+)"/m.exec(
    new TextDecoder().decode(head.subarray(0, 1024)),
  );
  const stem = fileName(model.name.replace(/\.tra(\.gz)?$/i, ""));
  const own = fileName(name.replace(REWARDS, ""));
  const added = own.startsWith(stem)
    ? own.slice(stem.length).replace(/^\./, "")
    : /\d*$/.exec(own)?.[0];
  return comment?.[1] ?? (added || "reward");
}

/** Visits each entry's indices and reward. Storm's files have no heading, and take the model's. */
async function forEachReward(
  text: Text,
  model: ExplicitModel,
  { hasChoices }: Heading,
  width: number,
  visit: (words: readonly string[], reward: number) => void,
): Promise<void> {
  const { states } = await forEachEntry(
    text,
    (words) => {
      if (words.length !== width)
        throw new LineProblem(`expected ${width} numbers, not ${words.length}.`);
      const reward = parseNumber(words[width - 1], "reward");
      const problem = transitionProblem(0, 0, reward);
      if (problem) throw new LineProblem(problem);
      visit(words, reward);
    },
    /\.rew(\.gz)?$/i.test(text.name) ? { hasChoices } : undefined,
  );
  if (states !== undefined && states !== model.stateCount)
    throw new InputError(
      `${text.name} is for ${states} states, but the model has ${model.stateCount}.`,
    );
}

const REPEATED = "an earlier line gives this reward too. Remove one of them.";

export async function readStateRewards(
  text: Text,
  model: ExplicitModel,
  heading: Heading,
): Promise<Map<number, number>> {
  const rewards = new Map<number, number>();
  await forEachReward(text, model, heading, 2, ([word], reward) => {
    const state = model.parseState(word);
    if (rewards.has(state)) throw new LineProblem(REPEATED);
    rewards.set(state, reward);
  });
  return rewards;
}

/** Parallel transitions are one in the model, and pay the mean of their rewards. */
export async function addTransitionRewards(
  text: Text,
  model: ExplicitModel,
  heading: Heading,
  mdp: Mdp,
  parallels: Parallels,
): Promise<void> {
  const given = new Uint8Array(mdp.transitionCount);
  const shared = new Map<string, { transition: number; rewards: number[] }>();
  await forEachReward(text, model, heading, heading.hasChoices ? 4 : 3, (words, reward) => {
    const state = model.parseState(words[0]);
    const choice = heading.hasChoices ? parseIndex(words[1], "choice") : 0;
    const next = model.parseState(words[words.length - 2], "next state");
    const pair = findPair(mdp, state, choice);
    const transition = pair < 0 ? -1 : findTransition(mdp, pair, next);
    if (transition < 0)
      throw new LineProblem("the model has no such transition. Export both files together.");
    const key = parallels.size > 0 ? `${state} ${choice} ${next}` : "";
    if (parallels.has(key)) {
      if (!shared.get(key)?.rewards.push(reward))
        shared.set(key, { transition, rewards: [reward] });
    } else if (given[transition]++ > 0) {
      throw new LineProblem(REPEATED);
    } else {
      mdp.reward[transition] += reward;
    }
  });

  for (const [key, { transition, rewards }] of shared) {
    const probabilities = parallels.get(key) ?? [];
    // Rewards of 0 are left out of the file, so fewer rewards than transitions may belong to any of them.
    const even = probabilities.every((p) => p === probabilities[0]);
    if (rewards.length > probabilities.length || (rewards.length < probabilities.length && !even)) {
      const [state, , next] = key.split(" ");
      throw new InputError(
        `${text.name} has ${rewards.length} reward(s) for the ${probabilities.length} transitions from state ${state} to ${next}, and does not say whose they are. List one for each, in their order.`,
      );
    }
    const total = sum(probabilities);
    mdp.reward[transition] += sum(rewards.map((reward, i) => (reward * probabilities[i]) / total));
  }
}
