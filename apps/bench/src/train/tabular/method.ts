import { InputError, type OpenedModel, type Random } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import { openModel } from "@ballast-rl/core-mdp/node";
import { type Declarations, parseOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { namesEnv } from "@ballast-rl/envs/node";
import { arraysOf } from "../../models/identity.js";
import type { Trainee, TrainMethod } from "../method.js";

/**
 * A method that simulates a tabular model.
 *
 * @param steps - Unless the user says otherwise.
 */
export function method<Schema extends Declarations>(
  description: string,
  steps: number,
  schema: Schema,
  prepare: (
    world: OpenedModel,
    options: SettingsOf<Schema>,
    random: Random,
  ) => Trainee | Promise<Trainee>,
): TrainMethod {
  const anySchema = schema as TrainMethod["schema"];
  return {
    description,
    schema: anySchema,
    async open(config) {
      if (namesEnv(config.env)) {
        throw new InputError(
          `This method needs a tabular model or domain, and ${config.env} is a simulator. Try dqn, ppo or sac.`,
        );
      }
      const opened = await openModel([config.env], config);
      const { domain, mdp, initial = mdp.initial, notes } = opened;
      if (opened.rewardNames.length === 0)
        throw new InputError(`${config.env} has no rewards to learn from.`);
      const discount = domain && "discount" in schema && { discount: domain.discount };
      const options = parseOptions(anySchema, { ...discount, ...config.options });
      const defaults = Object.entries(domain?.parameters ?? {}).map(([name, entry]) => [
        name,
        entry.default,
      ]);
      const param = domain && { ...Object.fromEntries(defaults), ...config.param };
      const world = { ...opened, mdp: { ...mdp, initial } };
      return {
        settled: { steps: config.steps ?? steps, options, param },
        summary: counted(mdp.stateCount, "state"),
        notes,
        policyFile: "policy.csv",
        identity: arraysOf(world.mdp),
        prepare: (random) => prepare(world, options as SettingsOf<Schema>, random),
      };
    },
  };
}
