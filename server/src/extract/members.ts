import type { WrittenRule } from "../model/rule";
import { hasModifier, isJavaScript, ts } from "../project/compiler";
import { builtinOf } from "./builtins";
import type { Context } from "./context";
import { annotationOf, declarationsOf, isAlias, plainNameOf } from "./declarations";
import { typeDocOf } from "./docs";
import { envOf, resolve } from "./resolve";
import { type Env, type Named, type Source, syntax } from "./source";

export interface Member<Declaration = ts.NamedDeclaration> {
  declaration: Declaration;
  env: Env;
  /** The label rule of the type that declares it, or else of the nearest one that inherits it. */
  rule?: WrittenRule;
}

/** The members of an interface, a class or a type literal as their syntax tells them, those of its bases first. */
export interface Members {
  fields: Map<string, Member>;
  indexes: Member<ts.IndexSignatureDeclaration>[];
  /** The bases that aren't interfaces or classes of the kind that can be read like this. */
  otherBases: Source[];
  /** The syntax tells all that there is to know. */
  complete: boolean;
  /** A base can't be found. */
  partial: boolean;
  statics: boolean;
  /** It has members that JSON leaves out. */
  omitted: boolean;
  methods: boolean;
  callable: boolean;
}

const UNSEEN = ts.ModifierFlags.Static | ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

export function isMethod(declaration: ts.Node): boolean {
  return ts.isMethodSignature(declaration) || ts.isMethodDeclaration(declaration);
}

/** Whether `JSON.stringify` never sees the member. A class's accessors are on its prototype. */
export function isUnseen(declaration: ts.Node): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  const onPrototype =
    ts.isClassLike(declaration.parent) &&
    (ts.isAccessor(declaration) || hasModifier(declaration, ts.ModifierFlags.Accessor));
  return (
    isMethod(declaration) || onPrototype || hasModifier(declaration, UNSEEN) || (!!name && ts.isPrivateIdentifier(name))
  );
}

function add(members: Members, declaration: ts.NamedDeclaration, env: Env, rule?: WrittenRule): void {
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
    const key = (each: ts.IndexSignatureDeclaration): string | undefined => each.parameters[0]?.type?.getText();
    members.indexes = [
      ...members.indexes.filter((other) => key(other.declaration) !== key(declaration)),
      { declaration, env },
    ];
  } else if (!declaration.name) members.callable = true;
  else if (name === "toJSON") members.complete = false;
  else if (isUnseen(declaration) || ts.isSetAccessor(declaration)) {
    members.omitted = true;
    members.methods ||= isMethod(declaration);
    if (name !== undefined && !ts.isSetAccessor(declaration)) members.fields.delete(name);
  } else {
    if (name !== undefined) members.fields.set(name, { declaration, env, rule });
    if (name === undefined || !annotationOf(declaration)) members.complete = false;
  }
}

function none(): Members {
  return {
    fields: new Map(),
    indexes: [],
    otherBases: [],
    complete: true,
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
  return members;
}

/** Without recursion, since a chain of bases may be thousands long. */
export function membersOfNamed(cx: Context, self: Named): Members {
  const members = none();
  const seen = new Set<ts.Symbol>();
  const pending: { source: Named; env?: Env; rule?: WrittenRule }[] = [{ source: self }];
  for (let next; (next = pending.pop());) {
    const { source } = next;
    const declarations = declarationsOf(source.symbol).filter(
      (each) => ts.isInterfaceDeclaration(each) || ts.isClassDeclaration(each),
    );
    if (next.env) {
      for (const declaration of declarations)
        for (const member of declaration.members) add(members, member, next.env, next.rule);
      continue;
    }
    if (seen.has(source.symbol)) continue;
    seen.add(source.symbol);
    const env = { ...envOf(cx, source), self };
    const rule = typeDocOf(cx, source.symbol).shape.fieldLabels ?? next.rule;
    pending.push({ source, env, rule });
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
    for (const base of bases.reverse()) pending.push({ source: base, rule });
  }
  members.complete &&= members.otherBases.length === 0;
  return members;
}
