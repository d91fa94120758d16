import {
  InputError,
  type Log,
  type Mdp,
  type Model,
  Random,
  withPositiveCosts,
} from "@ballast-rl/core-mdp";
import { parseOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { type LearnMethod, type LearnOptions, learnOptions } from "./options.js";

/** The options with their defaults. Models are bare, and hold costs as they were written. */
export interface LearnSettings extends SettingsOf<typeof learnOptions> {
  readonly discount: number;
  readonly method: LearnMethod;
  readonly structure: Mdp | undefined;
  readonly draws: readonly Mdp[] | undefined;
  readonly random: Random;
  /** Those from reading the log, the structure and the draws. */
  readonly notes: readonly string[];
}

export function settingsOf(log: Log, options: LearnOptions): LearnSettings {
  const given = parseOptions(learnOptions, options);
  const { discount = given.horizon === undefined ? undefined : 1, structure, draws } = given;
  if (discount === undefined)
    throw new InputError(
      "Give a discount or a horizon: --discount 1 for episodes that terminate, --discount 0.95 or the like for a continuing process, or --horizon STEPS.",
    );
  const [listed, drawn] = [structure, draws].map((own) =>
    isRead(own) ? withPositiveCosts(own) : undefined,
  );
  if (given.radii && given.radius !== undefined)
    throw new InputError("Give one of radius and radii. The radii must cover every pair.");
  if (drawn && !drawn.models)
    throw new InputError("The draws have only one model. Number the models in a column idoutcome.");
  const file = structure ? listed : drawn;
  if (file) requireSameSign(log, file, given, structure ? "structure" : "draws");
  return {
    ...given,
    discount,
    method: given.method ?? (draws || given.prior !== undefined ? "quantile" : "spibb"),
    structure: isRead(structure) ? listed?.mdp : structure,
    draws: isRead(draws) ? drawn?.models : draws,
    agent: given.agent ?? (file?.costs ? "min" : undefined),
    rewardSource: given.rewardSource ?? (file?.rewardNames.length === 0 ? "noisy" : undefined),
    random: given.random ?? new Random(0),
    notes: [log, listed, drawn].flatMap((read) => read?.notes ?? []),
  };
}

/** Whether it came from a reader, which knows if the file had rewards, costs or neither. */
function isRead(given: object | undefined): given is Model {
  return given !== undefined && "mdp" in given;
}

function requireSameSign(
  log: Log,
  file: Model,
  { agent, rewardSource }: LearnOptions,
  name: string,
): void {
  const hasRewards = file.rewardNames.length > 0;
  if (rewardSource === "structure" && !hasRewards)
    throw new InputError("The reward source cannot be the structure, which has no rewards.");
  const logsRewards = !log.costs && !log.reward.every(Number.isNaN);
  // A minimising agent says that a column of rewards holds costs.
  if (hasRewards && (file.costs ? logsRewards : log.costs) && agent !== "min")
    throw new InputError(
      `One of ${log.name} and the ${name} has costs, and the other rewards. Negate one, and give both the same heading. If both hold costs, minimise them with --agent min.`,
    );
}
