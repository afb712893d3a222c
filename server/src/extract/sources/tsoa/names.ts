// tsoa names an instantiation after its type arguments, as they are written.
import { ts } from "../../../project/compiler";
import { descend } from "../../../project/syntax";
import { plainNameOf } from "../../compiler/declarations";
import type { Context } from "../../context";
import { hasTag, tagsOf } from "./comments";
import { factsOf, taggedDefault } from "./facts";
import { type Reading, type Scope, type Spelling, isNullish, isSynthetic, quoted, textOf } from "./reading";
import type { Draft, LiteralValue } from "./shape";
import { type Declaration, type Target, partsOfName, symbolNamed, targetNamed } from "./targets";

const { SyntaxKind } = ts;

export type TypeUse = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments;

const KEYWORDS = new Set(["string", "number", "boolean", "void", "undefined", "unknown", "any", "never"]);

export function nameIn(use: TypeUse): ts.Node {
  return ts.isTypeReferenceNode(use) ? use.typeName : use.expression;
}

export function literalValue(reading: Reading, node: ts.LiteralTypeNode, at: ts.Node): LiteralValue | undefined {
  const { literal } = node;
  if (ts.isPrefixUnaryExpression(literal))
    return void reading.stop(at, `it can't read the negative literal ${quoted(node)}. Use an enum or \`number\`.`);
  if (ts.isLiteralExpression(literal)) return ts.isNumericLiteral(literal) ? Number(literal.text) : literal.text;
  return literal.kind === SyntaxKind.NullKeyword ? null : literal.kind === SyntaxKind.TrueKeyword;
}

/** Whether tsoa asks the checker what the alias stands for, and so relies on the type that its use hands down. */
export function isComputed(cx: Context, declaration: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (!ts.isTypeAliasDeclaration(declaration) || seen.has(declaration)) return false;
  cx.readText(declaration);
  let body = declaration.type;
  while (ts.isParenthesizedTypeNode(body)) body = body.type;
  if (ts.isTypeReferenceNode(body)) {
    const next = symbolNamed(cx, body.typeName)?.declarations?.find(ts.isTypeAliasDeclaration);
    return !!next && isComputed(cx, next, seen.add(declaration));
  }
  return (
    ts.isMappedTypeNode(body) ||
    ts.isConditionalTypeNode(body) ||
    ts.isTemplateLiteralTypeNode(body) ||
    ts.isIndexedAccessTypeNode(body)
  );
}

/** Why the type that tsoa finds for a use isn't the one that its name says, if it isn't. */
export function unboundAt(use: TypeUse, { bindings }: Scope): string | undefined {
  if (isSynthetic(use)) return "inferred";
  let isOpen = false;
  if (bindings.size > 0) descend(use, (node) => void (isOpen ||= ts.isIdentifier(node) && bindings.has(node.text)));
  const generic = isOpen ? ts.findAncestor(use, ts.isDeclarationStatement) : undefined;
  return generic && `in ${generic.name?.getText()}`;
}

function joined(parts: readonly Spelling[], write: (texts: string[]) => string): Spelling {
  return { text: write(parts.map(({ text }) => text)), key: write(parts.map(({ key }) => key)) };
}

function word(text: string): Spelling {
  return { text, key: text };
}

/** The doc comment of a type literal's field is part of the name, as the JSON of tsoa's own record of it. */
function docText(reading: Reading, member: ts.PropertySignature): string {
  const { description, limits = {}, format, example, extensions = {}, deprecated } = factsOf(reading, member);
  const checks = tagsOf(member).flatMap(({ name, text }): [string, Draft][] => {
    const rest = text?.includes(" ") ? text.slice(text.indexOf(" ") + 1) : undefined;
    if (Object.hasOwn(limits, name)) return [[name, { errorMsg: rest, value: limits[name] }]];
    if (name === "minDate" || name === "maxDate") return [[name, { errorMsg: rest, value: text?.split(" ")[0] }]];
    const isKind = /^is(String|Boolean|Int|Long|Float|Double|Date|DateTime)$/.test(name);
    return name === "uniqueItems" || (isKind && text) ? [[name, { errorMsg: text }]] : [];
  });
  const added = Object.entries(extensions).map(([key, value]) => ({ key, value }));
  const json = JSON.stringify({
    default: taggedDefault(reading, member),
    description,
    validators: checks.length > 0 ? Object.fromEntries(checks) : undefined,
    format,
    example,
    extensions: added.length > 0 ? added : undefined,
    deprecated: deprecated || undefined,
    ignored: hasTag(member, "ignore") || undefined,
  });
  return json === "{}" ? "" : json;
}

