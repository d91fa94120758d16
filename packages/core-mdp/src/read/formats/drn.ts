import { InputError, quote } from "../../errors.js";
import { forEachLine, LineProblem } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import type { Text } from "../../text/source.js";
import { chooseRewards, type Parsed, type Reading } from "../model.js";
import { ExplicitModel, parseBounds, parseIndex } from "./explicit.js";

/** `state 3 [1, 0.5] goal` or `action east [2]`. Rewards may come before or after the labels. */
const HEADING = /^(state|action)\s+([^\s[]+)([^[]*)(?:\[(.*)\])?([^\]]*)$/;

/** Reads Storm's direct encoding of an MDP or a Markov chain, with or without intervals. */
export async function readDrn(text: Text, reading: Reading): Promise<Parsed> {
  const model = new ExplicitModel(text.name);
  const rewardNames: string[] = [];
  let section = "";
  let chosen = -1;
  let declaredChoices: number | undefined;
  const seen = new Set<number>();
  let state = -1;
  let choice = -1;
  let choiceCount = 0;
  let stateReward = 0;
  let actionReward = 0;

  function readHeader(line: string): void {
    const [, name = section, value] = /^(?:@(\w+):?)?\s*(.*)$/.exec(line) ?? [];
    section = name;
    if (section === "model") chosen = chooseRewards(rewardNames, reading);
    if (value === "") return;
    if (section === "type" && !/^(MDP|DTMC)$/i.test(value)) {
      throw new LineProblem(`the model is a ${quote(value)}, and only MDP and DTMC can be solved.`);
    }
    if (section === "parameters" || section === "placeholders") {
      throw new LineProblem("the model has parameters. Export it with numbers in their place.");
    }
    if (section === "reward_models") rewardNames.push(...value.split(/\s+/));
    if (section === "nr_states") model.stateCount = parseIndex(value, "number of states");
    if (section === "nr_choices") declaredChoices = parseIndex(value, "number of choices");
  }

  function rewardIn(list: string | undefined): number {
    if (list === undefined) return 0;
    // Storm leaves a lone reward structure unnamed.
    if (rewardNames.length === 0) chosen = rewardNames.push("reward") - 1;
    const entry = list.match(/\[[^\]]*\]|[^,\s]+/g)?.[chosen] ?? "";
    const [low, high = low] = entry
      .replace(/[[\]]/g, "")
      .split(",")
      .map((end) => parseNumber(end.trim(), "reward"));
    if (low !== high) throw new LineProblem(`the reward ${entry} is an interval. Give one number.`);
    return low;
  }

  function readHeading([, kind, id, before, rewards, after]: RegExpExecArray): void {
    if (kind === "action") {
      choice++;
      choiceCount++;
      actionReward = rewardIn(rewards);
      if (id !== "__NOLABEL__") model.nameChoice(state, choice, id);
      return;
    }
    state = model.parseState(id);
    if (seen.has(state)) throw new LineProblem(`state ${state} is listed twice. Remove one.`);
    seen.add(state);
    choice = -1;
    stateReward = rewardIn(rewards);
    for (const label of `${before} ${after}`.match(/"[^"]*"|\S+/g) ?? [])
      model.label(label.replaceAll('"', ""), state);
  }

  await forEachLine(text, (line, number) => {
    if (line.startsWith("//")) return;
    if (section !== "model") return readHeader(line);
    const heading = HEADING.exec(line);
    if (heading) return readHeading(heading);
    const [next, bounds, ...extra] = line.split(":").map((part) => part.trim());
    if (bounds === undefined || extra.length > 0 || state < 0 || choice < 0) {
      throw new LineProblem(
        `expected a state, then an action, then "successor : probability", not ${quote(line)}.`,
      );
    }
    model.add(
      state,
      choice,
      model.parseState(next, "successor"),
      parseBounds(bounds),
      stateReward + actionReward,
      number,
    );
  });

  if (section !== "model") throw new InputError(`${text.name} has no @model section.`);
  if (model.stateCount < Infinity) model.requireCount("states", model.stateCount, seen.size);
  const assembled = model.assemble(reading);
  model.requireCount("choices", declaredChoices ?? choiceCount, assembled.mdp.pairCount);
  return { ...assembled, mdp: model.finish(assembled.mdp), rewardNames };
}
