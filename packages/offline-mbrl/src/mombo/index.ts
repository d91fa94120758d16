export { type MomboOptions, mombo } from "./mombo.js";
