import type { NeuralLearner } from "@ballast-rl/agents";
import { usableMask } from "@ballast-rl/agents/internal";
import {
  dqnAgent,
  dqnOptions,
  type OffPolicyAgent,
  offPolicyLearner,
  ppoLearner,
  ppoOptions,
  rowOf,
  sacAgent,
  sacOptions,
  settingsOf,
  td3Agent,
  td3Options,
} from "@ballast-rl/agents/seams";
import { type Discrete, type Env, InputError, type TabularLearner } from "@ballast-rl/core-mdp";
import { type Declarations, oneOf, ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { qLearning, qLearningOptions } from "@ballast-rl/rmdp-ambiguity/arq";
import { refuseMemory, separate } from "../requirements.js";
import { type EwokOptions, type EwokQLearningOptions, ewokEntries } from "./options.js";
import { ewokEnv } from "./wrapper.js";

const baseSchema = { base: oneOf(["dqn", "ppo", "sac", "td3"]) };

/**
 * A base learner that trains in `ewokEnv`, by its own values.
 *
 * @param env - One environment or, for PPO, several alike. `steps` counts each step once, however many candidates it had.
 */
export function ewok(nn: Runtime, env: Env | readonly Env[], options: EwokOptions): NeuralLearner {
  const { base } = parseOptions(baseSchema, { base: options?.base });
  const { base: _base, onWarning, ...rest } = options;
  const envs = separate(env);
  const settingsFor = <Entries extends Declarations>(schema: Entries) =>
    settingsOf({ ...schema, ...ewokEntries }, rest);
  const { candidates, tiltTemperature, tiltAfter } = parseOptions(
    ewokEntries,
    ownOptions(ewokEntries, rest),
  );

  function tilted(discount: number, valuesOf: (seen: Tensor, masks?: Tensor) => Tensor): Env[] {
    return envs.map((one, i) =>
      ewokEnv(one, {
        candidates,
        tiltTemperature,
        discount,
        onWarning: i === 0 ? onWarning : undefined,
        when: () => learner.steps >= tiltAfter,
        valuesOf: (all) =>
          nn.scope(() => {
            const seen = all.map(({ observation }) => rowOf(one.observationSpace, observation));
            const masks = all.flatMap(({ mask }) => (mask ? [usableMask(mask)] : []));
            return valuesOf(nn.tensor(seen), one.actionMask && nn.tensor(masks)).toArray();
          }),
      }),
    );
  }

  function onPolicy(): NeuralLearner {
    const settings = settingsFor(ppoOptions);
    refuseMemory("EWoK", settings);
    const ppo = ppoLearner(
      nn,
      tilted(settings.discount, (seen): Tensor => ppo.valuesOf(seen)),
      settings,
    );
    return ppo;
  }

  function offPolicy<Settings extends Parameters<typeof offPolicyLearner>[2]>(
    agentOf: (nn: Runtime, env: Env, settings: Settings) => OffPolicyAgent,
    settings: Settings,
  ): NeuralLearner {
    if (envs.length !== 1) throw new InputError(`EWoK over ${base} takes one environment.`);
    const agent = agentOf(nn, envs[0], settings);
    const [unlucky] = tilted(settings.discount, (seen, masks) => greedyValues(agent, seen, masks));
    return offPolicyLearner(agent, unlucky, settings);
  }

  const learner: NeuralLearner = {
    ppo: onPolicy,
    dqn: () => offPolicy(dqnAgent, settingsFor(dqnOptions)),
    sac: () => offPolicy(sacAgent, settingsFor(sacOptions)),
    td3: () => offPolicy(td3Agent, settingsFor(td3Options)),
  }[base]();
  return learner;
}

/** Q(s, π(s)) under the trained networks: the least of the critics, if there are any. */
function greedyValues({ actor, critics }: OffPolicyAgent, seen: Tensor, masks?: Tensor): Tensor {
  const features = actor.features(seen);
  const { output } = actor.network.forward(features);
  const actions = actor.greedy(output, masks);
  return critics ? critics.values(features, actions).min(0) : output.pick(actions);
}

const tabularSchema = { ...qLearningOptions, ...ewokEntries };

/** Tabular Q-learning in `ewokEnv`. */
export function ewokQLearning(
  env: Env<Discrete, Discrete>,
  { onWarning, ...options }: EwokQLearningOptions = {},
): TabularLearner {
  const { candidates, tiltTemperature, tiltAfter, ...settings } = parseOptions(
    tabularSchema,
    options,
  );
  const unlucky: Env<Discrete, Discrete> = ewokEnv(env, {
    candidates,
    tiltTemperature,
    onWarning,
    discount: settings.discount,
    when: () => learner.steps >= tiltAfter,
    valuesOf: (all) => all.map(({ observation }) => learner.valueAt(observation)),
  });
  const learner = qLearning(unlucky, settings);
  return learner;
}
