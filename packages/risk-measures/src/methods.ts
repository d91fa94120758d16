/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { ermQMethod, evarQMethod } from "./erm-q/method.js";
export { rasrAcMethod, rasrPgMethod } from "./rasr/method.js";
