import type { Log } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/format";
import type { DoublePessimismSettings } from "./options.js";
import type { Survey } from "./survey.js";

/** What a user should know about a run, beyond the log's own notes. */
export function notesOf(
  log: Log,
  survey: Survey,
  settings: DoublePessimismSettings,
  unpaired: number,
): string[] {
  const { stateIds, actionIds } = log;
  const untried = stateIds.filter(
    (_, state) =>
      !survey.terminal[state] &&
      survey.radii
        .subarray(state * actionIds.length, (state + 1) * actionIds.length)
        .every(Number.isNaN),
  );
  const jump = firstJump(log, survey);
  return [
    radiusNote(survey, settings),
    log.count.some((count) => count > 1) &&
      "A row with a count was replayed that many times in a row. The latest visits weigh most, so a log in its true order gives a better policy.",
    jump !== undefined &&
      `${log.name}, line ${jump} does not start where the row before it led, yet was read as part of the same episode. An episode is ${settings.horizon} rows unless it terminates sooner.`,
    unpaired > 0 &&
      `The χ² update takes a pair's visits two at a time, which left ${unpaired} unused.`,
    untried.length > 0 &&
      `No action was tried in ${quoteSome(untried)}, so every step from there is taken to earn the lowest reward.`,
  ].filter((note) => typeof note === "string");
}

function radiusNote({ radii }: Survey, { ambiguity }: DoublePessimismSettings): string | undefined {
  const tried = radii.filter((radius) => !Number.isNaN(radius));
  if (tried.some((radius) => radius !== tried[0])) return undefined;
  if (tried[0] === 0)
    return "The radius is 0, so the policy guards against scarce data, but not against changed dynamics.";
  if (ambiguity === "chi2" || typeof ambiguity === "function") return undefined;
  return "A uniform radius lowers every action's value alike, so with enough data it leaves the policy unchanged. Give radii by state and action, or use chi2.";
}

/** The line of the first row that breaks its episode's chain of states. */
function firstJump(log: Log, { step }: Survey): number | undefined {
  for (let row = 0, reached = -1; row < log.length; row++) {
    if (log.count[row] === 0) continue;
    if (step[row] > 0 && log.state[row] !== reached) return log.line[row];
    reached = log.next[row];
  }
  return undefined;
}