function spellMember(reading: Reading, member: ts.TypeElement, scope: Scope): Spelling {
  const inner = (node: ts.TypeNode | undefined): Spelling => (node ? spell(reading, node, scope) : word("any"));
  if (ts.isPropertySignature(member)) {
    const head = `"${plainNameOf(member)}"${member.questionToken ? "?" : ""}${docText(reading, member)}`;
    const { text, key } = inner(member.type);
    // A bare `@isInt` changes the schema and not the name.
    return {
      text: `${head}: ${text}`,
      key: `${head}${tagsOf(member)
        .map(({ name }) => ` @${name}`)
        .join("")}: ${key}`,
    };
  }
  const index = ts.isIndexSignatureDeclaration(member) ? member.parameters[0] : undefined;
  if (index) {
    const parts = [inner(index.type), inner((member as ts.IndexSignatureDeclaration).type)];
    return joined(parts, ([key, value]) => `["${plainNameOf(index)}": ${key}]: ${value}`);
  }
  reading.stop(reading.place(member, scope.at), `it can't name a type argument that has the method ${quoted(member)}.`);
  return word("any");
}

function spellName(reading: Reading, name: ts.Node, scope: Scope): { spelling: Spelling; target?: Target } {
  const bound = ts.isEntityName(name) && scope.bindings.get(partsOfName(name).join("."));
  if (bound) return { spelling: bound.spelling };
  const target = targetNamed(reading, name, scope.at);
  if (!target) return { spelling: word(textOf(name)) };
  const { id, path } = target.identity;
  return {
    target,
    spelling: { text: target.name, key: target.name === path.join(".") ? id : `${id} as ${target.name}` },
  };
}

export function spellUse(reading: Reading, use: TypeUse, scope: Scope): { spelling: Spelling; target?: Target } {
  const { spelling, target } = spellName(reading, nameIn(use), scope);
  if (!use.typeArguments) return { spelling, target };
  const args = use.typeArguments.map((argument) => spell(reading, argument, { ...scope, checked: undefined }));
  const { text, key } = joined([spelling, ...args], ([name, ...rest]) => `${name}<${rest.join(", ")}>`);
  const first: Declaration | undefined = target?.declarations[0];
  const unbound =
    first && isComputed(reading.cx, first) && (scope.checked?.type ? scope.checked.unbound : unboundAt(use, scope));
  return { target, spelling: { text, key: unbound ? `${key} (${unbound})` : key } };
}

export function spell(reading: Reading, node: ts.TypeNode, outer: Scope): Spelling {
  const scope = { ...outer, at: reading.place(node, outer.at) };
  const of = (nodes: readonly ts.TypeNode[], write: (texts: string[]) => string): Spelling =>
    joined(
      nodes.map((each) => spell(reading, each, scope)),
      write,
    );
  const keyword = ts.tokenToString(node.kind);
  if (keyword && KEYWORDS.has(keyword)) return word(keyword);
  if (ts.isLiteralTypeNode(node)) {
    const value = literalValue(reading, node, scope.at);
    return word(typeof value === "string" ? `'${value}'` : String(value));
  }
  if (ts.isTypeReferenceNode(node)) return spellUse(reading, node, scope).spelling;
  if (ts.isTypeLiteralNode(node))
    return joined(
      node.members.map((member) => spellMember(reading, member, scope)),
      (texts) => `{${texts.join("; ")}}`,
    );
  if (ts.isArrayTypeNode(node)) return of([node.elementType], ([items]) => `${items}[]`);
  if (ts.isUnionTypeNode(node)) {
    const members = reading.membersOf(node, scope.at);
    if (isSynthetic(node) && members.filter((member) => !isNullish(member) && !ts.isToken(member)).length > 1) {
      reading.unread(
        scope.at,
        "tsoa names a component after a union that its compiler has sorted here. The name shown may have the members in another order.",
      );
    }
    return of(members, (texts) => texts.join(" | "));
  }
  if (ts.isIntersectionTypeNode(node)) return of(node.types, (texts) => texts.join(" & "));
  if (ts.isTypeOperatorNode(node)) return of([node.type], ([inner]) => `${ts.tokenToString(node.operator)} ${inner}`);
  if (ts.isTypeQueryNode(node))
    return joined([spellName(reading, node.exprName, scope).spelling], ([name]) => `typeof ${name}`);
  if (ts.isIndexedAccessTypeNode(node))
    return of([node.objectType, node.indexType], ([owner, key]) => `${owner}[${key}]`);
  if (ts.isParenthesizedTypeNode(node))
    return reading.isBare(node) ? spell(reading, node.type, scope) : of([node.type], ([inner]) => `(${inner})`);
  if (ts.isConditionalTypeNode(node)) {
    const parts = [node.checkType, node.extendsType, node.trueType, node.falseType];
    return of(parts, ([check, bound, yes, no]) => `${check} extends ${bound} ? ${yes} : ${no}`);
  }
  // All other syntax shares the name of `any`, and whichever use tsoa meets first decides the schema.
  return { text: "any", key: textOf(node) };
}
