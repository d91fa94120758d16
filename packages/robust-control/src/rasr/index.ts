export { type RasrAcOptions, rasrAc } from "./rasr-ac.js";
