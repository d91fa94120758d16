import { defineMethod } from "@ballast-rl/core-mdp";
import { cqlPreset } from "../baselines/cql/cql.js";
import { dataSource } from "../source/source.js";
import { doublePessimismCql, doublePessimismCqlOptions } from "./cql.js";

export const doublePessimismCqlMethod = defineMethod({
  name: "double-pessimism-cql",
  description: "CQL with a second penalty, against changed dynamics (offline)",
  paper: {
    authors: "Zhang, Farhat, Atia and Wang",
    title: "Model-Free Offline Reinforcement Learning with Enhanced Robustness",
  },
  supports: "Discrete or bounded continuous actions",
  learnsFrom: dataSource,
  options: doublePessimismCqlOptions,
  preset: cqlPreset,
  create: ({ nn, data, random }, settings) => doublePessimismCql(nn, data, { ...settings, random }),
});
