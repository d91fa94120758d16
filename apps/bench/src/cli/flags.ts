import { InvalidArgumentError } from "commander";
import * as v from "valibot";

/** Reads a flag's value as a number. Its range is for the library to check. */
export function asNumber(text: string): number {
  if (text.trim() !== "" && !Number.isNaN(Number(text))) return Number(text);
  throw new InvalidArgumentError("Write a number, such as 0.95 or 1e-6.");
}

/** Reads a flag that is a comma-separated list, and may be repeated. */
export function asList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())];
}

/** The help for a flag that is one of a library's options. */
export function helpFor<Entries extends v.ObjectEntries>(
  schema: { entries: Entries },
  option: keyof Entries,
): string {
  return v.getDescription(schema.entries[option] as v.GenericSchema) ?? "";
}

/** The flags that belong to a library's options. */
export function optionsFrom<Options>(schema: { entries: v.ObjectEntries }, flags: object): Options {
  return Object.fromEntries(
    Object.entries(flags).filter(([name]) => name in schema.entries),
  ) as Options;
}
