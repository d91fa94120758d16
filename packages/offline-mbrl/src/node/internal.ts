/** The file handling that the command shares. It may change in any release. */

export { requireSavable } from "./save.js";
