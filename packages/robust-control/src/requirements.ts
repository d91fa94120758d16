/** What methods need of an environment, checked before they start. */
import { type Env, InputError, sampleSpace } from "@ballast-rl/core-mdp";

/** @param why - What the method does, as the start of a sentence. */
export function requireState(why: string, { state }: Env): NonNullable<Env["state"]> {
  if (state) return state;
  throw new InputError(`${why}, so it needs an environment whose state can be read and set.`);
}

/** Takes one step to see, and restores the environment's random stream. */
export function requireCosts(needs: string, env: Env): void {
  const randomState = env.random.state;
  env.reset();
  const { cost } = env.step(sampleSpace(env.actionSpace, env.random, env.actionMask?.()));
  env.random.state = randomState;
  if (cost === undefined)
    throw new InputError(
      `${needs} an environment whose steps have a cost, and this one's have none.`,
    );
}

/** A wrapper for each would hide from PPO that two are one. */
export function separate(env: Env | readonly Env[]): Env[] {
  const envs = [env].flat();
  if (envs.length > 0 && new Set(envs).size === envs.length) return envs;
  throw new InputError("Give one environment, or several separate ones.");
}

export function refuseMemory(method: string, { memory }: { readonly memory: number }): void {
  if (memory > 0) throw new InputError(`${method} needs a critic without memory.`);
}
