/** What the command builds on. It shares this package's version, so this may change in any release. */

export { cloningEntries } from "./baselines/cloning.js";
export { cqlEntries } from "./baselines/cql.js";
export { edacEntries } from "./baselines/edac.js";
export { mobileEntries } from "./baselines/mobile.js";
export { mopoEntries } from "./baselines/mopo.js";
export { pmdbEntries } from "./baselines/pmdb.js";
export { cbopEntries } from "./cbop/options.js";
export { describeChoices, loggedActions } from "./data/choices.js";
export { asBuiltIn, asGymnasium, specOfId } from "./data/env-spec.js";
export { apparentLimit } from "./data/findings.js";
export { recorded } from "./data/record.js";
export { csvSchema } from "./data/roles.js";
export { doublePessimismEntries } from "./double-pessimism/cql.js";
export { dynamicsEntries } from "./dynamics/fit.js";
export { falseEndings, TERMINATIONS } from "./dynamics/termination.js";
export { microEntries } from "./micro/micro.js";
export { momboEntries } from "./mombo/mombo.js";
export { morelEntries } from "./morel/options.js";
export { phybEntries } from "./phyb/phyb.js";
export { fqiEntries, rfqiEntries } from "./rfqi/options.js";
export { rrpiEntries } from "./rrpi/rrpi.js";
