// What each entry point exports, as the compiler declares it.
import ts from "typescript";
import { type EntryPoint, manifestOf, PACKAGES } from "./entry-points.js";
import { type NamedSet, type OptionSet, optionSetAt, spellOut } from "./option-sets.js";
import { declaredProgram } from "./program.js";

export interface Export {
  readonly name: string;
  /** The entry point whose page declares it, where several export it. */
  readonly home: EntryPoint;
  /** Its declarations, with their doc comments. */
  readonly text: string;
  /** Our types that it mentions, and that no public entry point exports. */
  readonly unreachable: readonly string[];
}

export function publicExports(entries: readonly EntryPoint[]): Map<EntryPoint, Export[]> {
  const program = declaredProgram(entries);
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  const exported = entries
    .filter(({ isPublic }) => isPublic)
    .map((entry) => {
      const file = program.getSourceFile(entry.types);
      const module = file && checker.getSymbolAtLocation(file);
      if (!module) throw new Error(`${entry.specifier} has no declarations at ${entry.types}.`);
      const values = checker.getTypeOfSymbol(module).getProperties();
      return { entry, symbols: checker.getExportsOfModule(module), values };
    });

  // Where a root repeats a subpath's exports, the subpath comes later, and is their home.
  const homes = new Map<ts.Symbol, EntryPoint>();
  for (const { entry, symbols } of exported)
    for (const symbol of symbols.map(resolve))
      if (!homes.has(symbol) || fileOf(symbol).startsWith(`${PACKAGES}/${entry.folder}/`))
        homes.set(symbol, entry);

  const sets = new Map<ts.Node, OptionSet | undefined>();
  function setAt(node: ts.Node): OptionSet | undefined {
    if (!sets.has(node)) sets.set(node, optionSetAt(node, checker));
    return sets.get(node);
  }
  const setsIn = (node: ts.Node): OptionSet[] => {
    const own = setAt(node);
    return own ? [own] : node.getChildren().flatMap(setsIn);
  };

  // Base packages and small sets come first, so that a method refers to its base learner.
  const named = [...homes]
    .flatMap(([{ name, declarations = [] }, { folder }]) => {
      const found = declarations.flatMap(setsIn);
      const depth = Object.keys(manifestOf(folder).dependencies).filter((other) =>
        other.startsWith("@ballast-rl/"),
      ).length;
      return found.length === 1 ? [{ ...found[0], name, depth }] : [];
    })
    .sort(
      (a, b) =>
        a.depth - b.depth ||
        a.members.length - b.members.length ||
        Number(b.form === "OptionsOf") - Number(a.form === "OptionsOf") ||
        Number(b.name.endsWith("Options")) - Number(a.name.endsWith("Options")) ||
        (a.name < b.name ? -1 : 1),
    );
  function setsBefore({ members }: OptionSet): NamedSet[] {
    const place = named.findIndex((set) => set.members === members);
    return place < 0 ? named : named.slice(0, place);
  }

  /** A type such as `(typeof NAMES)[number]`, or one that a schema implies, as what it stands for. */
  function spelledOut(node: ts.Node): string | undefined {
    if (ts.isTypeReferenceNode(node) && /^v\.InferOutput<typeof /.test(node.getText())) {
      const { InTypeAlias, NoTruncation } = ts.TypeFormatFlags;
      return checker.typeToString(
        checker.getTypeAtLocation(node),
        undefined,
        InTypeAlias | NoTruncation,
      );
    }
    const list = ts.isIndexedAccessTypeNode(node)
      ? node.objectType
      : ts.isTypeOperatorNode(node) && node.type;
    if (!list || !/^\(?typeof /.test(list.getText())) return undefined;
    const type = checker.getTypeAtLocation(node);
    const members = type.isUnion() ? type.types : [type];
    if (!members.every((member) => member.isStringLiteral())) return undefined;
    // The compiler's own order depends on what it happened to read first.
    return members
      .map(({ value }) => JSON.stringify(value))
      .sort()
      .join(" | ");
  }

  function codeOf(node: ts.Node): string {
    const names = spelledOut(node);
    if (names) return names;
    const set = setAt(node);
    if (set) return spellOut(set, setsBefore(set), codeOf);
    if (isCheckInternals(node)) return ts.isHeritageClause(node) ? "" : "…";
    const { text } = node.getSourceFile();
    let [code, position] = ["", node.getStart()];
    node.forEachChild((child) => {
      code += text.slice(position, child.getStart()) + codeOf(child);
      position = child.end;
    });
    return code + text.slice(position, node.end);
  }

  function unreachableIn(node: ts.Node): string[] {
    if (spelledOut(node) || isCheckInternals(node)) return [];
    const values = setAt(node)?.members.map(({ value }) => value);
    if (values)
      return values.flatMap((value) => (typeof value === "string" ? [] : unreachableIn(value)));
    const name = typeNameIn(node);
    const found = name && checker.getSymbolAtLocation(name);
    const symbol = found && resolve(found);
    const local = ts.SymbolFlags.TypeParameter | ts.SymbolFlags.FunctionScopedVariable;
    const isHidden =
      symbol && !(symbol.flags & local) && !homes.has(symbol) && !isPlatform(fileOf(symbol));
    const names = isHidden ? [symbol.name] : [];
    node.forEachChild((child) => void names.push(...unreachableIn(child)));
    return names;
  }

  return new Map(
    exported.map(({ entry, symbols, values }) => [
      entry,
      symbols.map((alias) => {
        const symbol = resolve(alias);
        const nodes = (symbol.declarations ?? []).map((node) =>
          ts.isVariableDeclaration(node) ? node.parent.parent : node,
        );
        const isValue = values.some(({ name }) => name === alias.name);
        if (alias.name !== symbol.name)
          throw new Error(
            `${entry.specifier} exports ${symbol.name} as ${alias.name}. Give it one name.`,
          );
        return {
          name: alias.name,
          home: homes.get(symbol) ?? entry,
          text: nodes.map((node) => tidied(node, codeOf(node), isValue)).join("\n"),
          unreachable: [
            ...new Set(nodes.flatMap((node) => partsOf(node, isValue)).flatMap(unreachableIn)),
          ],
        };
      }),
    ]),
  );
}

/** The few types that define options are built on Valibot's, which are no part of the API. */
function isCheckInternals(node: ts.Node): boolean {
  const isBody = ts.isTypeAliasDeclaration(node.parent) && node.parent.type === node;
  return (
    (isBody || ts.isHeritageClause(node)) &&
    /core-mdp\/dist\/types\/src\/(checks|options)\.d\.ts$/.test(node.getSourceFile().fileName) &&
    /\bv\./.test(node.getText())
  );
}

function typeNameIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? node.qualifier : undefined;
}

