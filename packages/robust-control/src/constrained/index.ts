export { type RcAcOptions, rcAc } from "./rc-ac.js";
