import type { Mdp, StationaryTable } from "@ballast-rl/core-mdp";
import { describeChoice } from "@ballast-rl/core-mdp";
import type { Html } from "@ballast-rl/report/blocks";
import { table } from "@ballast-rl/report/blocks";

/** Each state's action, and any further columns. */
export function policyTable(
  mdp: Mdp,
  policy: StationaryTable,
  more?: (state: number) => Readonly<Record<string, string | number>>,
): Html {
  return table(
    [...mdp.stateIds.keys()],
    (state) => ({
      State: mdp.stateIds[state],
      Action: describeChoice(mdp, policy, state),
      ...more?.(state),
    }),
    "policy.csv has every action.",
  );
}
