import type { Actor, Interference, TeamAdversary, TeamScene, TeamSpaces } from "@ballast-rl/agents";
import type { LearningOpponent } from "@ballast-rl/agents/internal";
import { InputError, joinedState, type Random } from "@ballast-rl/core-mdp";
import { parseOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { type Tensor, where } from "@ballast-rl/nn";
import { astray } from "../teams/generator.js";
import { groupOf } from "../teams/groups.js";
import { shiftWithin } from "../teams/shifts.js";
import { Curriculum } from "./curriculum.js";
import { hiddenEntries } from "./hidden.js";
import { type IbalOptions, ibalEntries } from "./options.js";
import { Study } from "./study.js";

const schema = ibalEntries;

/**
 * Lee, Kang, Jo and Han, "Interaction-Breaking Adversarial Learning Framework for Robust Multi-Agent
 * Reinforcement Learning". Each episode splits the team in two, hides each part from the other, and
 * now and then makes the smaller act as if the rest were not there.
 *
 * @example
 * const learner = qmix(nn, envs, { adversary: ibal({ groupSize: 2 }), cleanSteps: 150_000, random });
 */
export function ibal(options: IbalOptions = {}): TeamAdversary {
  const settings = parseOptions(schema, options);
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
  settings: SettingsOf<typeof schema>,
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
  const study = new Study(nn, spaces, own);
  const curriculum = new Curriculum(settings.actionChance ?? 1 / Math.max(1, groupSize), settings);
  const shift = shiftWithin(nn, spaces.observationSpace, { epsilon, victims: "all" });

  function filled(scene: TeamScene, random: Random): Tensor | number {
    if (filling === "zero") return 0;
    const { observations } = scene;
    return shift(
      observations,
      filling === "fgsm" ? astray(victim, scene, random) : nn.normal(observations.shape, random),
      random,
    );
  }

  function begin(lanes: number, random: Random, training: boolean): Interference {
    // Training leaves some episodes whole, as in Section 4.4. A test that did so would flatter the team.
    const fewest = training ? 0 : Math.min(1, groupSize);
    const groups = Array.from({ length: lanes }, () =>
      groupOf(fewest + random.integer(groupSize - fewest + 1), agents, random),
    );
    const chances = groups.map(() => (training ? curriculum.draw(random) : curriculum.least));
    const lost = groups.map((group) =>
      hiddenEntries(
        masking === "random" ? study.scores.map(() => random.uniform()) : study.scores,
        group,
        settings.maskFactor,
      ),
    );
    const [flatLost, flatGroups] = [lost.flat(2), groups.flat()].map((values) =>
      Float32Array.from(values),
    );
    return {
      observations(scene) {
        const { observations } = scene;
        return where(nn.tensor(flatLost, observations.shape), filled(scene, random), observations);
      },
      actions({ observations, masks = nn.ones([lanes, agents, choices]), note }, actions) {
        const group = nn.tensor(flatGroups, [lanes, agents]);
        const struck = chances.map((chance) => Number(random.uniform() < chance));
        const executed = struck.includes(1)
          ? nn.scope(() =>
              where(
                group.mul(nn.tensor(struck, [lanes, 1])),
                study.actions.leastTelling({ observations, masks, actions, group }),
                actions,
              ),
            )
          : actions;
        note({ clean: observations, available: masks, executed, group });
        return executed;
      },
    };
  }

  return {
    begin,
    learn(episodes) {
      study.learn(episodes);
      curriculum.observe(episodes);
    },
    metrics: () => ({
      actionChance: curriculum.most,
      topScore: study.scores.reduce((a, b) => Math.max(a, b)),
    }),
    state: joinedState({ study: study.state, curriculum: curriculum.state }),
  };
}
