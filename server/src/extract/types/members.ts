import type { TaggedNameRule } from "../../model/name-rule";
import { ts } from "../../project/compiler";
import { hasModifier, isJavaScript } from "../../project/syntax";
import { builtinOf } from "../compiler/builtins";
import { declarationsOf, isAlias, plainNameOf, typeNodeOf } from "../compiler/declarations";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { envOf, resolve } from "./resolve";
import { type Env, type Members, type Named, syntax } from "./written-type";

const UNSEEN = ts.ModifierFlags.Static | ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

export function isMethod(declaration: ts.Node): boolean {
  return ts.isMethodSignature(declaration) || ts.isMethodDeclaration(declaration);
}

/** A class's accessors are on its prototype. */
export function isOnPrototype(declaration: ts.Node): boolean {
  return (
    ts.isClassLike(declaration.parent) &&
    (ts.isAccessor(declaration) || hasModifier(declaration, ts.ModifierFlags.Accessor))
  );
}

/** Whether `JSON.stringify` never sees the member. */
export function isUnseen(declaration: ts.Node): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  return (
    isMethod(declaration) ||
    isOnPrototype(declaration) ||
    hasModifier(declaration, UNSEEN) ||
    (!!name && ts.isPrivateIdentifier(name))
  );
}

function add(members: Members, declaration: ts.NamedDeclaration, env: Env, rule?: TaggedNameRule): void {
  if (ts.isSemicolonClassElement(declaration) || ts.isClassStaticBlockDeclaration(declaration)) return;
  if (ts.isConstructorDeclaration(declaration)) {
    for (const parameter of declaration.parameters) {
      if (ts.isParameterPropertyDeclaration(parameter, declaration)) add(members, parameter, env, rule);
    }
    return;
  }
  if (hasModifier(declaration, ts.ModifierFlags.Static)) {
    members.statics = true;
    return;
  }
  const name = plainNameOf(declaration);
  if (ts.isIndexSignatureDeclaration(declaration)) {
    // Which of the signatures of several types wins is for the checker to say.
    if (members.indexes.some((other) => other.declaration.parent !== declaration.parent)) members.complete = false;
    members.indexes.push({ declaration, env });
  } else if (!declaration.name) members.callable = true;
  else if (name === "toJSON") members.complete = false;
  else if (isUnseen(declaration) || ts.isSetAccessor(declaration)) {
    members.omitted = true;
    members.methods ||= isMethod(declaration);
    if (name !== undefined && !ts.isSetAccessor(declaration)) members.fields.delete(name);
  } else {
    if (name !== undefined) members.fields.set(name, { declaration, env, rule, overridden: members.fields.get(name) });
    else if (ts.isComputedPropertyName(declaration.name)) members.computed.push(declaration.name);
    if (name === undefined || !typeNodeOf(declaration)) members.complete = false;
  }
}

function none(): Members {
  return {
    fields: new Map(),
    indexes: [],
    otherBases: [],
    computed: [],
    complete: true,
    ownComplete: true,
    partial: false,
    statics: false,
    omitted: false,
    methods: false,
    callable: false,
  };
}

export function membersOfLiteral(node: ts.TypeLiteralNode, env: Env): Members {
  const members = none();
  for (const member of node.members) add(members, member, env);
  members.ownComplete = members.complete;
  return members;
}

/** Without recursion, since a chain of bases may be thousands long. */
export function membersOfNamed(cx: Context, self: Named): Members {
  const members = none();
  const seen = new Set<ts.Symbol>();
  const pending: { written: Named; env?: Env; rule?: TaggedNameRule }[] = [{ written: self }];
  for (let next; (next = pending.pop());) {
    const { written } = next;
    const declarations = declarationsOf(written.symbol).filter(
      (each) => ts.isInterfaceDeclaration(each) || ts.isClassDeclaration(each),
    );
    if (next.env) {
      for (const declaration of declarations)
        for (const member of declaration.members) add(members, member, next.env, next.rule);
      continue;
    }
    if (seen.has(written.symbol)) continue;
    seen.add(written.symbol);
    const { types, lists } = envOf(cx, written);
    const env: Env = { types, lists, self, owner: written.symbol };
    const rule = typeAnnotationsOf(cx, written.symbol).encodingTags.fieldLabels ?? next.rule;
    pending.push({ written, env, rule });
    const bases: Named[] = [];
    for (const declaration of declarations) {
      cx.readDeclaration(declaration);
      if (isJavaScript(declaration)) members.complete = false;
      for (const node of declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
        ?.types ?? []) {
        const base = resolve(cx, syntax(node, env));
        members.partial ||= base.kind === "unresolved";
        if (base.kind === "unresolved") cx.faults.push(base.fault);
        else if (base.kind === "named" && !isAlias(base.symbol) && !builtinOf(cx, base.symbol)) bases.push(base);
        else members.otherBases.push(base);
      }
    }
    for (const base of bases.reverse()) pending.push({ written: base, rule });
  }
  members.ownComplete = members.complete;
  members.complete &&= members.otherBases.length === 0;
  return members;
}
