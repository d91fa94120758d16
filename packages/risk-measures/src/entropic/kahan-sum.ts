/** Terms of one sign add up to within two roundings, however many there are. */
export class KahanSum {
  value = 0;
  #excess = 0;

  add(term: number): void {
    const corrected = term - this.#excess;
    const sum = this.value + corrected;
    this.#excess = sum - this.value - corrected;
    this.value = sum;
  }
}
