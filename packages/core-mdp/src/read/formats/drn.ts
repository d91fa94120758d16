import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { copyInto } from "../../mdp/row-buffer.js";
import { LineMemo } from "../../text/line-memo.js";
import { decodeLine, forEachRawLine, LineProblem, trimLine } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import type { Text } from "../../text/source.js";
import { chooseRewards, type Parsed, type Reading } from "../model.js";
import { ExplicitModel, parseBounds, parseIndex } from "./explicit.js";
import { requireSolvable } from "./unsupported.js";

/** `state 3 [1, 0.5] goal` or `action east [2]`. Rewards may come before or after the labels. */
const HEADING = /^(state|action)\s+([^\s[]+)([^[]*)(?:\[(.*)\])?([^\]]*)$/;

const STATE = /* @__PURE__ */ new TextEncoder().encode("state ");
const [TAB, SPACE, ZERO, NINE] = [9, 32, 48, 57];
/** After this many choices, the size of the rest can be foreseen. */
const SAMPLE = 4096;

/** What a line says, beside the number of its state or successor. */
interface Line {
  readonly kind: "state" | "action" | "transition";
  readonly reward: number;
  readonly labels: readonly string[];
  /** The code of an action's name, or −1. */
  readonly name: number;
  readonly bounds: readonly number[];
}

/** Reads Storm's direct encoding of an MDP or a Markov chain, with or without intervals. */
export async function readDrn(text: Text, reading: Reading): Promise<Parsed> {
  const model = new ExplicitModel(text.name);
  let rewardNames: string[] | undefined;
  let declaredNames = "";
  let section = "";
  let chosen = -1;
  let declaredChoices: number | undefined;
  let seen = new Int32Array(0);
  let seenCount = 0;
  let state = -1;
  let choice = -1;
  let choiceCount = 0;
  let stateReward = 0;
  let actionReward = 0;
  let actionName = -1;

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

  function parse(line: string): [id: number, line: Line] {
    const plain = { reward: 0, labels: [], name: -1, bounds: [] };
    const [, kind, id, before, rewards, after] = HEADING.exec(line) ?? [];
    if (kind === "action") {
      const name = id === "__NOLABEL__" ? -1 : model.codeOfName(id);
      return [0, { kind, ...plain, reward: rewardIn(rewards), name }];
    }
    if (kind === "state") {
      const words = `${before} ${after}`.match(/"[^"]*"|\S+/g) ?? [];
      const labels = words.map((word) => word.replaceAll('"', ""));
      return [model.parseState(id), { kind, ...plain, reward: rewardIn(rewards), labels }];
    }
    const [next, bounds, ...extra] = line.split(":").map((part) => part.trim());
    if (bounds === undefined || extra.length > 0 || state < 0 || choice < 0) {
      throw new LineProblem(
        `expected a state, then an action, then "successor : probability", not ${quote(line)}.`,
      );
    }
    const successor = model.parseState(next, "successor");
    return [successor, { kind: "transition", ...plain, bounds: parseBounds(bounds) }];
  }

  function take(id: number, line: Line, number: number): void {
    if (line.kind === "transition") {
      model.add(state, choice, id, line.bounds, stateReward + actionReward, number);
      if (actionName >= 0) model.nameChoice(actionName);
    } else if (line.kind === "action") {
      choice++;
      if (++choiceCount === SAMPLE) model.expect((1.5 * (declaredChoices ?? 0)) / SAMPLE);
      actionReward = line.reward;
      actionName = line.name;
    } else {
      const word = id >> 5;
      if (word >= seen.length) seen = copyInto(new Int32Array(2 * word + 1), seen);
      if (seen[word] & (1 << id)) throw new LineProblem(`state ${id} is listed twice. Remove one.`);
      seen[word] |= 1 << id;
      seenCount++;
      state = id;
      choice = -1;
      stateReward = line.reward;
      for (let i = 0; i < line.labels.length; i++) model.label(line.labels[i], id);
    }
  }

  const memos = [0, 1, 2].map(() => new LineMemo<Line>());
  await forEachRawLine(text, (bytes, start, end, number) => {
    // A line is known by what follows its leading number, if it has one.
    let rest = start;
    while (bytes[rest] === TAB || bytes[rest] === SPACE) rest++;
    let matched = 0;
    while (matched < STATE.length && bytes[rest + matched] === STATE[matched]) matched++;
    const isState = matched === STATE.length;
    const digits = isState ? rest + matched : rest;
    let id = 0;
    for (rest = digits; bytes[rest] >= ZERO && bytes[rest] <= NINE; rest++)
      id = 10 * id + bytes[rest] - ZERO;
    const numbered = rest > digits;
    const memo = memos[numbered ? 1 + Number(isState) : 0];

    const known = isState && !numbered ? undefined : memo.get(bytes, rest, end);
    if (known && model.admits(id) && (choice >= 0 || known.kind !== "transition"))
      return take(id, known, number);
    const raw = decodeLine(bytes, start, end);
    const line = trimLine(raw);
    if (line === "" || line.startsWith("//")) return;
    if (section !== "model") return readHeader(line, raw);
    const [own, parsed] = parse(line);
    if (numbered === (parsed.kind !== "action")) memo.set(bytes, rest, end, parsed);
    take(own, parsed, number);
  });

  if (section !== "model") throw new InputError(`${text.name} has no @model section.`);
  if (!rewardNames) {
    rewardNames = declaredNames.match(/\S+/g) ?? [];
    chooseRewards(rewardNames, reading);
  }
  if (model.stateCount < Infinity) model.requireCount("states", model.stateCount, seenCount);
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
