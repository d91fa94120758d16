import type { Bins, DecimalMark, LastRow, LogColumns } from "@ballast-rl/core-mdp";
import type { LearnMethod, LearnOptions } from "@ballast-rl/rmdp-ambiguity/learn";

export const LEARN_METHODS: Readonly<Record<LearnMethod, string>> = {
  spibb: "Safe policy improvement, which keeps current practice unless the log supports a change",
  quantile:
    "The fixed point of the posterior's quantiles, which certifies the most of the Bayesian methods",
  rsvf: "Balls that are fitted to the value function",
  bci: "Bayesian credible balls",
  "weighted-bci": "Credible balls that are narrow where it matters",
  hoeffding: "Confidence balls, which need no prior",
  "weighted-hoeffding": "Weighted confidence balls",
  "weighted-bernstein": "The same, by Bernstein's inequality",
  monotone: "Smaller balls than Hoeffding's, without a guarantee",
  mean: "The log's frequencies, taken as exact",
  "double-pessimism": "Q-learning in one pass, with penalties for scarce data and changed dynamics",
};

/** The flags of `ballast learn`. */
export interface LearnFlags
  extends Pick<
    LearnOptions,
    | "agent"
    | "confidence"
    | "method"
    | "norm"
    | "support"
    | "rewardSource"
    | "prior"
    | "horizon"
    | "ambiguity"
    | "bonus"
  > {
  readonly discount?: number;
  readonly structure?: string;
  readonly radius?: number;
  readonly radii?: string;
  readonly draws?: string;
  readonly rewardRange?: readonly string[];
  readonly returnRange?: readonly string[];
  readonly policy?: string;
  readonly columns?: LogColumns;
  readonly bins?: Bins;
  readonly lastRow?: LastRow;
  readonly initial?: string;
  readonly start?: readonly string[];
  readonly seed?: number;
  readonly decimal?: DecimalMark;
  readonly sheet?: string;
  readonly distinctIds?: boolean;
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}
