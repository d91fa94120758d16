import {
  type Env,
  InputError,
  type Member,
  type Part,
  type Random,
  requireAction,
  type Space,
  type Step,
} from "@ballast-rl/core-mdp";
import { afterReset, type Keywords } from "../definition.js";
import attributes from "./attributes.py?raw";
import {
  type Bridged,
  embedded,
  Launcher,
  pythonForms,
  type SentSpace,
  sentAction,
  toSpace,
} from "./bridge.js";
import generators from "./generators.py?raw";
import server from "./gymnasium_server.py?raw";
import mujoco from "./mujoco.py?raw";
import { Findings, pythonParameters } from "./python-parameters.js";
import study from "./study.py?raw";
import trial from "./trial.py?raw";
import usage from "./usage.py?raw";
import variant from "./variant.py?raw";

export const GYMNASIUM_SERVER = `${embedded({ attributes, generators, usage, variant, trial, study, mujoco })}\nexec(${JSON.stringify(server)})`;

/** Each lane is a process, and more of them than this gain little. */
const LANES = 16;

interface Layout {
  readonly spaces: SentSpace[];
  readonly forms: (Part | null)[];
  /** 0 if it has no masks. */
  readonly maskSize: number;
  readonly warnings: string[];
}

interface Masked {
  readonly mask: readonly number[] | null;
}

/** Each instance has a Python process. Its parameters are keywords for `gymnasium.make`, or attributes. */
export function openGymnasium(
  id: string,
  onWarning?: (message: string) => void,
): (random: Random, parameters?: Keywords) => Env {
  if (id === "") throw new InputError("gym: must be followed by an id, as in gym:CartPole-v1.");
  const name = `gym:${id}`;
  const launcher = new Launcher(name, GYMNASIUM_SERVER, id);
  const known = new Map<string, Findings>();

  function findingsFor(given: Keywords): Findings {
    const key = JSON.stringify(given);
    const findings = known.get(key) ?? new Findings(launcher, given);
    known.set(key, findings);
    return findings;
  }

  const { python, fields } = findingsFor({}).start<Layout>();
  python.close();
  for (const warning of fields.warnings) onWarning?.(`${name}: ${warning}`);
  return (random, given = {}) => {
    const findings = findingsFor(given);
    const started = findings.start<Layout>();
    try {
      return connect(name, started, random, findings, given);
    } catch (error) {
      started.python.close();
      throw error;
    }
  };
}

function connect(
  id: string,
  started: Bridged<Layout>,
  random: Random,
  findings: Findings,
  given: Keywords,
): Env {
  let { python, fields } = started;
  const [observationSpace, actionSpace] = fields.spaces.map(toSpace).map((space, i) => {
    const start = fields.forms[i]?.start;
    return start && (space.kind === "discrete" || space.integer) ? { ...space, start } : space;
  });
  pythonForms.set(observationSpace, fields.forms[0]).set(actionSpace, fields.forms[1]);
  const observe = (numbers: Float64Array): Member<Space> =>
    observationSpace.kind === "discrete" ? numbers[0] : numbers;
  let latest: Masked | undefined;

  return {
    id,
    observationSpace,
    actionSpace,
    random,
    get lanes() {
      return findings.isLight ? LANES : 1;
    },
    parameters: pythonParameters(findings, given, (values, edits) => {
      // The environment may be made again, which ends its episode.
      latest = undefined;
      if (Object.values(findings.routes).some((route) => route.restarts)) {
        const next = findings.start<Layout>({ keywords: values });
        if (JSON.stringify(next.fields.spaces) !== JSON.stringify(fields.spaces)) {
          next.python.close();
          throw new InputError(`${id}: with ${JSON.stringify(values)} its spaces change.`);
        }
        python.close();
        python = next.python;
      }
      python.ask({ set: values, routes: findings.routes, edits });
    }),
    reset() {
      // A seed for every episode makes it depend on `random` alone, not on the episodes before.
      const { fields, numbers } = python.ask<Masked>({ reset: random.bits() });
      latest = fields;
      return observe(numbers);
    },
    step(action) {
      afterReset(latest);
      requireAction(actionSpace, action);
      const { fields, numbers } = python.ask<Masked & Omit<Step<unknown>, "observation">>({
        step: sentAction(action),
      });
      const { mask, ...outcome } = fields;
      latest = { mask };
      return { observation: observe(numbers), ...outcome };
    },
    ...(fields.maskSize > 0 && {
      actionMask: () => Uint8Array.from(afterReset(latest).mask ?? Array(fields.maskSize).fill(1)),
    }),
    close: () => python.close(),
  };
}
