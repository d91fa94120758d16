/** What the author of an ambiguity set, a risk measure or a planner builds on. */

export { DUST, expectedOutcome, type Lottery, startAtNominal } from "./lottery/lottery.js";
export { initialDistribution } from "./mdp/initial.js";
export { describePair, findPair, findTransition, hasActions, isTerminal } from "./mdp/mdp.js";
export { pairProbabilities, requirePolicy, tableAt, tableOf } from "./mdp/policy-table.js";
export { attempt, provedReturn } from "./solve/attempt.js";
export type { Backup, BackupSetting, RowSink, Sense } from "./solve/backup.js";
export { PairBackup, type PairValues } from "./solve/pair-backup.js";
export { type Plan, plan } from "./solve/plan.js";
