export type { MjcfTask, Scene } from "../mujoco/own/task.js";
export { namesController, type OpenedController, openController } from "./black-box.js";
export { namesEnv, namesTeamEnv, type OpenOptions, openEnv, openTeamEnv } from "./open-env.js";
export { pythonSources } from "./sources.js";
