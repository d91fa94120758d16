import { cpus } from "node:os";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { printJson } from "../cli/json.js";
import { type SuiteResult, speedSchema } from "./flags.js";
import { timeLearners } from "./learners/suite.js";
import { timeNetworks } from "./networks/suite.js";
import { timeOffline } from "./offline/suite.js";
import { timeSolvers } from "./solvers/suite.js";
import { timeTeams } from "./teams/suite.js";

const SUITES = {
  solvers: timeSolvers,
  networks: timeNetworks,
  learners: timeLearners,
  offline: timeOffline,
  teams: timeTeams,
};

/** Runs `ballast bench speed`. */
export async function runSpeed(given: unknown): Promise<void> {
  const flags = parseOptions(speedSchema, given);
  const results: SuiteResult[] = [];
  for (const [name, time] of Object.entries(SUITES)) {
    if (flags.suite === "all" || flags.suite === name) results.push(await time(flags));
  }

  const machine = `${cpus()[0]?.model ?? process.arch}, Node ${process.versions.node}`;
  if (flags.json) {
    const fields = Object.assign({}, ...results.map((result) => result.fields));
    return printJson({ machine, ...fields, absent: results.flatMap(({ absent }) => absent) });
  }
  for (const { text } of results) console.log(`${text}\n`);
  console.log(`Measured on ${machine}.`);
}
