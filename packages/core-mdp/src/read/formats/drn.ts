import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { forEachLine, LineProblem } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import type { Text } from "../../text/source.js";
import { chooseRewards, type Parsed, type Reading } from "../model.js";
import { ExplicitModel, parseBounds, parseIndex } from "./explicit.js";
import { requireSolvable } from "./unsupported.js";

/** `state 3 [1, 0.5] goal` or `action east [2]`. Rewards may come before or after the labels. */
const HEADING = /^(state|action)\s+([^\s[]+)([^[]*)(?:\[(.*)\])?([^\]]*)$/;

/** Reads Storm's direct encoding of an MDP or a Markov chain, with or without intervals. */
export async function readDrn(text: Text, reading: Reading): Promise<Parsed> {
  const model = new ExplicitModel(text.name);
  let rewardNames: string[] | undefined;
  let declaredNames = "";
  let section = "";
  let chosen = -1;
  let declaredChoices: number | undefined;
  const seen = new Set<number>();
  let state = -1;
  let choice = -1;
  let choiceCount = 0;
  let stateReward = 0;
  let actionReward = 0;

  function readHeader(line: string, raw: string): void {
    const [, name = section, value] = /^(?:@(\w+):?)?\s*(.*)$/.exec(line) ?? [];
    section = name;
    if (value === "") return;
    if (section === "type") requireSolvable(value);
    if (section === "parameters" || section === "placeholders") {
      throw new LineProblem("the model has parameters. Export it with numbers in their place.");
    }
    if (section === "reward_models") declaredNames = line.startsWith("@") ? value : raw;
    if (section === "nr_states") model.stateCount = parseIndex(value, "number of states");
    if (section === "nr_choices") declaredChoices = parseIndex(value, "number of choices");
  }

  function rewardIn(list: string | undefined): number {
    if (list === undefined) return 0;
    const entries = list.match(/\[[^\]]*\]|[^,\s]+/g) ?? [];
    if (!rewardNames) {
      rewardNames = namesOf(declaredNames, entries.length);
      chosen = chooseRewards(rewardNames, reading);
    }
    if (entries.length !== rewardNames.length)
      throw new LineProblem(
        `there are ${entries.length} rewards here, and ${rewardNames.length} above.`,
      );
    const entry = entries[chosen] ?? "";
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

  await forEachLine(text, (line, number, raw) => {
    if (line.startsWith("//")) return;
    if (section !== "model") return readHeader(line, raw);
    const heading = HEADING.exec(line);
    if (heading) return readHeading(heading);
    const [next, bounds, ...extra] = line.split(":").map((part) => part.trim());
    if (bounds === undefined || extra.length > 0 || state < 0 || choice < 0) {
      throw new LineProblem(
        `expected a state, then an action, then "successor : probability", not ${quote(line)}.`,
      );
    }
    const successor = model.parseState(next, "successor");
    model.add(state, choice, successor, parseBounds(bounds), stateReward + actionReward, number);
  });

  if (section !== "model") throw new InputError(`${text.name} has no @model section.`);
  if (!rewardNames) {
    rewardNames = declaredNames.match(/\S+/g) ?? [];
    chooseRewards(rewardNames, reading);
  }
  if (model.stateCount < Infinity) model.requireCount("states", model.stateCount, seen.size);
  const assembled = model.assemble(reading);
  model.requireCount("choices", declaredChoices ?? choiceCount, assembled.mdp.pairCount);
  return { ...assembled, mdp: model.finish(assembled.mdp), rewardNames };
}

/** Exporters put one space between names, and an unnamed structure shows only as an extra space. It is named by its place. */
function namesOf(declared: string, count: number): string[] {
  const slots = declared.trim() === "" ? Array<string>(count).fill("") : declared.split(/\s/);
  const named = slots.filter(Boolean);
  if (named.length === count) return named;
  if (slots.length < count || slots.slice(count).some(Boolean))
    throw new LineProblem(
      `there are ${count} rewards here, and @reward_models names ${named.length}. Give each a name there, in their order.`,
    );
  return slots.slice(0, count).map((name, i) => name || (count === 1 ? "reward" : String(i + 1)));
}
