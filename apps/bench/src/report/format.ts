/** A number to a few significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : value < 0 ? "-∞" : "–";
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e10);
  return plain ? String(rounded) : rounded.toExponential();
}

/** A bound to two digits, rounded up so that it stays true. */
export function formatBound(bound: number): string {
  if (bound === 0 || bound === Infinity) return formatNumber(bound);
  const unit = 10 ** (Math.floor(Math.log10(bound)) - 1);
  return formatNumber(Math.ceil(bound / unit) * unit, 2);
}

/** A lower bound, rounded down so that it stays true. */
export function formatFloor(bound: number, digits: number): string {
  if (bound === 0 || !Number.isFinite(bound)) return formatNumber(bound);
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(bound))) + 1 - digits);
  return formatNumber(Math.floor(bound / unit) * unit, digits + 1);
}

export function formatShare(share: number, digits = 6): string {
  return `${formatNumber(100 * share, digits)}%`;
}

/** A whole number with commas. They are put in by hand, since loading `Intl` would slow every command's start. */
export function grouped(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 state", "2,500 states". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
