import type { Command } from "commander";
import { asAssignments, asNumber } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";
import type { TrainFlags } from "./config.js";

const EXAMPLES = `
Examples:
  ballast train ppo --env CartPole-v1 --out runs/pole
  ballast train sac --env ./my-env.mjs --option hidden=128,128 --steps 50000
  ballast train mobile --data log.h5 --out runs/offline
  ballast train evar-q --env cliff --level 0.2 --out runs/cliff
  ballast train erm-q --env model.csv --option beta=0.5 --steps 1e6 --seed 3
  ballast train evar-q --resume --out runs/cliff --steps 1e7

"ballast list methods" names the methods, and "ballast list methods NAME" gives one's options.`;

export function addTrainCommand(program: Command): void {
  const train = program
    .command("train")
    .description("learn a policy from a simulator, or from a fixed data set")
    .argument("<method>", "such as ppo, sac, mopo or evar-q")
    .option("--env <name>", "one from ballast list envs, a model file, your own module, or gym:ID")
    .option(
      "--data <file>",
      "for an offline method: a Minari folder, HDF5, NPZ or CSV; --env then only judges",
    )
    .option(
      "--steps <count>",
      "steps of the environment, or updates offline, in all (default: the method's)",
      asNumber,
    )
    .option("--seed <number>", "decides every random draw (default: 0)", asNumber)
    .option("--option <key=value>", "one of the method's options; may be repeated", asAssignments)
    .option("--beta <number>", "short for --option beta=…", asNumber)
    .option("--level <share>", "short for --option level=…", asNumber)
    .option("--discount <number>", "short for --option discount=…", asNumber)
    .option("--config <file>", "JSON like a run's config.json; flags override it");
  addModelOptions(train)
    .optionsGroup("Output:")
    .option("--out <folder>", "the run's folder (default: a new one under runs/)")
    .option("--resume [folder]", "go on with the run in --out, or in this folder")
    .option("--accept-changed-code", "resume although the environment's code has been edited")
    .option("--force", "replace an earlier run in that folder")
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(async (method: string, flags: TrainFlags) =>
      (await import("./run.js")).runTrain(method, flags),
    );
}
