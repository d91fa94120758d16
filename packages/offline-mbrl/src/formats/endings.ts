export const NO_ENDINGS =
  "nothing says whether the task ended, so every episode counts as cut short";

export const ignoredFlags = (count: number): string[] =>
  count > 0 ? [`ignored ${count} terminal flag(s) before the last step of an episode`] : [];

/**
 * What a row's flags say. "Done" also covers a time limit, so it means that the task ended only
 * where nothing else tells the two apart.
 *
 * @param terminal - Undefined if the log has no such flag.
 */
export function endingOf(
  terminal: boolean | undefined,
  done: boolean,
  timeout: boolean,
): "terminated" | "cut" | undefined {
  if (terminal ?? (done && !timeout)) return "terminated";
  return done || timeout ? "cut" : undefined;
}
