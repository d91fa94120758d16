/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { isNpz, NPY_MAGIC, type NpyArray, openNpz } from "./binary/npy.js";
export { folderOf, isZip, openZip, unpack } from "./binary/zip.js";
export { halfRangesOf } from "./env/actuators.js";
export { aside } from "./env/aside.js";
export { isFiniteVector } from "./env/require-action.js";
export { decodeSafetensors, encodeSafetensors } from "./learn/safetensors.js";
export { rowsByEpisode } from "./log/episodes.js";
export { isCutOff, requireNextStates } from "./log/log.js";
export { SpareOrder } from "./log/spare-order.js";
export { Times } from "./log/times.js";
export { requireDistribution } from "./mdp/distribution.js";
export { uniformOver } from "./mdp/initial.js";
export { canonicalId, idsOfPair, MAX_REWARD, negatedRewards } from "./mdp/mdp.js";
export { firstActions, requireSteps } from "./mdp/policy-table.js";
export { namedRules, rulesAt, type TrackingRule, trackingTableOf } from "./mdp/tracking-policy.js";
export { tiltAboutMean, worstWithinKl } from "./outcomes/tilt.js";
export { heldToPolicy, roundingError, UNREACHABLE } from "./solve/backup.js";
export { SweepBudget } from "./solve/budget.js";
export { requireHorizon } from "./solve/finite-horizon.js";
export { type Graph, reversed, Search } from "./solve/graph.js";
export { Chain } from "./solve/linear/chain.js";
export { solveChain } from "./solve/linear/chain-solver.js";
export { splitByRecurrence } from "./solve/linear/recurrence.js";
export { NominalBackup } from "./solve/nominal-backup.js";
export { criterionOf, DEFAULT_MAX_SWEEPS, DEFAULT_TOLERANCE } from "./solve/options.js";
export { decodeText } from "./text/encoding.js";
export { gunzip } from "./text/gunzip.js";
export { findHeadings } from "./text/header.js";
export {
  columnsFlag,
  findHeading,
  headingsByRole,
  keyOf,
  positionsOf,
  simplifyHeading,
  withHeadings,
} from "./text/headings.js";
export { editOf, wordsOf } from "./text/resemblance.js";
export { openText, reading } from "./text/source.js";
export { requireOneSpelling, spellChecker } from "./text/spelling.js";
export { Table } from "./text/table.js";
export { COLUMNS, type Column, isMissingId } from "./text/vocabulary.js";
export { isArrayLike } from "./vectors.js";
