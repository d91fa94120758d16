export { naturalActorCriticSchema } from "../average-reward/learners/actor-critic.js";
export { batchQSchema } from "../average-reward/learners/batch-q.js";
export { multilevelQSchema } from "../average-reward/learners/multilevel-q.js";
export { ballOf } from "../average-reward/learners/options.js";
