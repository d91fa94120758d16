import { timeDuel } from "../duel.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";

/** Times updates at the papers' sizes for Hopper, beside OfflineRL-Kit. */
export function timeOffline(flags: SpeedFlags): Promise<SuiteResult> {
  const peer = { name: "offlinerl-kit", module: "offlinerlkit", program: "peers/offline_speed.py" };
  // The updates that are timed together, with their share of the rollouts. MOBILE's are far slower.
  const tasks = { mopo: ["mopo", "20"], mobile: ["mobile", "4"] };
  return timeDuel(
    { field: "offline", unit: "Updates", program: "time-offline.js", peer, tasks },
    flags,
  );
}
