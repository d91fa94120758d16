export { type AtsaOptions, atsa } from "./atsa.js";
