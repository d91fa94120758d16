const HALVINGS = 52;

/** The largest number from 0 to `end` that passes a test, which 0 passes and which fails from some point on. It errs low. */
export function lastThat(passes: (value: number) => boolean, end: number): number {
  let [passing, failing] = [0, end];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (passing + failing) / 2;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
