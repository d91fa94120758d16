const ZERO = 48;
const MINUS = 45;
const PLUS = 43;
const LOWER_E = 101;

/** The powers of ten that float64 holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const SPLITTER = 2 ** 27 + 1;

/**
 * Reads a plain decimal number straight from bytes, to the very value that `Number` would give.
 * Making a string of each cell first would take most of a large model's loading time.
 *
 * @param point - The byte of the decimal mark.
 * @param into - Receives the value at `index`; NaN if it takes more work than is done here.
 * @returns Where the number ends.
 */
export function scanDecimal(bytes: Uint8Array, start: number, point: number, into: Float64Array, index: number): number {
  let at = start;
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  const first = at;

  // The digits are high · 10^lowCount + low, each part exact.
  let high = 0;
  let low = 0;
  let lowCount = 0;
  let pointAt = -1;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (high < 1e14) high = high * 10 + digit;
      else {
        low = low * 10 + digit;
        lowCount++;
      }
    } else if (digit === point - ZERO && pointAt < 0) pointAt = at;
    else break;
  }
  let valid = at - first > (pointAt < 0 ? 0 : 1) && lowCount < 8;
  let decimals = pointAt < 0 ? 0 : at - pointAt - 1;

  if ((bytes[at] | 32) === LOWER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    let exponent = 0;
    const exponentAt = at;
    while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9 && exponent < 1000) exponent = exponent * 10 + bytes[at++] - ZERO;
    valid &&= at > exponentAt;
    decimals += sign === MINUS ? exponent : -exponent;
  }

  let value = Number.NaN;
  if (valid && decimals >= 0 && decimals < POWERS_OF_TEN.length) {
    const divisor = POWERS_OF_TEN[decimals];
    value = lowCount === 0 ? high / divisor : divideLong(high, POWERS_OF_TEN[lowCount], low, divisor);
  }
  into[index] = negative ? -value : value;
  return at;
}

/** (high · scale + low) / divisor, correctly rounded; NaN if that is too close to call. */
function divideLong(high: number, scale: number, low: number, divisor: number): number {
  const product = high * scale;
  const quotient = product / divisor;
  const back = quotient * divisor;
  const remainder =
    product - back - productError(quotient, divisor, back) + (productError(high, scale, product) + low);
  const correction = remainder / divisor;
  const margin = quotient * 2 ** -90;
  const rounded = quotient + (correction + margin);
  return rounded === quotient + (correction - margin) ? rounded : Number.NaN;
}

/** a · b − product, exactly (Dekker, "A Floating-Point Technique for Extending the Available Precision"). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
