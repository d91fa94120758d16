export { arqSchema, qLearningSchema } from "../arq/learner.js";
