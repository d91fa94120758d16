import type { LearnerSuite } from "./race.js";

/** Whole learners at Stable-Baselines3's defaults. A round is a rollout and its update, or many updates. */
export const ONLINE: LearnerSuite = {
  field: "learners",
  key: "task",
  unit: "Steps",
  program: "time-learner.js",
  peers: {
    "stable-baselines3": ["stable_baselines3", "learner_speed.py", "stable_baselines3"],
    sbx: ["sbx", "learner_speed.py", "sbx"],
  },
  tasks: {
    "ppo-cartpole": ["ppo", "CartPole-v1", "2048"],
    "sac-pendulum": ["sac", "Pendulum-v1", "100"],
    "ppo-hopper": ["ppo", "Hopper-v5", "2048"],
  },
};

/** Updates at the papers' sizes for Hopper, with their share of the rollouts. MOBILE's are far slower. */
export const OFFLINE: LearnerSuite = {
  field: "offline",
  key: "method",
  unit: "Updates",
  program: "time-offline.js",
  peers: { "offlinerl-kit": ["offlinerlkit", "offline_speed.py"] },
  tasks: { mopo: ["mopo", "20"], mobile: ["mobile", "4"] },
};

/** Rounds of ten episodes of QMIX, with one update after each episode. */
export const TEAMS: LearnerSuite = {
  field: "teams",
  key: "method",
  unit: "Steps",
  program: "time-team.js",
  peers: { epymarl: ["learners.q_learner", "team_speed.py"] },
  tasks: { qmix: ["Foraging-2s-8x8-2p-2f-v3", "10"] },
};
