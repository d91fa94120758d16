export { aqSchema, psrlSchema } from "../aq-brmdp/learner.js";
