import {
  availableActions,
  type Discrete,
  type Env,
  GenerativeModel,
  InputError,
} from "@ballast-rl/core-mdp";

/** Receives one transition. `next` is −1 if the episode terminated. */
type TransitionListener = (state: number, action: number, reward: number, next: number) => void;

/** A way of trying every action in every state, again and again. */
interface Sampler {
  /** How often each state came first. */
  readonly starts: Float64Array;
  /** What it must remember to resume. */
  readonly memory: Readonly<Record<string, Float64Array>>;
  /** Takes a step or an episode, and returns how many steps that was. */
  sample(sink: TransitionListener): number;
}

/** An episode that is this long is cut short. */
const LONGEST_EPISODE = 100_000;

/** Plays episodes, taking in each state the action that it has tried least. */
export function episodeSampler(env: Env<Discrete, Discrete>): Sampler {
  const actionCount = env.actionSpace.size;
  const starts = new Float64Array(env.observationSpace.size);
  const tries = new Float64Array(starts.length * actionCount);

  function leastTried(state: number): number {
    const own = tries.subarray(state * actionCount);
    return availableActions(env).reduce(
      (least, open, action) => (open && (least < 0 || own[action] < own[least]) ? action : least),
      -1,
    );
  }

  return {
    starts,
    memory: { starts, tries },
    sample(sink) {
      let state = env.reset();
      starts[state]++;
      for (let steps = 1; ; steps++) {
        const action = leastTried(state);
        if (action < 0) return steps;
        tries[state * actionCount + action]++;
        const { observation, reward, terminated, truncated } = env.step(action);
        sink(state, action, reward, terminated ? -1 : observation);
        if (terminated || truncated || steps === LONGEST_EPISODE) return steps;
        state = observation;
      }
    },
  };
}

/** Goes round all the pairs that it has come across, by setting the environment's state to each. */
export function sweepSampler(env: Env<Discrete, Discrete>): Sampler {
  const simulator = new GenerativeModel(env);
  const actionCount = env.actionSpace.size;
  const starts = new Float64Array(env.observationSpace.size);
  const cursor = Float64Array.of(-1);
  return {
    starts,
    memory: { starts, cursor, ...simulator.memory },
    sample(sink) {
      starts[simulator.reset()]++;
      cursor[0] = simulator.after(cursor[0]);
      if (cursor[0] < 0) return 1;
      const [state, action] = [Math.floor(cursor[0] / actionCount), cursor[0] % actionCount];
      const { observation, reward, terminated } = simulator.draw(state, action);
      sink(state, action, reward, terminated ? -1 : observation);
      return 1;
    },
  };
}

const PILOT_EPISODES = 200;

/** The best return less the worst: the environment's own figure, or else that of some episodes. */
export function returnSpread(env: Env<Discrete, Discrete>): number {
  if (env.returnRange) return env.returnRange[1] - env.returnRange[0];
  const pilot = episodeSampler(env);
  const returns = Array.from({ length: PILOT_EPISODES }, () => {
    let total = 0;
    const steps = pilot.sample((_state, _action, reward) => {
      total += reward;
    });
    if (steps < LONGEST_EPISODE) return total;
    throw new InputError(
      `An episode had not ended after ${steps} steps. The risk of a total reward needs episodes to terminate. ` +
        "If they do, give the spread of returns as the option range.",
    );
  });
  return Math.max(...returns) - Math.min(...returns) || Math.abs(returns[0]) || 1;
}
