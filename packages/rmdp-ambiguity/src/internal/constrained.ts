export { rcAcSchema, rcPgSchema } from "../constrained/learner.js";
