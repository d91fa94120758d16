import { createRuntime } from "@ballast-rl/nn";
import { describeBackend } from "../../cli/backend.js";
import { columns, tell } from "../../cli/terminal.js";
import { formatNumber } from "../../report/format.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { beside, hasPythonModule } from "../process.js";
import { race } from "../race.js";

const PEER = "offlinerl-kit";
/** The updates that are timed together, with their share of the rollouts. MOBILE's are far slower. */
const ROUNDS = { mopo: 20, mobile: 4 };

/** Times updates at the papers' sizes for Hopper, beside OfflineRL-Kit. */
export async function timeOffline(flags: SpeedFlags): Promise<SuiteResult> {
  const { backend } = await createRuntime();
  const present = hasPythonModule(flags.python, "offlinerlkit");
  if (!present) tell(`Not installed, so left out: ${PEER}.`);
  const offline = Object.entries(ROUNDS).map(([method, round]) => {
    const task = [method, `${round}`];
    const peer = [PEER, [flags.python, beside("peers/offline_speed.py"), ...task]] as const;
    return {
      method,
      ...race(
        method,
        [process.execPath, beside("time-offline.js"), ...task],
        {},
        present ? [peer] : [],
        flags,
      ),
    };
  });
  const rows = offline.map(({ method, stepsPerSecond, peers: { [PEER]: peer } }) => [
    method,
    formatNumber(stepsPerSecond, 3),
    peer ? `${formatNumber(peer.stepsPerSecond, 3)} (${peer.ratio.toFixed(2)}×)` : "–",
  ]);
  const text = `${columns([["Method", "Updates a second", PEER], ...rows])}\n\nIn brackets, our speed over the peer's.\n${describeBackend(backend)}`;
  return { fields: { backend, offline }, text, absent: present ? [] : [PEER] };
}
