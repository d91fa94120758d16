import { InputError, Random } from "@ballast-rl/core-mdp";
import { kindOf } from "./operations/operand.js";

export function requireRandom(operation: string, random: Random): Random {
  if (random instanceof Random) return random;
  throw new InputError(
    `${operation} takes a stream, such as new Random(1), not ${kindOf(random)}.`,
  );
}

/** Standard normal draws by Marsaglia's polar method, which gives two for each logarithm. */
export function fillNormal(values: Float32Array | Float64Array, random: Random): void {
  for (let i = 0; i < values.length; ) {
    const x = (random.bits() + 0.5) / 2 ** 31 - 1;
    const y = (random.bits() + 0.5) / 2 ** 31 - 1;
    const squared = x * x + y * y;
    if (squared >= 1) continue;
    const scale = Math.sqrt((-2 * Math.log(squared)) / squared);
    values[i++] = x * scale;
    if (i < values.length) values[i++] = y * scale;
  }
}
