import { is, option } from "@ballast-rl/core-mdp/options";
import { expect, test } from "vitest";
import { flagsFrom, inFlags } from "../src/cli/flags.js";
import { programFor } from "../src/program.js";

const declared = {
  returnRange: option(is.text, undefined, "The range."),
  pushEvery: option(is.positiveWhole, 1, "Steps between pushes."),
  support: option(is.oneOf(["all", "listed"]), undefined, "The support."),
};

test("a flag takes its help, default and choices from the library's option", () => {
  const flag = flagsFrom(declared);
  expect(flag("--true-state [every]").description).toBe("Steps between pushes. The default is 1.");
  expect(flag("--support <kind>").argChoices).toEqual(["all", "listed"]);
  expect(() => flag("--radius <number>")).toThrow("--radius is none of the library's options");
});

test("a message names options as flags, and leaves other code alone", () => {
  expect(inFlags("Give `returnRange: [LO, HI]` or `pushEvery` to `train`.", declared)).toBe(
    "Give --return-range LO,HI or --true-state to `train`.",
  );
});

test("only the named command is loaded, and all are for any other word", async () => {
  const namesFor = async (word) => (await programFor(word)).commands.map((one) => one.name());
  expect(await namesFor("solve")).toEqual(["solve"]);
  expect(await namesFor("slove")).toHaveLength(11);
});

test("all help is in whole sentences", async () => {
  const helpOf = (command) => [
    command.description(),
    ...command.registeredArguments.map(({ description }) => description),
    ...command
      .createHelp()
      .visibleOptions(command)
      .map(({ description }) => description),
    ...command.commands.flatMap(helpOf),
  ];
  const help = helpOf(await programFor("--help"));
  expect(help.length).toBeGreaterThan(200);
  expect(help.filter((text) => !/^[A-Z].*\.$/.test(text))).toEqual([]);
});