function fileOf(symbol: ts.Symbol): string {
  return symbol.declarations?.[0]?.getSourceFile().fileName ?? "";
}

function isPlatform(file: string): boolean {
  return /node_modules\/(typescript|@types\/node)\//.test(file);
}

/** A class that is exported only as a type has no constructor for a user. */
function partsOf(node: ts.Node, isValue: boolean): readonly ts.Node[] {
  if (isValue || !ts.isClassDeclaration(node)) return [node];
  const members = node.members.filter((member) => !ts.isConstructorDeclaration(member));
  return [...(node.heritageClauses ?? []), ...members];
}

function tidied(node: ts.Node, declared: string, isValue: boolean): string {
  let code = declared.replace(/^(export )?(declare )?/, "").replace(/import\(".*?"\)\./g, "");
  if (ts.isClassDeclaration(node) && !isValue) {
    const hidden = node.members.find(ts.isConstructorDeclaration)?.getFullText() ?? "";
    code = code
      .replace(hidden, "")
      .replace(/^(abstract )?class/, "interface")
      .replace(" implements ", " extends ");
  }
  code = code
    .replace(">  {", "> {")
    .replace(/^ *(#private;|private (?!constructor).*)\n/gm, "")
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  const comment = ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).at(-1)?.getText();
  return comment ? `${comment}\n${code}` : code;
}
