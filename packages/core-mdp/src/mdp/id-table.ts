import { canonicalId, type Id } from "./mdp.js";

/** Whole numbers below this are looked up in an array, which is what makes large files quick. */
const DIRECT_LIMIT = 2 ** 24;
const WHOLE_NUMBER = /^(?:0|[1-9]\d{0,7})$/;
const INTEGER = /^[+-]?\d+$/;

/** Gives each distinct id a code: 0, 1, 2, … in order of first appearance. */
export class IdTable {
  readonly ids: string[] = [];
  readonly #codeOfText = new Map<string, number>();
  /** Codes plus one, so that 0 means unseen. */
  #codeOfNumber = new Int32Array(2);

  code(id: Id): number {
    if (typeof id === "number" && Number.isInteger(id) && id >= 0) return this.codeOfWhole(id);
    const text = String(id);
    return WHOLE_NUMBER.test(text) ? this.codeOfWhole(Number(text)) : this.#codeOfName(text);
  }

  codeOfWhole(id: number): number {
    if (id >= this.#codeOfNumber.length) {
      if (id >= DIRECT_LIMIT) return this.#codeOfName(String(id));
      const grown = new Int32Array(Math.min(DIRECT_LIMIT, 2 * id));
      grown.set(this.#codeOfNumber);
      this.#codeOfNumber = grown;
    }
    if (this.#codeOfNumber[id] === 0) this.#codeOfNumber[id] = this.ids.push(String(id));
    return this.#codeOfNumber[id] - 1;
  }

  #codeOfName(text: string): number {
    const known = this.#codeOfText.get(text);
    if (known !== undefined) return known;
    const composed = canonicalId(text);
    const code = this.#codeOfText.get(composed) ?? this.ids.push(text) - 1;
    this.#codeOfText.set(composed, code).set(text, code);
    return code;
  }

  /** Whether any id is not a small whole number in its shortest spelling. */
  get hasNames(): boolean {
    return this.#codeOfText.size > 0;
  }

  /** The codes by the value of their ids if all are integers; otherwise undefined. */
  numericOrder(): Int32Array | undefined {
    const order = new Int32Array(this.ids.length);
    if (this.#codeOfText.size === 0) {
      const codes = this.#codeOfNumber;
      for (let id = 0, placed = 0; placed < order.length; id++)
        if (codes[id] > 0) order[placed++] = codes[id] - 1;
      return order;
    }
    if (!this.ids.every((id) => INTEGER.test(id))) return undefined;
    const values = Float64Array.from(this.ids, Number);
    return order.map((_, code) => code).sort((a, b) => values[a] - values[b]);
  }
}
