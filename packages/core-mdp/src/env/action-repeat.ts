import { is, type OptionsOf, option, parseOptions } from "../options.js";
import type { Env } from "./env.js";
import type { Space } from "./spaces.js";
import { requireCount, wrapped } from "./wrapped.js";

const actionRepeatOptions = {
  cost: option(is.oneOf(["sum", "mean"]), "sum", "How to combine the repeated steps' costs."),
};
export type ActionRepeatOptions = OptionsOf<typeof actionRepeatOptions>;

/**
 * Holds each action for some steps and adds up their rewards; all else is the last step's.
 * It lets go early if the episode ends or the action stops being available.
 */
export function actionRepeat<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  times: number,
  options: ActionRepeatOptions = {},
): Env<Observations, Actions> {
  requireCount("The number of repeats", times);
  const averaged = parseOptions(actionRepeatOptions, options).cost === "mean";
  return {
    ...wrapped(env),
    step(action) {
      let step = env.step(action);
      let { reward, cost } = step;
      let taken = 1;
      for (; taken < times && !step.terminated && !step.truncated; taken++) {
        if (env.actionMask?.()[action as number] === 0) break;
        step = env.step(action);
        reward += step.reward;
        if (step.cost !== undefined) cost = (cost ?? 0) + step.cost;
      }
      if (cost === undefined) return { ...step, reward };
      return { ...step, reward, cost: averaged ? cost / taken : cost };
    },
  };
}
