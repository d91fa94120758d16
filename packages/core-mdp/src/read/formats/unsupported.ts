import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { LineProblem } from "../../text/lines.js";

const TO_DISCRETE =
  "Its numbers are rates, and only discrete time can be solved. Storm exports a discrete-time form with --to-discrete --exportbuild model.drn.";

const OTHER_TYPES: readonly [type: RegExp, remedy: string][] = [
  [/^(ctmc|ctmdp|ma|markov automaton)$/i, TO_DISCRETE],
  [
    /^i?(pomdp|popta)$/i,
    "Its policy may not see the state. For the fully observed problem, declare it an mdp and export it again.",
  ],
];

/** Refuses any model type that a file declares, but for Markov chains and MDPs, with or without intervals. */
export function requireSolvable(type: string): void {
  if (/^i?(dtmc|mdp)$/i.test(type)) return;
  const remedy = OTHER_TYPES.find(([known]) => known.test(type))?.[1] ?? "Export one of those.";
  throw new LineProblem(
    `the model's type is ${quote(type)}, and only MDPs and DTMCs can be solved. ${remedy}`,
  );
}

const FROM_PRISM = "-exportmodel model.all";

const OTHER_FORMATS: readonly [name: RegExp, what: string][] = [
  [/\.(prism|pm|nm|sm)$/, `a PRISM program. Build its model with: prism FILE ${FROM_PRISM}`],
  [/\.jani$/, "a JANI program. Build its model with: storm --jani FILE --exportbuild model.drn"],
  [/\.umb$/, `in the UMB format. Convert it with: prism -importmodel FILE ${FROM_PRISM}`],
  [/\.pexp$/, `PRISM's combined export. Convert it with: prism -importmodel FILE ${FROM_PRISM}`],
  [
    /\.[cm]?ts$/,
    "TypeScript, and not a table. Compile a simulator to a .mjs module, and give that as --env",
  ],
  [
    /\.py$/,
    "Python, and not a table. Register a simulator with Gymnasium, and give it as --env gym:MODULE:ID",
  ],
  [
    /\.xml$/,
    "XML, and not a table. Load a MuJoCo model from a .mjs module, and give that as --env",
  ],
];

/** Refuses by its name a format that holds a model, but which is not read. */
export function requireReadable(name: string): void {
  const bare = name.toLowerCase().replace(/\.(gz|xz)$/, "");
  const what = OTHER_FORMATS.find(([known]) => known.test(bare))?.[1];
  if (what) throw new InputError(`${name} is ${what}`);
}

/** Refuses a line of a `.tra` file that PRISM wrote in one of its other forms. */
export function requirePlainForm(line: string): void {
  const form = /=\s*sparse\(/.test(line)
    ? "Matlab's"
    : /^\d+\s+\S+:\d/.test(line)
      ? "row"
      : undefined;
  if (form)
    throw new LineProblem(
      `the transitions are in ${form} form. Export them in the plain one, with: prism FILE ${FROM_PRISM}`,
    );
}
