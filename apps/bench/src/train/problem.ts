import {
  InputError,
  type Method,
  type MethodSource,
  type ResolvedMethod,
  resolveMethod,
} from "@ballast-rl/core-mdp";
import { tell } from "../cli/terminal.js";
import type { Config } from "./config.js";
import { openDataInput } from "./inputs/data-set.js";
import type { OpenInput, TrainInput } from "./inputs/input.js";
import { openModelInput } from "./inputs/model.js";
import { openSimulatorInput } from "./inputs/simulator.js";
import { openTeamInput } from "./inputs/team.js";

const INPUTS: Readonly<Record<MethodSource["name"], OpenInput>> = {
  simulator: openSimulatorInput,
  team: openTeamInput,
  "data set": openDataInput,
  model: openModelInput,
};

/** A method, resolved on what the flags name. */
interface ResolvedRun {
  readonly resolved: ResolvedMethod;
  readonly opened: TrainInput;
}

/**
 * Opens what the method learns from, and fills in every default.
 *
 * @param dynamicsFile - Where a run that is being resumed kept its learned model.
 */
export async function openProblem(
  method: Method,
  config: Config,
  dynamicsFile?: string,
): Promise<ResolvedRun> {
  const { name, learnsFrom } = method;
  if (learnsFrom.name === "data set") {
    if (config.data === undefined)
      throw new InputError(
        `${name} learns from a fixed data set. Name one with --data, or make one with ballast data collect.`,
      );
  } else if (config.data !== undefined) {
    throw new InputError(
      `${name} learns from a simulator. For --data, use an offline method such as mobile, cql or bc.`,
    );
  } else if (config.env === undefined) {
    throw new InputError(
      "Name an --env: one from ballast list envs, a model file, or a module of your own.",
    );
  }
  if (config.init !== undefined && learnsFrom.name !== "simulator")
    throw new InputError(
      `--init is for one agent's network in a simulator, which ${name} does not train.`,
    );
  const opened = await INPUTS[learnsFrom.name](config, dynamicsFile);
  const { steps, options } = config;
  const onWarning = (message: string): void => tell(`Warning: ${message}`);
  const resolved = await resolveMethod(method, opened.input, {
    steps,
    options,
    onWarning,
    init: opened.init,
  });
  return { opened, resolved };
}
