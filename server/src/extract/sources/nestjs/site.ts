// Gathers what one field, parameter or operation refers to, and what is wrong with it, while its JSON is written.
import type { Annotation, SourceFinding, SourceFix } from "../../../model/annotation";
import { isOneOf } from "../../../model/collections";
import type { Code, Severity } from "../../../model/diagnostic";
import { shortHash } from "../../../model/hash";
import { variantOf } from "../../../model/identity";
import type { Json, JsonObject } from "../../../model/json";
import { causeText } from "../../../model/missing";
import {
  type Field,
  type Node,
  VERBATIM_REF_PREFIX,
  type Verbatim,
  verbatimJson,
  withFindings,
} from "../../../model/node";
import { type Span, abbreviate } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { descend } from "../../../project/syntax";
import { isLibraryNode } from "../../compiler/declarations";
import { brokenImportBehind } from "../../compiler/missing-imports";
import type { Context } from "../../context";
import { moduleIdentity } from "../../types/identities";
import { symbolAt, unresolved } from "../../types/resolve";
import { type Unknown, type Value, is, unknown } from "../../values/value";
import { annotationsOf } from "../annotate";
import { publishedNameOf, withLibraryClass } from "./model-names";
import type { Options } from "./options";
import { identityOfModel } from "./recipes";
import type { Nest } from "./settings";

const INSTALLED_GLOBALS = new Set<string | undefined>(["Buffer", "Express", "NodeJS"]);

function refsIn(json: Json, found = new Set<string>()): Set<string> {
  for (const [key, value] of Object.entries<Json>(typeof json === "object" ? (json ?? {}) : {})) {
    if (key === "$ref" && typeof value === "string" && value.startsWith(VERBATIM_REF_PREFIX))
      found.add(value.slice(VERBATIM_REF_PREFIX.length));
    else if (!isOneOf(key, "example", "examples", "default")) refsIn(value, found);
  }
  return found;
}

export class Site {
  readonly findings: SourceFinding[] = [];
  private readonly refs: Verbatim["refs"] = [];

  constructor(
    readonly nest: Nest,
    /** It has the decorators, and its name is where findings go. */
    readonly declaration: ts.NamedDeclaration,
    /** The schemas of the named enums that it refers to, by their references. */
    readonly enums = new Map<string, JsonObject>(),
  ) {}

  get span(): Span {
    return this.nest.cx.spanOf(this.declaration.name ?? this.declaration);
  }

  get hasUnread(): boolean {
    return this.findings.some(({ code }) => code === "value-unread" || code === "unresolved-type");
  }

  report(
    code: Code,
    severity: Severity,
    message: string,
    fixes: (SourceFix | undefined | false)[] = [],
    span = this.span,
  ): void {
    this.findings.push({ code, severity, message, span, fixes: fixes.filter((fix) => !!fix) });
  }

  unread({ node }: Unknown): void {
    const { cx } = this.nest;
    const name = ts.isTypeNode(node) ? missingNameIn(cx, node) : undefined;
    const fault = name && unresolved(cx, name).fault;
    // A package that isn't installed yet is no mistake in the code, and nor is a global that one would declare.
    const awaitsInstall =
      isOneOf(fault?.missing?.kind, "package", "types", "node-types") ||
      INSTALLED_GLOBALS.has(name?.getFirstToken()?.getText() ?? name?.getText());
    if (fault && !awaitsInstall) return this.report("unresolved-type", "error", fault.message, [], fault.span);
    const cause = fault?.missing
      ? `: ${causeText(fault.missing)}`
      : ts.isTypeNode(node)
        ? ""
        : " without running the code";
    const text = `\`${abbreviate(node.getText(), 50)}\` can't be worked out${cause}. NestJS may publish more here than Schemascope shows.`;
    if (!this.findings.some((each) => each.message === text))
      this.report("value-unread", "information", text, [], cx.spanOf(node));
  }

