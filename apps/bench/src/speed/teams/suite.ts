import { timeDuel } from "../duel.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";

/** Times rounds of ten episodes of QMIX, with one update after each episode, beside EPyMARL. */
export function timeTeams(flags: SpeedFlags): Promise<SuiteResult> {
  const peer = { name: "epymarl", module: "learners.q_learner", program: "peers/team_speed.py" };
  const tasks = { qmix: ["Foraging-2s-8x8-2p-2f-v3", "10"] };
  return timeDuel({ field: "teams", unit: "Steps", program: "time-team.js", peer, tasks }, flags);
}
