const ZERO = 48;
const MINUS = 45;
const PLUS = 43;
const LOWER_E = 101;

/** The powers of ten that float64 holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const SPLITTER = 2 ** 27 + 1;

/** Bytes are read four at a time, so a buffer needs this many beyond its text. */
export const PADDING = 4;

/**
 * Reads a plain decimal number straight from bytes, to the very value that `Number` would give.
 * Making a string of each cell first would take most of a large model's loading time.
 *
 * @param point - The byte of the decimal mark.
 * @param into - Receives the value at `index`; NaN if it takes more work than is done here.
 * @returns Where the number ends.
 */
export function scanDecimal(
  bytes: DataView,
  start: number,
  point: number,
  into: Float64Array,
  index: number,
): number {
  const negative = bytes.getUint8(start) === MINUS;
  const first = negative ? start + 1 : start;
  let at = first;

  // Bytes below a digit's wrap round, so one comparison tests for a digit.
  // The digits are high · scale + low, each part exact.
  let high = 0;
  let low = 0;
  let scale = 1;
  let byte = bytes.getUint8(at);
  for (; (byte - ZERO) >>> 0 <= 9; byte = bytes.getUint8(++at)) high = high * 10 + (byte - ZERO);
  let valid = at > first && high < 9e15;
  let decimals = 0;
  if (byte === point) {
    const fractionAt = ++at;
    for (let four = fourDigits(bytes, at); four >= 0; four = fourDigits(bytes, at)) {
      at += 4;
      if (high < 9e11) high = high * 1e4 + four;
      else {
        low = low * 1e4 + four;
        scale *= 1e4;
      }
    }
    for (byte = bytes.getUint8(at); (byte - ZERO) >>> 0 <= 9; byte = bytes.getUint8(++at)) {
      if (scale === 1 && high < 9e14) high = high * 10 + (byte - ZERO);
      else {
        low = low * 10 + (byte - ZERO);
        scale *= 10;
      }
    }
    decimals = at - fractionAt;
    valid &&= scale < 1e12;
  }

  if ((byte | 32) === LOWER_E) {
    const sign = bytes.getUint8(++at);
    if (sign === MINUS || sign === PLUS) at++;
    const exponentAt = at;
    let exponent = 0;
    while ((bytes.getUint8(at) - ZERO) >>> 0 <= 9 && exponent < 1000)
      exponent = exponent * 10 + bytes.getUint8(at++) - ZERO;
    valid &&= at > exponentAt;
    decimals += sign === MINUS ? exponent : -exponent;
  }

  let value = Number.NaN;
  if (valid && decimals >= 0 && decimals < POWERS_OF_TEN.length) {
    value =
      scale === 1
        ? high / POWERS_OF_TEN[decimals]
        : divideLong(high, scale, low, POWERS_OF_TEN[decimals]);
  }
  into[index] = negative ? -value : value;
  return at;
}

/** The value of four digits at once, or −1 if they are not all digits. */
function fourDigits(bytes: DataView, at: number): number {
  const word = bytes.getInt32(at, true);
  const digits = (word - 0x30303030) | 0;
  if ((((word + 0x46464646) | digits) & 0x80808080) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >>> 16);
}

/** (high · scale + low) / divisor, correctly rounded; NaN if that is too close to call. */
function divideLong(high: number, scale: number, low: number, divisor: number): number {
  const product = high * scale;
  const whole = product + low;
  const lost = product - whole + low + productError(high, scale, product);
  const quotient = whole / divisor;
  const back = quotient * divisor;
  const remainder = whole - back - productError(quotient, divisor, back) + lost;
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
