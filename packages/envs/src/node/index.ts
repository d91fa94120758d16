export { namesEnv, namesTeamEnv, type OpenOptions, openEnv, openTeamEnv } from "./open-env.js";
export { pythonSources } from "./sources.js";
