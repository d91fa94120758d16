export { type RrpiOptions, rrpi } from "./rrpi.js";
