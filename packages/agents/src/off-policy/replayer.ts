import {
  type Checkpoint,
  checkpointOf,
  joinedState,
  type Random,
  type Settable,
} from "@ballast-rl/core-mdp";
import type { Episodes } from "../experience/episodes.js";
import { ReplayBuffer } from "../experience/replay.js";
import type { Batch, OffPolicyAgent } from "./agent.js";
import { type Explorer, explorer } from "./explorer.js";
import type { OffPolicyOptions } from "./options.js";

/** The loop that every off-policy method shares: act, store, and now and then replay. */
export class Replayer {
  readonly state: Settable<Checkpoint>;
  readonly #agent: OffPolicyAgent;
  readonly #settings: Required<OffPolicyOptions>;
  readonly #random: Random;
  readonly #decide: Explorer;
  readonly #buffer: ReplayBuffer;
  readonly #counts = { steps: 0 };

  constructor(agent: OffPolicyAgent, settings: Required<OffPolicyOptions>) {
    this.#agent = agent;
    this.#settings = settings;
    this.#random = settings.random.split("replay");
    this.#decide = explorer(agent, settings.warmupSteps, this.#random);
    this.#buffer = new ReplayBuffer(settings.bufferSize);
    this.state = joinedState({
      agent: agent.state,
      moments: agent.moments?.state,
      buffer: this.#buffer.state,
      loop: checkpointOf({}, this.#counts, [this.#random]),
    });
  }

  /** Its own, where several take turns in one environment. */
  get steps(): number {
    return this.#counts.steps;
  }

  step(episodes: Episodes): void {
    const agent = this.#agent;
    const { nn } = agent.actor;
    const { batchSize, warmupSteps, trainEvery, gradientSteps } = this.#settings;
    const observations = Array.from(episodes.observation);
    agent.moments?.add(observations);
    const { stored, member } = this.#decide(episodes.observation, episodes.mask, this.steps);
    const outcome = episodes.step(member);
    this.#buffer.add({
      ...outcome.extras,
      observations,
      actions: stored,
      rewards: outcome.reward,
      nextObservations: outcome.next,
      continues: outcome.terminated ? 0 : 1,
      nextMasks: outcome.nextMask,
      costs: outcome.cost,
    });
    const steps = ++this.#counts.steps;
    if (steps < warmupSteps || steps % trainEvery !== 0) return;
    for (let i = 0; i < gradientSteps; i++) {
      nn.scope(() =>
        agent.update(this.#buffer.sample(nn, batchSize, this.#random) as Batch, steps),
      );
    }
  }
}
