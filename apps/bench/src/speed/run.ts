import { cpus } from "node:os";
import { InputError } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { printJson } from "../cli/json.js";
import { type SpeedFlags, type SuiteResult, speedSchema } from "./flags.js";
import { timeLearners } from "./learners/race.js";
import { OFFLINE, ONLINE, TEAMS } from "./learners/suites.js";
import { timeNetworks } from "./networks/suite.js";
import { timeSolvers } from "./solvers/suite.js";
import { queriesOf } from "./storm/queries.js";
import { timeBesideStorm } from "./storm/suite.js";

const SUITES: Record<string, (flags: SpeedFlags) => Promise<SuiteResult>> = {
  solvers: timeSolvers,
  networks: timeNetworks,
  learners: (flags) => timeLearners(ONLINE, flags),
  offline: (flags) => timeLearners(OFFLINE, flags),
  teams: (flags) => timeLearners(TEAMS, flags),
};

/** Runs `ballast bench speed`. */
export async function runSpeed(given: unknown): Promise<void> {
  const flags = parseOptions(speedSchema, given);
  const queries = await queriesOf(flags);
  const { suite = queries.length > 0 ? "storm" : "all" } = flags;
  const results: SuiteResult[] = [];
  if (suite === "storm" || queries.length > 0) {
    if (suite !== "storm" && suite !== "all")
      throw new InputError(`--queries and --drn are for the suite storm, not ${suite}.`);
    results.push(await timeBesideStorm(queries, flags));
  }
  for (const [name, time] of Object.entries(SUITES)) {
    if (suite === "all" || suite === name) results.push(await time(flags));
  }

  const machine = `${cpus()[0]?.model ?? process.arch}, Node ${process.versions.node}`;
  if (flags.json) {
    const fields = Object.assign({}, ...results.map((result) => result.fields));
    return printJson({ machine, ...fields, absent: results.flatMap(({ absent }) => absent) });
  }
  for (const { text } of results) console.log(`${text}\n`);
  console.log(`Measured on ${machine}.`);
}
