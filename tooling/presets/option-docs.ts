/** Turns the help and the default in an option's type into the doc comment that editors show. */
import ts from "typescript";

/** A declaration file, with a doc comment before each property that `option` or `required` made. */
export function withOptionDocs(code: string): string {
  if (!/Option</.test(code)) return code;
  const file = ts.createSourceFile("types.d.ts", code, ts.ScriptTarget.Latest, true);
  let [documented, position] = ["", 0];
  const visit = (node: ts.Node): void => {
    const comment = ts.isPropertySignature(node) && node.type && commentFor(node.type);
    if (comment) {
      documented += `${code.slice(position, node.getStart())}${comment} `;
      position = node.getStart();
    }
    node.forEachChild(visit);
  };
  visit(file);
  return documented + code.slice(position);
}

function commentFor(type: ts.TypeNode): string | undefined {
  if (!ts.isImportTypeNode(type) && !ts.isTypeReferenceNode(type)) return undefined;
  const name = (ts.isImportTypeNode(type) ? type.qualifier : type.typeName)?.getText();
  const help = type.typeArguments?.at(-1);
  if (!/^(Required)?Option$/.test(name ?? "") || !help) return undefined;
  if (!ts.isLiteralTypeNode(help) || !ts.isStringLiteral(help.literal)) return undefined;
  const fallback = name === "Option" ? literalOf(type.typeArguments?.[1]) : undefined;
  const text = help.literal.text + (fallback ? ` @defaultValue ${fallback}` : "");
  return `/** ${text.replaceAll("*/", "*\\/")} */`;
}

/** The value that a type stands for. A computed default has a wider type, and so gives nothing. */
function literalOf(type: ts.TypeNode | undefined): string | undefined {
  if (!type) return undefined;
  if (ts.isLiteralTypeNode(type)) return type.getText();
  if (ts.isTypeOperatorNode(type)) return literalOf(type.type);
  if (!ts.isTupleTypeNode(type)) return undefined;
  const elements = type.elements.map(literalOf);
  return elements.includes(undefined) ? undefined : `[${elements.join(", ")}]`;
}
