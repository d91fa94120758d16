/** The ids and the times of rows, gathered as they are read. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Chosen } from "./roles.js";
import type { Clock, Episodes } from "./row-order.js";
import { isMissingId, requireOneSpelling, Times } from "./shared.js";

/** The label of a row that a spreadsheet adds below the data. */
const TOTAL = /^((grand |sub)?totals?|sum|mean|average):?$/i;

export class EpisodeIds {
  readonly #codeOf = new Map<string, number>();
  readonly #codes: number[] = [];
  readonly #distinct: boolean;

  /** @param distinct - Whether ids are as they are spelt, even "NA". */
  constructor(distinct = false) {
    this.#distinct = distinct;
  }

  /** @param parts - One for each column of the id. */
  add(parts: readonly string[]): void {
    const id = parts.length === 1 ? parts[0] : parts.join("&");
    let code = this.#codeOf.get(id);
    if (code === undefined) {
      if (parts.some((part) => (this.#distinct ? part === "" : isMissingId(part))))
        throw new InputError("the episode is missing. Fill it in, or remove the row.");
      code = this.#codeOf.size;
      this.#codeOf.set(id, code);
    }
    this.#codes.push(code);
  }

  finish(name: string): Episodes | undefined {
    const ids = [...this.#codeOf.keys()];
    if (!this.#distinct) requireOneSpelling(ids, name);
    const total = this.#distinct ? undefined : ids.find((id) => TOTAL.test(id));
    if (total !== undefined)
      throw new InputError(
        `It has a row for ${quote(total)}, which is no episode. Remove it or, if it is one, add --distinct-ids.`,
      );
    return ids.length > 0
      ? { ids, codes: Int32Array.from(this.#codes), distinct: this.#distinct }
      : undefined;
  }
}

/** A data set's column of steps or times. */
export class ClockReader {
  /** The step's key or, failing that, those of the date and the time. */
  readonly keys: readonly string[];
  readonly #times = new Times();
  #rows = 0;

  constructor(positions: Readonly<Record<string, number>>) {
    this.keys =
      positions.step >= 0 ? ["step"] : ["date", "time"].filter((key) => positions[key] >= 0);
  }

  /** @param asNumber - Reads it, if it is no date. */
  add(text: string, asNumber: () => number): void {
    this.#rows++;
    this.#times.add(text, asNumber);
  }

  /** For a final observation, which needs no time. */
  skip(): void {
    this.add("", () => Infinity);
  }

  finish(
    name: string,
    heading: string,
    chosen: Chosen,
    episodes: Episodes | undefined,
  ): Clock | undefined {
    const [key] = this.keys;
    if (key === undefined) return undefined;
    return {
      role: key === "step" ? key : "time",
      heading,
      values: Float64Array.from(
        this.#times.settle(name, episodes?.codes ?? new Int32Array(this.#rows)),
      ),
      isSure: key !== "time" || chosen.has("time") || this.#times.isDated,
    };
  }
}
