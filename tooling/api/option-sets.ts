// Declared options, spelled out as the members that a user passes.
import ts from "typescript";

export interface Member {
  readonly name: string;
  readonly comment: string;
  readonly isOptional: boolean;
  /** The type of its value: as it was written, if `option` or `required` declared it. */
  readonly value: ts.TypeNode | string;
}

export interface OptionSet {
  /** Whether the type is of the options that are passed, of those filled in, or of their declarations. */
  readonly form: "OptionsOf" | "SettingsOf" | "declarations";
  readonly members: readonly Member[];
}

/** A set that a reader can look up, by the export that holds it. */
export interface NamedSet extends OptionSet {
  readonly name: string;
}

/** Sets that share fewer options than this do so by chance. */
const LEAST_SHARED = 3;

/** The options behind a type such as `OptionsOf<typeof sacOptions>`, or the type of `sacOptions` itself. */
export function optionSetAt(node: ts.Node, checker: ts.TypeChecker): OptionSet | undefined {
  if (!ts.isTypeNode(node)) return undefined;
  const form = /^(?:import\(.*?\)\.)?(OptionsOf|SettingsOf)</.exec(node.getText())?.[1];
  const [argument] = (form && (node as ts.NodeWithTypeArguments).typeArguments) || [];
  const declared = checker.getTypeAtLocation(argument ?? node);
  const members = declared.getProperties().map((symbol) => memberOf(symbol, checker));
  if (members.length === 0 || !members.every((member) => member !== undefined)) return undefined;
  return { form: argument ? (form as OptionSet["form"]) : "declarations", members };
}

function memberOf(symbol: ts.Symbol, checker: ts.TypeChecker): Member | undefined {
  const typeAt = (type: ts.Type | undefined, name: string): ts.Type | undefined => {
    const property = type?.getNonNullableType().getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  const check = checker.getTypeOfSymbol(symbol);
  const input = typeAt(typeAt(check, "~types"), "input");
  if (!input) return undefined;
  const kind = typeAt(check, "type");
  const [node] = symbol.declarations ?? [];
  const written = node && ts.isPropertySignature(node) ? node.type : undefined;
  const isDeclared = /^(import\(.*?\)\.)?(Required)?Option</.test(written?.getText() ?? "");
  return {
    name: symbol.name,
    comment: (node && ts.getJSDocCommentsAndTags(node).at(-1)?.getText()) ?? "",
    isOptional: kind?.isStringLiteral() === true && kind.value === "optional",
    value:
      (isDeclared && (written as ts.NodeWithTypeArguments).typeArguments?.[0]) ||
      checker
        .typeToString(input, undefined, ts.TypeFormatFlags.NoTruncation)
        .replace(/ \| undefined$/, ""),
  };
}

/**
 * A set as a type literal. What it shares with an earlier set is named, and not repeated.
 *
 * @param codeOf - Prints the type of a value.
 */
export function spellOut(
  { form, members }: OptionSet,
  earlier: readonly NamedSet[],
  codeOf: (node: ts.Node) => string,
): string {
  const printed = ({ value }: Member): string =>
    typeof value === "string" ? value : codeOf(value);
  const keyOf = (member: Member): string => `${member.name} ${member.isOptional} ${member.comment}`;
  const lines: string[] = [];
  let own = members;
  for (;;) {
    const overlaps = earlier.map((set) => {
      const keys = new Set(set.members.map(keyOf));
      return { set, shared: own.filter((member) => member.comment && keys.has(keyOf(member))) };
    });
    const [best] = overlaps.sort((a, b) => b.shared.length - a.shared.length);
    if (!best || best.shared.length < LEAST_SHARED) break;
    const names = best.shared.map(({ name }) => name);
    const others = best.set.members.map(({ name }) => name).filter((name) => !names.includes(name));
    const except = others.length > 0 ? `, except ${others.join(", ")}` : "";
    lines.push(
      others.length < names.length
        ? `// The options of ${best.set.name}${except}.`
        : `// As in ${best.set.name}: ${names.join(", ")}.`,
    );
    own = own.filter((member) => !best.shared.includes(member));
  }
  for (const member of own) {
    const { name, comment, isOptional } = member;
    const type =
      form === "declarations"
        ? `${isOptional ? "Option" : "RequiredOption"}<${printed(member)}>`
        : printed(member);
    const mayLack = form === "OptionsOf" || !comment.includes("@defaultValue");
    const mark = form !== "declarations" && isOptional && mayLack ? "?" : "";
    lines.push(...(comment ? [comment] : []), `readonly ${name}${mark}: ${type};`);
  }
  return `{\n${lines.map((line) => `    ${line}\n`).join("")}}`;
}
