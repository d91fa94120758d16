/** The file handling that the command shares. It may change in any release. */

export { batched } from "../text/batched.js";
export { fileError, replaceFile, withFiles, writeAtomically } from "./files.js";
export { companionsBeside } from "./model-files.js";
export { importUserModule, importUserModuleExports } from "./user-module.js";
