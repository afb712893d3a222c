// Hover on the types that NestJS makes no component of: enums, interfaces and object aliases.
import type { Node } from "../../../model/node";
import { ts } from "../../../project/compiler";
import { isLibraryNode } from "../../compiler/declarations";
import { moduleIdentity } from "../../types/identities";
import { symbolAt } from "../../types/resolve";
import type { AtPosition } from "../source";
import { frameworkComponent } from "./component";
import { enumSchemaOf, optionValue } from "./options";
import type { Nest } from "./settings";

function declarationNamed({ cx }: Nest, name: ts.Node): ts.Declaration | undefined {
  const { parent } = name;
  if (!ts.isIdentifier(name)) return undefined;
  const isOwnName =
    (ts.isEnumDeclaration(parent) || ts.isInterfaceDeclaration(parent) || ts.isTypeAliasDeclaration(parent)) &&
    parent.name === name;
  const isUse =
    ts.isTypeReferenceNode(parent) ||
    ts.isImportSpecifier(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === name && !!ts.findAncestor(parent, ts.isDecorator));
  const declaration = isOwnName ? parent : isUse ? symbolAt(cx, name)?.declarations?.[0] : undefined;
  return declaration && !isLibraryNode(declaration) ? declaration : undefined;
}

export function enumAt(nest: Nest, name: ts.Node): AtPosition | undefined {
  const declaration = declarationNamed(nest, name);
  if (!declaration || !ts.isEnumDeclaration(declaration)) return undefined;
  const values = optionValue(nest, "enum", nest.evaluator.declared(declaration), declaration, []);
  if (!Array.isArray(values)) return undefined;
  const { text } = declaration.name;
  const identity = moduleIdentity(nest.cx, declaration.getSourceFile().fileName, [`${text}?`]);
  const node: Node = { kind: "verbatim", json: enumSchemaOf(values), fields: [], refs: [] };
  return {
    kind: "inline",
    text,
    extraction: frameworkComponent(nest, identity, declaration.name, node, {}),
    extent: { start: name.getStart(), end: name.end },
    remark: "NestJS writes these values into each field that lists them. An `enumName` there makes them a component.",
  };
}

export function erasedTypeRemark(nest: Nest, name: ts.Node): string | undefined {
  const declaration = declarationNamed(nest, name);
  const isErased =
    declaration &&
    (ts.isInterfaceDeclaration(declaration) ||
      (ts.isTypeAliasDeclaration(declaration) && ts.isTypeLiteralNode(declaration.type)));
  return isErased
    ? "This is the schema of the type. NestJS doesn't publish it, since it sees only classes."
    : undefined;
}