  /** A reference to a class, which brings it into the document. `undefined` if it isn't known which class that is. */
  refer(given: Value, at: ts.Node, overwrites = false): JsonObject | undefined {
    const { nest } = this;
    const value = withLibraryClass(nest, given);
    const [name, identity] = [publishedNameOf(nest, value, at), identityOfModel(nest, value)];
    if (typeof name !== "string" || !identity) {
      this.unread(typeof name === "string" ? unknown(at) : name);
      return undefined;
    }
    this.refs.push({ kind: "ref", identity, name, span: nest.cx.spanOf(at), ...(overwrites && { overwrites }) });
    return { $ref: VERBATIM_REF_PREFIX + name };
  }

  /** A reference to the component that an `enumName` makes. */
  referToEnum(name: string, schema: JsonObject, { enumeration }: Options): JsonObject {
    const { cx } = this.nest;
    const { declaration, nameAt } = enumeration ?? {};
    const home =
      declaration && !isLibraryNode(declaration)
        ? declaration
        : (ts.findAncestor(this.declaration, ts.isClassLike) ?? this.declaration);
    const own = moduleIdentity(cx, home.getSourceFile().fileName, [home.name?.getText() ?? "default"]);
    const identity = variantOf(own, `${name} ${shortHash(JSON.stringify(schema))}`, { enumName: name, schema });
    this.refs.push({ kind: "ref", identity, name, span: nameAt ? cx.spanOf(nameAt) : this.span });
    this.enums.set(VERBATIM_REF_PREFIX + name, schema);
    return { $ref: VERBATIM_REF_PREFIX + name };
  }

  /** The node for `json`, with all that has been gathered. References in `fields` are theirs to account for. */
  node(json: JsonObject | undefined, fields: Field[] = []): Node {
    const { refs, findings, nest, declaration } = this;
    const { ignored } = annotationsOf(nest.cx, [declaration], ts.isClassLike(declaration) ? "type" : "field").notes;
    if (!json) return withFindings({ kind: "hidden" }, findings, ignored);
    const accounted = new Set(refs.map(({ name }) => name));
    for (const field of fields) refsIn(verbatimJson(field.node) ?? null, accounted);
    const mentions = [...refsIn(json)].filter((name) => !accounted.has(name)).map((name) => this.mention(name));
    return withFindings({ kind: "verbatim", json, fields, refs, mentions }, findings, ignored);
  }

  /** The class behind a `getSchemaPath` is among the names in the declaration's decorators, unless a wrapper names it. */
  private mention(name: string): NonNullable<Verbatim["mentions"]>[number] {
    const { nest, declaration } = this;
    const names: ts.Identifier[] = [];
    for (const decorator of (ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) || [])
      descend(
        decorator,
        (node) =>
          void (
            ts.isIdentifier(node) &&
            ts.isCallExpression(node.parent) &&
            node.parent.expression !== node &&
            names.push(node)
          ),
      );
    for (const node of names) {
      const value = nest.evaluator.evaluate(node);
      const identity =
        is(value, "class") && publishedNameOf(nest, value, node) === name && identityOfModel(nest, value);
      if (!identity) continue;
      const holder = ts.isMethodDeclaration(declaration) ? declaration : ts.findAncestor(declaration, ts.isClassLike)!;
      const annotation: Annotation = { kind: "decorator", decorator: "ApiExtraModels", args: node.text };
      const changes = [{ span: nest.cx.spanOf(holder.name ?? holder), annotation }];
      return {
        name,
        identity,
        span: nest.cx.spanOf(node),
        fixes: [{ title: `Add @ApiExtraModels(${node.text})`, preferred: true, changes }],
      };
    }
    return { name, span: this.span };
  }
}

function missingNameIn(cx: Context, type: ts.TypeNode): ts.Node | undefined {
  let found: ts.Node | undefined;
  descend(type, (node) => {
    if (ts.isTypeReferenceNode(node) && !symbolAt(cx, node.typeName)) found ??= node.typeName;
  });
  return found ?? brokenImportBehind(cx, type);
}
