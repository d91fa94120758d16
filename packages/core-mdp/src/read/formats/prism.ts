import { quote } from "../../format.js";
import { forEachLine, LineProblem } from "../../text/lines.js";
import type { Text } from "../../text/source.js";
import type { Parsed, Reading } from "../model.js";
import { forEachEntry, type Heading } from "./entries.js";
import { ExplicitModel, parseBounds, parseIndex, wordsOf } from "./explicit.js";
import {
  addTransitionRewards,
  chooseRewardFiles,
  type Parallels,
  readStateRewards,
} from "./tra-rewards.js";

/** The ending of a file that goes with a `.tra` file. */
export const COMPANION = /\.(lab|srew|trew|sta|state\.rew|trans\.rew)(?:\.gz)?$/i;

/** Reads PRISM's or Storm's explicit transitions of an MDP or a Markov chain, with their labels and rewards. */
export async function readPrism(
  text: Text,
  companions: readonly Text[],
  reading: Reading,
): Promise<Parsed> {
  const model = new ExplicitModel(text.name);
  const { heading, parallels, acting } = await readTransitions(text, model);
  const { names, ofStates, ofTransitions } = chooseRewardFiles(text, companions, reading);
  const stateRewards = ofStates
    ? await readStateRewards(ofStates, model, heading)
    : new Map<number, number>();
  // Both model checkers loop a deadlock state, which differs from ending there only if it has a reward.
  const loops = [...stateRewards].filter(([state, reward]) => reward !== 0 && !acting[state]);
  for (const [state] of loops) model.add(state, 0, state, [1], 0, 0);

  const assembled = model.assemble(reading);
  const { pairStart, pairCount, rowStart, reward } = assembled.mdp;
  model.requireCount("choices", heading.choices, pairCount - loops.length);
  for (const labels of companions)
    if (/\.lab(\.gz)?$/i.test(labels.name)) await readLabels(labels, model);
  // A state's reward is paid on every transition out of it.
  for (const [state, paid] of stateRewards)
    for (let t = rowStart[pairStart[state]]; t < rowStart[pairStart[state + 1]]; t++)
      reward[t] += paid;
  if (ofTransitions)
    await addTransitionRewards(ofTransitions, model, heading, assembled.mdp, parallels);
  return { ...assembled, mdp: model.finish(assembled.mdp), rewardNames: names };
}

async function readTransitions(
  text: Text,
  model: ExplicitModel,
): Promise<{ heading: Heading; parallels: Parallels; acting: readonly boolean[] }> {
  const parallels = new Map<string, number[]>();
  const acting: boolean[] = [];
  let [lastFrom, lastAction, lastTo, lastProbability, largest] = [-1, -1, -1, 0, 0];
  const heading = await forEachEntry(text, (words, { states = Infinity, hasChoices }, line) => {
    model.stateCount = states;
    const [state, choice, next, probability, name] = hasChoices
      ? words
      : words.toSpliced(1, 0, "0");
    const from = model.parseState(state);
    const action = parseIndex(choice, "choice");
    const to = model.parseState(next, "next state");
    const bounds = parseBounds(probability);
    model.add(from, action, to, bounds, 0, line);
    if (name !== undefined && hasChoices) model.nameChoice(model.codeOfName(name));
    if (from === lastFrom && action === lastAction && to === lastTo) {
      const key = `${from} ${action} ${to}`;
      parallels.set(key, [...(parallels.get(key) ?? [lastProbability]), bounds[0]]);
    }
    [lastFrom, lastAction, lastTo, lastProbability] = [from, action, to, bounds[0]];
    largest = Math.max(largest, from, to);
    acting[from] = true;
  });
  model.stateCount = heading.states ?? largest + 1;
  return { heading, parallels, acting };
}

/** PRISM numbers its labels on the first line. Storm names them between #DECLARATION and #END. */
async function readLabels(text: Text, model: ExplicitModel): Promise<void> {
  const names = new Map<string, string>();
  let declaring = false;
  await forEachLine(text, (line) => {
    if (line.startsWith("#")) {
      declaring = line === "#DECLARATION";
      return;
    }
    const declared = declaring
      ? wordsOf(line).map((name) => [name, name])
      : Array.from(line.matchAll(/(\d+)\s*=\s*"([^"]*)"/g), ([, index, name]) => [index, name]);
    for (const [index, name] of declared) {
      if (/^\d+$/.test(name) && declaring)
        throw new LineProblem("expected #END before the states' labels.");
      names.set(index, name);
      model.labels.set(name, []);
    }
    if (declared.length > 0) return;
    const [state, ...indices] = wordsOf(line.replace(":", " "));
    for (const index of indices) {
      const name = names.get(index);
      if (name === undefined)
        throw new LineProblem(`the label ${quote(index)} is not declared on the first line.`);
      model.label(name, model.parseState(state));
    }
  });
}
