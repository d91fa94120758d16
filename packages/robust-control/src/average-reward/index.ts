export { type RobustNacOptions, robustNac } from "./robust-nac.js";
