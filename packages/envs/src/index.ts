export { builtInEnvs, loadEnv } from "./catalogue.js";
export { type CheckOptions, checkEnv, type EnvReport } from "./check/check-env.js";
export type {
  EnvDefinition,
  EnvFactory,
  Keywords,
  Parameter,
  ParameterValues,
} from "./definition.js";
export { lakePosterior } from "./lake/posterior.js";
export { builtInTeamEnvs, loadTeamEnv } from "./teams/catalogue.js";
export type { TeamEnvDefinition, TeamEnvFactory } from "./teams/game.js";
