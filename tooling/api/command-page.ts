// The command's reference, read from the built command as a user would read it.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { GENERATED } from "./package-page.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

type Options = Readonly<Record<string, { readonly default?: unknown }>>;

interface Item {
  readonly name: string;
  readonly command: string;
  readonly options?: Options;
  readonly networkOptions?: Options;
}

export function commandPage(): string {
  const methods = listed("methods").flatMap(({ command, options, networkOptions }) => [
    itemLine(command, withDefaults(options)),
    ...(networkOptions
      ? [itemLine(command, withDefaults(networkOptions), ", in a simulator")]
      : []),
  ]);
  const attacks = listed("attacks").map(({ name }) => itemLine(name, attackOptions(name)));
  const byName = (kind: string): string =>
    listed(kind)
      .map(({ name, options }) => itemLine(name, withDefaults(options)))
      .join("\n");
  return `${[
    "# The ballast command",
    GENERATED,
    ...helpSections([]),
    "## Methods",
    "Each with the names that `--option` takes, and their defaults before any preset. `ballast list methods NAME` describes them.",
    methods.join("\n"),
    "## Attacks",
    attacks.join("\n"),
    "## Attacks on a team",
    byName("team-attacks"),
    "## Environments",
    "Each with the names that `--param` takes.",
    byName("envs"),
  ].join("\n\n")}\n`;
}

function ballast(words: readonly string[], expectedStatus = 0): string {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["apps/bench/bin/ballast.js", ...words],
    { cwd: ROOT, encoding: "utf8", maxBuffer: Infinity },
  );
  if (status !== expectedStatus)
    throw new Error(`ballast ${words.join(" ")} exited with ${status}: ${stderr}`);
  return status === 0 ? stdout : stderr;
}

/** A command's whole help, and then that of its subcommands. */
function helpSections(command: readonly string[]): string[] {
  const help = ballast([...command, "--help"]);
  const table = /^Commands:\n((?: .*\n)+)/m.exec(help)?.[1];
  const subcommands = (table?.match(/(?<=^ {2})[\w-]+/gm) ?? []).filter((name) => name !== "help");
  return [
    `## \`${["ballast", ...command].join(" ")}\``,
    `\`\`\`text\n${help.trim()}\n\`\`\``,
    ...subcommands.flatMap((name) => helpSections([...command, name])),
  ];
}

function listed(kind: string): Item[] {
  return JSON.parse(ballast(["list", kind, "--json"])).items;
}

function withDefaults(options: Options = {}): string[] {
  return Object.entries(options).map(([name, option]) =>
    option.default === undefined ? name : `${name}=${option.default}`,
  );
}

/** An attack names its options when it refuses one. */
function attackOptions(name: string): string[] {
  const words = `evaluate examples/pole.onnx --attack ${name} --epsilon 1 --option unknown=1`;
  const message = ballast(words.split(" "), 2);
  const names = /The options are: (.*)\./.exec(message)?.[1];
  if (!names) throw new Error(`The attack ${name} did not name its options: ${message}`);
  return names.split(", ");
}

function itemLine(name: string, options: readonly string[], note = ""): string {
  const list = options.length > 0 ? `: \`${options.toSorted().join(" ")}\`` : "";
  return `- **\`${name}\`**${note}${list}`;
}
