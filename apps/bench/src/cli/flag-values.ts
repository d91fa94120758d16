import type { ParameterRanges } from "@ballast-rl/core-mdp";
import { InvalidArgumentError } from "commander";

/** Reads a flag's value as a number. Its range is for the library to check. */
export function asNumber(text: string): number {
  if (text.trim() !== "" && !Number.isNaN(Number(text))) return Number(text);
  throw new InvalidArgumentError("Write a number, such as 0.95 or 1e-6.");
}

export function asNumbers(text: string): number[] {
  return text.split(",").map(asNumber);
}

/** Reads a number, or a range LO:HI. */
export function asLevel(text: string): number | number[] {
  return text.includes(":") ? text.split(":").map(asNumber) : asNumber(text);
}

/** Reads a repeatable NAME=LO:HI flag. */
export function asRanges(text: string, earlier: ParameterRanges = {}): ParameterRanges {
  const [, name, ...ends] = /^\s*([^=]*[^=\s])\s*=([^:]+):([^:]+)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write NAME=LO:HI, such as mass=0.5:2.");
  const [low, high] = ends.map(asNumber);
  if (low > high) throw new InvalidArgumentError("Write the lower end first.");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} has a range already.`);
  return { ...earlier, [name]: [low, high] };
}

/** Reads a flag that is a comma-separated list, and may be repeated. */
export function asList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())];
}

/** Reads a repeatable NAME=VALUE flag. A value is JSON, a list of numbers with commas, or text. */
export function asAssignments(
  text: string,
  earlier: Readonly<Record<string, unknown>> = {},
): Record<string, unknown> {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write NAME=VALUE, such as beta=0.5.");
  const numbers = value.split(",").map((item) => (item.trim() === "" ? Number.NaN : Number(item)));
  if (!numbers.includes(Number.NaN))
    return { ...earlier, [name]: numbers.length > 1 ? numbers : numbers[0] };
  try {
    return { ...earlier, [name]: JSON.parse(value) };
  } catch {
    return { ...earlier, [name]: value };
  }
}

/** Reads ROLE=HEADING,… where a heading may be several, joined by +. */
export function asColumns(text: string, earlier: object = {}): object {
  const entries = asList(text).map((item) => {
    const [role, ...heading] = item.split("=");
    if (heading.length === 0)
      throw new InvalidArgumentError(
        "Write ROLE=HEADING, such as episode=patient,state=ward+lactate.",
      );
    const parts = heading.join("=").split("+");
    return [role.trim(), parts.map((part) => part.trim())];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}
