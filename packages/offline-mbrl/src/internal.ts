/** What the command builds on. It shares this package's version, so this may change in any release. */

export { asBuiltIn, asGymnasium } from "./data/env-spec.js";
