import { omitOptions } from "@ballast-rl/core-mdp/options";
import { aqBrmdp, continuingPsrl } from "@ballast-rl/rmdp-ambiguity/aq-brmdp";
import { aqSchema, psrlSchema } from "@ballast-rl/rmdp-ambiguity/internal";
import type { TrainMethod } from "../method.js";
import { method } from "../tabular/method.js";
import { onlineTrainee } from "./trainee.js";

const STEPS = 4500;

export const AQ_METHODS: Readonly<Record<string, TrainMethod>> = {
  "aq-brmdp": method(
    "Online learning by posterior quantiles that rise for neglected actions",
    STEPS,
    omitOptions(aqSchema, ["random"]),
    ({ mdp }, options, random) =>
      onlineTrainee(mdp, aqBrmdp(mdp, { ...options, random }), options.discount),
  ),
  psrl: method(
    "Online learning by posterior sampling",
    STEPS,
    omitOptions(psrlSchema, ["random"]),
    ({ mdp }, options, random) =>
      onlineTrainee(mdp, continuingPsrl(mdp, { ...options, random }), options.discount),
  ),
};
