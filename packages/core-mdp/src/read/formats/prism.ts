import { InputError, quote } from "../../errors.js";
import { transitionProblem } from "../../mdp/assemble.js";
import { findPair, findTransition, type Mdp } from "../../mdp/mdp.js";
import { forEachLine, LineProblem } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import { Decoder, type Text } from "../../text/source.js";
import { chooseRewards, type Parsed, type Reading } from "../model.js";
import { ExplicitModel, parseBounds, parseIndex, wordsOf } from "./explicit.js";

/** The ending of a file that goes with a `.tra` file. */
export const COMPANION = /\.(lab|srew|trew|sta)(?:\.gz)?$/i;

/** Reads PRISM's explicit transitions of an MDP or a Markov chain, with their labels and rewards. */
export async function readPrism(
  text: Text,
  companions: readonly Text[],
  reading: Reading,
): Promise<Parsed> {
  const model = new ExplicitModel(text.name);
  const counts = await forEachEntry(text, (words, counts, line) => {
    model.stateCount = counts[0];
    const [state, choice, next, probability, name] =
      counts.length === 3 ? words : words.toSpliced(1, 0, "0");
    const from = model.parseState(state);
    const action = parseIndex(choice, "choice");
    model.add(
      from,
      action,
      model.parseState(next, "next state"),
      parseBounds(probability),
      0,
      line,
    );
    if (name !== undefined && counts.length === 3) model.nameChoice(from, action, name);
  });
  const assembled = model.assemble(reading);
  if (counts.length === 3) model.requireCount("choices", counts[1], assembled.mdp.pairCount);

  const ofKind = (...kinds: string[]): Text[] =>
    companions.filter(({ name }) => kinds.includes(COMPANION.exec(name)?.[1].toLowerCase() ?? ""));
  for (const labels of ofKind("lab")) await readLabels(labels, model);
  const rewardFiles = ofKind("srew", "trew");
  const rewardNames = [...new Set(rewardFiles.map(structureName))];
  const chosen = rewardNames[chooseRewards(rewardNames, reading)];
  for (const file of rewardFiles) {
    if (structureName(file) === chosen)
      await addRewards(file, ofKind("srew").includes(file), model, assembled.mdp);
  }
  return { ...assembled, mdp: model.finish(assembled.mdp), rewardNames };
}

/** Visits the entries under a line of counts, the last of which is their number. Returns the counts. */
async function forEachEntry(
  text: Text,
  visit: (words: string[], counts: readonly number[], line: number) => void,
): Promise<number[]> {
  let counts: number[] = [];
  let entries = 0;
  await forEachLine(text, (line, number) => {
    if (line.startsWith("#")) return;
    const words = wordsOf(line);
    if (counts.length > 0) {
      visit(words, counts, number);
      entries++;
    } else if (words.length === 2 || words.length === 3) {
      counts = words.map((word) => parseIndex(word, "count"));
    } else {
      throw new LineProblem(
        `expected two or three counts, as PRISM exports them, not ${quote(line)}.`,
      );
    }
  });
  if (entries === counts.at(-1)) return counts;
  throw new InputError(
    `${text.name} declares ${counts.at(-1) ?? "no"} entries but has ${entries}. Export it again, or correct the count.`,
  );
}

async function readLabels(text: Text, model: ExplicitModel): Promise<void> {
  const names = new Map<string, string>();
  await forEachLine(text, (line) => {
    if (line.startsWith("#")) return;
    const declared = [...line.matchAll(/(\d+)\s*=\s*"([^"]*)"/g)];
    for (const [, index, name] of declared) {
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

/** The name in a reward file's comment, or else the number that PRISM adds to the file's name. */
function structureName({ head, name }: Text): string {
  const comment = /^#\s*Reward structure:?\s*"([^"]+)"/m.exec(
    new Decoder().decode(head.subarray(0, 1024)),
  );
  return comment?.[1] ?? /(\d+)$/.exec(name.replace(COMPANION, ""))?.[1] ?? "reward";
}

/** A state's reward is paid on every transition out of it. */
async function addRewards(
  text: Text,
  byState: boolean,
  model: ExplicitModel,
  mdp: Mdp,
): Promise<void> {
  const { pairStart, rowStart } = mdp;
  const [stateCount] = await forEachEntry(text, (words, counts) => {
    const expected = byState ? 2 : counts.length + 1;
    if (words.length !== expected)
      throw new LineProblem(`expected ${expected} numbers, not ${words.length}.`);
    const state = model.parseState(words[0]);
    const reward = parseNumber(words[expected - 1], "reward");
    const problem = transitionProblem(0, 0, reward);
    if (problem) throw new LineProblem(problem);
    if (byState) {
      for (let t = rowStart[pairStart[state]]; t < rowStart[pairStart[state + 1]]; t++)
        mdp.reward[t] += reward;
      return;
    }
    const pair = findPair(mdp, state, expected === 4 ? parseIndex(words[1], "choice") : 0);
    const next = model.parseState(words[expected - 2], "next state");
    const transition = pair < 0 ? -1 : findTransition(mdp, pair, next);
    if (transition < 0)
      throw new LineProblem("the model has no such transition. Export both files together.");
    mdp.reward[transition] += reward;
  });
  if (stateCount !== mdp.stateCount) {
    throw new InputError(
      `${text.name} is for ${stateCount} states, but the model has ${mdp.stateCount}.`,
    );
  }
}
