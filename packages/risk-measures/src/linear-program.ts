export { linearProgram } from "./entropic/total/linear-program.js";
