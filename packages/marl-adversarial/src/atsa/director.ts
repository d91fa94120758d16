import type { TeamOptions, TeamSpaces } from "@ballast-rl/agents";
import { episodeReplay, penalised, type ReplayStep } from "@ballast-rl/agents/internal";
import {
  forwardEpisodes,
  meanOverSteps,
  settingsOf,
  type TeamAgent,
  teamActor,
  teamReplayOptions,
  unitsOf,
} from "@ballast-rl/agents/seams";
import { joinedState } from "@ballast-rl/core-mdp";
import {
  Adam,
  Categorical,
  concat,
  linearSchedule,
  mlp,
  parameterState,
  parametersOf,
  type Runtime,
  type Tensor,
} from "@ballast-rl/nn";
import { directorLoss, mixedValue, softValues } from "./soft.js";

/** As in FOP's code, the temperature starts this much higher. */
const COOLING = { factor: 10, steps: 30_000 };
const MIXER_WIDTH = 32;

/** Zhang and others, "FOP: Factorizing Optimal Joint Policy of Maximum-Entropy Multi-Agent Reinforcement Learning". */
export function softDirector(
  nn: Runtime,
  spaces: TeamSpaces,
  options: TeamOptions,
  finalTemperature: number,
): TeamAgent {
  const settings = settingsOf(teamReplayOptions, options);
  const { maxGradientNorm } = settings;
  const random = settings.random.split("director");
  const agents = spaces.agents.length;
  const [choices, width] = [spaces.actionSpace, spaces.globalSpace].map(unitsOf);
  const inputs = width + agents * choices;
  const actor = teamActor(nn, spaces, "logits", settings, { random });
  const [online, target] = [0, 1].map(() => ({
    critic: teamActor(nn, spaces, "values", settings, { random }).network,
    weights: mlp(nn, { inputs, hidden: [MIXER_WIDTH], outputs: agents, random }),
    bias: mlp(nn, { inputs: width, hidden: [MIXER_WIDTH], outputs: 1, random }),
  }));
  const [actorAdam, criticAdam] = [actor.parameters, parametersOf(online)].map(
    (parameters) => new Adam(parameters, { maxGradientNorm }),
  );
  const cooling = linearSchedule({
    from: COOLING.factor * finalTemperature,
    to: finalTemperature,
    steps: COOLING.steps,
  });

  function update({ batch, returns, steps, learningRate, penalty }: ReplayStep): void {
    const { observations, starts, masks, states, actions } = batch;
    const temperature = cooling(steps);
    [actorAdam.learningRate, criticAdam.learningRate] = [learningRate, learningRate];

    function jointValue({ weights, bias }: typeof online, values: Tensor, joint: Tensor): Tensor {
      const codes = nn.oneHot(joint, choices).reshape(states.shape.with(-1, -1));
      return mixedValue(
        values.pick(joint),
        nn.noGrad(() => softValues(values, masks, temperature)),
        weights.forward(concat([states, codes], -1)).softplus(),
        bias.forward(states).squeeze(-1),
      );
    }

    // Equation 8, with the entropy in closed form, and counted at every step of a λ-return.
    const present = new Categorical(forwardEpisodes(actor.network, observations, starts), masks);
    const bonus = present.entropy().sum(-1).mul(temperature);
    const targetValues = forwardEpisodes(target.critic, observations, starts);
    const trailing = jointValue(target, targetValues, present.sample(random));
    const targets = returns.targets(batch, trailing.add(bonus), bonus).sub(bonus);
    const { value, gradient } = nn.valueAndGrad(() => {
      const own = forwardEpisodes(online.critic, observations, starts);
      const errors = jointValue(online, own, actions).sub(targets);
      return { own, loss: meanOverSteps(batch, errors.square()) };
    }, criticAdam.parameters);
    criticAdam.step(gradient);

    actorAdam.minimize(() => {
      const logits = forwardEpisodes(actor.network, observations, starts);
      const loss = directorLoss(new Categorical(logits, masks), value.own, temperature);
      return penalised(meanOverSteps(batch, loss), penalty?.(batch, logits));
    });
  }

  const critics = { online: parametersOf(online), target: parametersOf(target), update };
  const { learn, state } = episodeReplay(nn, critics, settings, random);
  return {
    actor,
    explore: (logits, masks) => new Categorical(logits, masks).sample(random),
    learn,
    metrics: () => ({}),
    state: joinedState({
      replay: state,
      actor: parameterState(actor.parameters),
      actorAdam: actorAdam.state,
      criticAdam: criticAdam.state,
    }),
  };
}
