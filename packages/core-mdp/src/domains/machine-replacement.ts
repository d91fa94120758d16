import { InputError } from "../errors.js";
import { is, option } from "../options.js";
import { type Domain, defineDomain } from "./domain.js";

const [BROKEN, LONG_REPAIR, QUICK_REPAIR] = [7, 8, 9];

/** As in Russel, "Learning to Act with Robustness", chapter 6. */
export const machineReplacement: Domain<
  "ageing" | "quickRepair" | "longRepair" | "brokenCost" | "longCost" | "quickCost"
> = defineDomain({
  id: "machine-replacement",
  description: "A machine ages from 0 until it breaks at 7; 8 and 9 are a long and a quick repair",
  discount: 0.9,
  parameters: {
    ageing: option(
      is.share,
      0.8,
      "The probability that waiting ages the machine, or ends a quick repair.",
    ),
    quickRepair: option(is.share, 0.6, "The probability that repairing leads to a quick repair."),
    longRepair: option(is.share, 0.1, "The probability that repairing leads to a long repair."),
    brokenCost: option(is.finite, 20, "Cost for each step that ends with the machine broken."),
    longCost: option(is.finite, 10, "Cost for each step that ends in a long repair."),
    quickCost: option(is.finite, 2, "Cost for each step that ends in a quick repair."),
  },
  *transitions({ ageing, quickRepair, longRepair, brokenCost, longCost, quickCost }) {
    const failure = 1 - quickRepair - longRepair;
    if (failure < -1e-12) {
      throw new InputError(
        `quickRepair and longRepair must add up to at most 1, not ${quickRepair} + ${longRepair}.`,
      );
    }
    const costs: Record<number, number> = {
      [BROKEN]: brokenCost,
      [LONG_REPAIR]: longCost,
      [QUICK_REPAIR]: quickCost,
    };

    function probabilitiesOf(state: number, action: string): Record<number, number> {
      const older = Math.min(state + 1, BROKEN);
      if (action === "wait") {
        if (state === BROKEN || state === LONG_REPAIR) return { [state]: 1 };
        return { [state]: 1 - ageing, [state === QUICK_REPAIR ? 0 : older]: ageing };
      }
      if (state === QUICK_REPAIR) return { [state]: 1 };
      if (state === LONG_REPAIR) return { [state]: 1 - quickRepair, [QUICK_REPAIR]: quickRepair };
      return {
        [older]: Math.max(0, failure),
        [LONG_REPAIR]: longRepair,
        [QUICK_REPAIR]: quickRepair,
      };
    }

    for (let state = 0; state <= QUICK_REPAIR; state++) {
      for (const action of ["wait", "repair"]) {
        for (const [nextState, probability] of Object.entries(probabilitiesOf(state, action))) {
          const reward = 0 - (costs[Number(nextState)] ?? 0);
          yield { state, action, nextState, probability, reward };
        }
      }
    }
  },
});
