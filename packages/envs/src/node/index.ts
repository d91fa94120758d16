export { namesEnv, type OpenOptions, openEnv } from "./open-env.js";
