import { cqlPreset } from "../baselines/cql/cql.js";
import { modelFreeMethod } from "../source/define.js";
import { doublePessimismCql, doublePessimismCqlOptions } from "./cql.js";

export const doublePessimismCqlMethod = modelFreeMethod({
  name: "double-pessimism-cql",
  description: "CQL with a second penalty, against changed dynamics (offline)",
  paper: {
    authors: "Zhang, Farhat, Atia and Wang",
    title: "Model-Free Offline Reinforcement Learning with Enhanced Robustness",
  },
  options: doublePessimismCqlOptions,
  preset: cqlPreset,
  learner: doublePessimismCql,
});
