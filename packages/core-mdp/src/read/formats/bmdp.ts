import { forEachLine, LineProblem } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import type { Text } from "../../text/source.js";
import { chooseRewards, type Parsed, type Reading } from "../model.js";
import { ExplicitModel, parseIndex, wordsOf } from "./explicit.js";

const COUNTS = ["number of states", "number of actions", "number of terminal states"];

/** Reads bmdp-tool's format. Its terminal states get the label "reach", and episodes start in state 0. */
export async function readBmdp(text: Text, reading: Reading): Promise<Parsed> {
  chooseRewards([], reading);
  const model = new ExplicitModel(text.name);
  const counts: number[] = [];
  const terminal: number[] = [];

  await forEachLine(text, (line, number) => {
    const words = wordsOf(line);
    if (counts.length < COUNTS.length || terminal.length < counts[2]) {
      for (const word of words) {
        if (counts.length < COUNTS.length) counts.push(parseIndex(word, COUNTS[counts.length]));
        else terminal.push(model.parseState(word, "terminal state"));
        model.stateCount = counts[0];
      }
      if (terminal.length > counts[2])
        throw new LineProblem(`expected ${counts[2]} terminal state(s) before the transitions.`);
      return;
    }
    if (words.length !== 5)
      throw new LineProblem("expected state, action, next state, lower and upper bound.");
    const bounds = words.slice(3).map((word) => parseNumber(word, "probability"));
    const action = parseIndex(words[1], "action", counts[1]);
    const [state, next] = [model.parseState(words[0]), model.parseState(words[2], "next state")];
    model.add(state, action, next, bounds, 0, number);
  });

  model.labels.set("init", [0]).set("reach", terminal);
  const assembled = model.assemble(reading);
  return { ...assembled, mdp: model.finish(assembled.mdp), rewardNames: [] };
}
