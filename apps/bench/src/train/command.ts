import type { Command } from "commander";
import { asAssignments, asNumber } from "../cli/flag-values.js";
import { addOutputOptions, lazily } from "../cli/flags.js";
import { addStressOptions, varyFlag } from "../cli/stress-flags.js";
import { addModelOptions } from "../models/options.js";
import { addPolicyOptions, POLICY_HELP } from "../policies/reading-flags.js";

const EXAMPLES = `
Examples:
  ballast train ppo --env CartPole-v1 --out runs/pole
  ballast train sac --env ./my-env.mjs --option hidden=128,128 --steps 50000
  ballast train sac --env Pendulum-v1 --vary gravity=8:13 --action-delay 0:2
  ballast train ./my-method.mjs --env Pendulum-v1
  ballast train mobile --data log.h5 --out runs/offline
  ballast train evar-q --env cliff --level 0.2 --out runs/cliff
  ballast train erm-q --env model.csv --option beta=0.5 --steps 1e6 --seed 3
  ballast train evar-q --resume --out runs/cliff --steps 1e7

"ballast list methods" names the methods, and "ballast list methods NAME" gives one's options.`;

export function addResumeOptions(command: Command): Command {
  return command
    .option("--resume [folder]", "Resume the run in this folder, or in --out, from its checkpoint.")
    .option("--accept-changed-code", "Resume although the environment's or method's code changed.");
}

export function addTrainCommand(program: Command): void {
  const train = program
    .command("train")
    .description("Train a policy in a simulator, or offline from a data set.")
    .argument("<method>", "A name such as ppo, sac, mopo or evar-q, or the path of your module.")
    .option("--env <name>", "Train in an id from ballast list envs, a model, a module or gym:ID.")
    .option(
      "--data <file>",
      "The data set of an offline method: a Minari folder, HDF5, NPZ or a table. Any --env then only evaluates the policy.",
    )
    .option(
      "--steps <count>",
      "Total environment steps, or gradient steps offline. The default comes from the method's preset.",
      asNumber,
    )
    .option("--seed <number>", "The seed of every random draw. The default is 0.", asNumber)
    .option("--option <key=value>", "Set an option of the method. It may repeat.", asAssignments)
    .option("--beta <number>", "Short for --option beta=NUMBER.", asNumber)
    .option("--level <share>", "Short for --option level=NUMBER.", asNumber)
    .option("--discount <number>", "Short for --option discount=NUMBER.", asNumber)
    .option("--init <policy>", `Start from this policy. ${POLICY_HELP}`)
    .option("--config <file>", "Read settings from JSON such as config.json. Flags override them.");
  addStressOptions(train, varyFlag("Each training episode draws them uniformly."));
  addPolicyOptions(train.optionsGroup("The policy to start from:"));
  addOutputOptions(addModelOptions(train), "Keep the run there. The default is new, under runs/.");
  addResumeOptions(train)
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runTrain));
}
