// What the index knows of a file without a checker, and how the parser finds that out.
import { ts } from "./compiler";
import { syntaxErrorsOf } from "./internals";
import { descend, isTypeDeclaration } from "./syntax";
import type { ZodSummary } from "./zod-summary";

/** How an import is written, which decides the conditions under which a package's `exports` are read. */
export type ImportForm = "static" | "require" | "dynamic" | "as-import" | "as-require";

export interface Import {
  specifier: string;
  form: ImportForm;
}

export interface Summary {
  /** In the order in which the compiler follows them. */
  imports: readonly Import[];
  /** From `/// <reference path>` and `/// <reference types>`. */
  referencedPaths: readonly string[];
  referencedTypes: readonly { name: string; mode: ts.ResolutionMode }[];
  /** From a `@jsxImportSource` comment. */
  jsxSource?: string;
  /** It may declare something that other files see without importing it. */
  ambient: boolean;
  /** The unqualified names of the types that it declares, of its `@schemaName` tags and of its schemas' ids. */
  names: readonly string[];
  /** Its text holds `@schema` or `@operation`. */
  hasRootTags: boolean;
  markers: readonly Marker[];
  zod?: ZodSummary;
}

/** Words by which the files can be found that a framework's API starts from. */
const MARKERS = {
  bootstrap: /\b(NestFactory|SwaggerModule|DocumentBuilder|setGlobalPrefix|enableVersioning)\b/,
  module: /@(\w+\.)?\w*Module\(/,
  controller: /@(\w+\.)?\w*Controller\(/,
  route: /@(\w+\.)?Route\(/,
};

export type Marker = keyof typeof MARKERS;

export function markersIn(text: string): Marker[] {
  // tsoa knows a decorator by its name, whichever module it is imported from.
  if (!text.includes("@nestjs/") && !text.includes("tsoa"))
    return text.includes("Route(") && MARKERS.route.test(text) ? ["route"] : [];
  return (Object.keys(MARKERS) as Marker[]).filter((marker) => MARKERS[marker].test(text));
}

/** The part of a summary that takes a pass over the code. */
export type CodeSummary = Pick<Summary, "imports" | "ambient" | "names">;

export function mayHaveRootTags(text: string): boolean {
  return /@(schema|operation)\b/.test(text);
}

function overriddenForm(attributes: ts.ImportAttributes | undefined): ImportForm | undefined {
  const value = attributes?.elements.find(({ name }) => name.text === "resolution-mode")?.value;
  if (!value || !ts.isStringLiteralLike(value)) return undefined;
  return value.text === "require" ? "as-require" : "as-import";
}

function importIn(node: ts.Node, isJavaScript: boolean): { literal?: ts.Node; form: ImportForm } | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isJSDocImportTag(node))
    return { literal: node.moduleSpecifier, form: overriddenForm(node.attributes) ?? "static" };
  if (ts.isExternalModuleReference(node)) return { literal: node.expression, form: "require" };
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return { literal: node.argument.literal, form: overriddenForm(node.attributes) ?? "static" };
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return { literal: node.arguments[0], form: "dynamic" };
  const isRequire = isJavaScript && ts.isIdentifier(callee) && callee.text === "require" && node.arguments.length === 1;
  return isRequire ? { literal: node.arguments[0], form: "require" } : undefined;
}

function reachesOtherFiles(node: ts.Node): boolean {
  if (!ts.isModuleDeclaration(node)) return ts.isNamespaceExportDeclaration(node);
  return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

/** Exact for any text, and ten times as slow as `skim`. */
export function summarizeParsed(sourceFile: ts.SourceFile, isJavaScript: boolean): CodeSummary {
  const statements: Import[] = [];
  const expressions: Import[] = [];
  const names: string[] = [];
  let isModule = ts.isExternalModule(sourceFile);
  let augments = false;
  descend(sourceFile, (node) => {
    if (isTypeDeclaration(node)) names.push(node.name?.text ?? "default");
    augments ||= reachesOtherFiles(node);
    const found = importIn(node, isJavaScript);
    if (!found?.literal || !ts.isStringLiteralLike(found.literal)) return;
    const isStatement =
      ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isExternalModuleReference(node);
    (isStatement ? statements : expressions).push({ specifier: found.literal.text, form: found.form });
    isModule ||= found.form === "require" && !isStatement;
  });
  // A syntax error can hide the declarations after it, which has to be reported.
  if (syntaxErrorsOf(sourceFile).length > 0)
    for (const [, name] of sourceFile.text.matchAll(/\b(?:interface|type|class|enum)\s+([\p{ID_Continue}$]+)/gu))
      names.push(name!);
  return { imports: [...statements, ...expressions], ambient: augments || !isModule, names };
}
