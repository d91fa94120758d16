/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { bcMethod } from "./baselines/bc/method.js";
export { cqlMethod } from "./baselines/cql/method.js";
export { edacMethod } from "./baselines/edac/method.js";
export { mobileMethod } from "./baselines/mobile/method.js";
export { mopoMethod } from "./baselines/mopo/method.js";
export { pmdbMethod } from "./baselines/pmdb/method.js";
export { cbopMethod } from "./cbop/method.js";
export { doublePessimismCqlMethod } from "./double-pessimism/method.js";
export { microMethod } from "./micro/method.js";
export { momboMethod } from "./mombo/method.js";
export { morelMethod } from "./morel/method.js";
export { phybMethod } from "./phyb/method.js";
export { fqiMethod, rfqiMethod } from "./rfqi/method.js";
export { rrpiMethod } from "./rrpi/method.js";
