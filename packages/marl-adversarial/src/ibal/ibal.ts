import type { Actor, Interference, TeamAdversary, TeamScene, TeamSpaces } from "@ballast-rl/agents";
import type { LearningOpponent } from "@ballast-rl/agents/seams";
import { InputError, joinedState, type Random } from "@ballast-rl/core-mdp";
import { parseOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { type Tensor, where } from "@ballast-rl/nn";
import type { TeamAdversaryDefinition } from "../teams/definition.js";
import { awayFromGreedy } from "../teams/generator.js";
import { groupOf } from "../teams/groups.js";
import { shiftWithin } from "../teams/shifts.js";
import { Curriculum } from "./curriculum.js";
import { interactionModels } from "./interaction-models.js";
import { maskedEntries } from "./masking.js";
import { type IbalOptions, ibalOptions } from "./options.js";

/**
 * Lee, Kang, Jo and Han, "Interaction-Breaking Adversarial Learning Framework for Robust Multi-Agent
 * Reinforcement Learning". Each episode splits the team in two, hides each part from the other, and
 * now and then makes the smaller act as if the rest were not there.
 *
 * @example
 * const learner = qmix(nn, envs, { adversary: ibal({ groupSize: 2 }), cleanSteps: 150_000, random });
 */
export function ibal(options: IbalOptions = {}): TeamAdversary {
  const settings = parseOptions(ibalOptions, options);
  if (settings.filling === "zero" && settings.epsilon !== undefined)
    throw new InputError("IBAL sets entries to 0, so epsilon needs a filling of gaussian or fgsm.");
  return {
    name: "ibal",
    face: (victim, spaces, random) => interactionBreaker(victim, spaces, settings, random),
  };
}

function interactionBreaker(
  victim: Actor,
  spaces: TeamSpaces,
  settings: SettingsOf<typeof ibalOptions>,
  own: Random,
): LearningOpponent {
  const { nn } = victim;
  const { actionSpace } = spaces;
  const agents = spaces.agents.length;
  const { groupSize = Math.floor(agents / 2), masking, filling, epsilon = 0.1 } = settings;
  if (actionSpace.kind !== "discrete")
    throw new InputError("IBAL needs discrete actions, and these are continuous.");
  if (agents < 2) throw new InputError("IBAL splits a team, so it needs at least 2 agents.");
  if (groupSize > agents / 2)
    throw new InputError(
      `groupSize must be at most half of the ${agents} agents, not ${groupSize}.`,
    );
  const choices = actionSpace.size;
  const models = interactionModels(nn, spaces, own);
  const curriculum = new Curriculum(settings.actionChance ?? 1 / Math.max(1, groupSize), settings);
  const shift = shiftWithin(nn, spaces.observationSpace, { epsilon, victims: "all" });

  function filled(scene: TeamScene, random: Random): Tensor | number {
    if (filling === "zero") return 0;
    const { observations } = scene;
    const directions =
      filling === "fgsm"
        ? awayFromGreedy(victim, scene, random)
        : nn.normal(observations.shape, random);
    return shift(observations, directions, random);
  }

  function begin(lanes: number, random: Random, training: boolean): Interference {
    // Training leaves some episodes whole, as in Section 4.4. A test that did so would flatter the team.
    const fewest = training ? 0 : Math.min(1, groupSize);
    const groups = Array.from({ length: lanes }, () =>
      groupOf(fewest + random.integer(groupSize - fewest + 1), agents, random),
    );
    const probabilities = groups.map(() => (training ? curriculum.draw(random) : curriculum.least));
    const scoresNow = (): Float32Array =>
      masking === "random" ? models.scores.map(() => random.uniform()) : models.scores;
    const masked = groups.map((group) => maskedEntries(scoresNow(), group, settings.maskFactor));
    const flatMasked = Float32Array.from(masked.flat(2));
    const flatGroups = Float32Array.from(groups.flat());
    return {
      observations(scene) {
        const { observations: clean } = scene;
        return where(nn.tensor(flatMasked, clean.shape), filled(scene, random), clean);
      },
      actions({ observations, masks = nn.ones([lanes, agents, choices]), note }, actions) {
        const group = nn.tensor(flatGroups, [lanes, agents]);
        const attacked = probabilities.map((probability) => Number(random.uniform() < probability));
        function replaced(): Tensor {
          const replacements = models.actions.leastInformative({
            observations,
            masks,
            actions,
            group,
          });
          return where(group.mul(nn.tensor(attacked, [lanes, 1])), replacements, actions);
        }
        const executed = attacked.includes(1) ? nn.scope(replaced) : actions;
        note({ clean: observations, available: masks, executed, group });
        return executed;
      },
    };
  }

  return {
    begin,
    learn(episodes) {
      models.learn(episodes);
      curriculum.observe(episodes);
    },
    metrics: () => ({ actionChance: curriculum.most, topScore: extentOf(models.scores)[1] }),
    state: joinedState({ study: models.state, curriculum: curriculum.state }),
  };
}

export const ibalDefinition: TeamAdversaryDefinition = {
  description: "Splits the team, and breaks the interaction between its parts",
  options: ibalOptions,
  create: ibal,
  steps: 30_000,
};
