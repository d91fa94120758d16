/**
 * Prints the rate of the fastest round, since other load only adds time. The first round warms up.
 *
 * @param round - Returns the steps that it took.
 * @param simulated - Gives the milliseconds spent in the simulator so far.
 */
export function printFastest(round: () => number, seconds: number, simulated?: () => number): void {
  round();
  const end = performance.now() + 1000 * seconds;
  let fastest: { stepsPerSecond: number; simulatorShare?: number } = { stepsPerSecond: 0 };
  do {
    const [before, start] = [simulated?.() ?? 0, performance.now()];
    const steps = round();
    const elapsed = performance.now() - start;
    const stepsPerSecond = (1000 * steps) / elapsed;
    const simulatorShare = simulated && (simulated() - before) / elapsed;
    if (stepsPerSecond > fastest.stepsPerSecond) fastest = { stepsPerSecond, simulatorShare };
  } while (performance.now() < end);
  console.log(JSON.stringify(fastest));
}
