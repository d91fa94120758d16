/**
 * The steps a second of the fastest round, since other load only adds time. The first round warms up.
 *
 * @param round - Returns the steps that it took.
 */
export function fastestRate(round: () => number, seconds: number): number {
  round();
  const end = performance.now() + 1000 * seconds;
  let fastest = 0;
  do {
    const start = performance.now();
    const steps = round();
    fastest = Math.max(fastest, (1000 * steps) / (performance.now() - start));
  } while (performance.now() < end);
  return fastest;
}
