// Reads a constant, or a type that is inferred from one.
import type { Extraction } from "../../../model/component";
import type { NameInfo } from "../../../model/name-info";
import type { Identity } from "../../../model/identity";
import type { Node, Notes } from "../../../model/node";
import type { ts } from "../../../project/compiler";
import type { Context } from "../../context";
import { type Open, applyAnnotations } from "../../read/apply-annotations";
import { withOwnedComponents } from "../../read/component";
import { overrideFor } from "../../read/read-named";
import { Reader } from "../../read/reader";
import { moduleIdentity } from "../../types/identities";
import type { JsonTraits } from "../../types/written-type";
import { NO_ANNOTATIONS } from "../annotations";
import { inferredBy } from "./aliases";
import { Nameable } from "./components";
import { annotationsOfConstant } from "./constants";
import { publishedTypeOf } from "./fallback";
import { isDescribed } from "./notes";
import { SchemaReader } from "./read-schema";
import type { Schema } from "./schema";
import { isOptional, sidesDiffer } from "./sides";

export function withSide(node: Node, side: Notes["side"]): Node {
  return { kind: "noted", node, notes: { keywords: {}, tags: [], side } };
}

function extraction(
  cx: Context,
  nameInfo: NameInfo,
  place: ts.Node,
  inline: boolean,
  read: (reader: Reader) => Node,
): Extraction {
  const { identity } = nameInfo;
  const reader = new Reader(cx, identity, place);
  const node = reader.withinLimits(identity.path.join("."), () => read(reader));
  return withOwnedComponents(reader, { identity, nameInfo, node, faults: [...cx.faults], data: true, inline });
}

/** Its doc comment applies to its component. zod's own description wins. */
function define(reader: Reader, nameable: Nameable, side: "input" | "output"): Node {
  const { cx } = reader;
  const { schema, holder, part } = nameable;
  cx.readDeclaration(holder);
  const node = new SchemaReader(reader, side, reader.owner.kind ? "component" : "type").open(schema, true);
  const annotations = part === undefined ? annotationsOfConstant(cx, holder) : NO_ANNOTATIONS;
  const { description, ...keywords } = annotations.notes.keywords;
  return applyAnnotations(
    node,
    description && isDescribed(node) ? { ...annotations, notes: { ...annotations.notes, keywords } } : annotations,
  );
}

export function extractConstant(cx: Context, identity: Identity): Extraction | undefined {
  const found = identity.kind === "const" ? Nameable.at(cx, identity) : undefined;
  if (!found) return undefined;
  const { nameable, side } = found;
  const override = nameable.part === undefined ? overrideFor(cx, identity) : undefined;
  return extraction(cx, nameable.nameInfo(identity, side), nameable.holder.name, false, (reader) =>
    withSide(override ?? define(reader, nameable, side), side),
  );
}

/** For a schema that no constant at the top of a file holds. */
export function extractExpression(cx: Context, schema: Schema, at: ts.Node): Extraction {
  const identity = moduleIdentity(cx, at.getSourceFile().fileName, [at.getText()], "const");
  const nameInfo = { identity: { ...identity, id: `${identity.id}?` }, span: cx.spanOf(at), parameters: [], args: [] };
  return extraction(cx, nameInfo, at, true, (reader) =>
    withSide(new SchemaReader(reader, "input", "component").open(schema, true), "input"),
  );
}

/** The checker's type says as much as can be known, and tells of an import that is missing. */
function isWhollyUnread({ definition, parent }: Schema): boolean {
  return definition.kind === "unread" && !parent && !definition.isEnum;
}

export function readInferred(reader: Reader, typeNode: ts.Node, open: Open): Node | undefined {
  const { cx, isWhole, owner } = reader;
  const inferred = inferredBy(cx, typeNode);
  if (!inferred || isWhollyUnread(inferred.schema) || publishedTypeOf(cx, inferred.schema)) return undefined;
  const { schema, side } = inferred;
  const nameable = Nameable.of(cx, schema);
  if (nameable) cx.readDeclaration(nameable.holder);
  const from = new SchemaReader(reader, side, "type");
  const own = isWhole && nameable?.isNamed ? nameable.identity(side) : undefined;
  if (own && nameable!.namesakes[0]?.identity.id === owner.id) {
    const { span, explicit } = nameable!.nameInfo(own, side);
    reader.constant = { span, explicit };
  }
  // An alias stands for the constant's component, where the constant has one for this side.
  const refers = open === "no" && (!isWhole || (!!own && own.id !== owner.id && own.detail === undefined));
  const isTwin = own?.id === owner.id && open === "no";
  const node = refers
    ? from.read(schema)
    : isTwin
      ? define(reader, nameable!, side)
      : from.open(schema, isWhole && open === "no");
  const whole: Node = isOptional(schema, side)
    ? { kind: "union", members: [node, { kind: "undefined" }], span: reader.span }
    : node;
  if (!isWhole) return whole;
  const isBoth = nameable?.namesakes.some(({ identity }) => identity.id === owner.id) && !sidesDiffer(schema);
  return withSide(whole, isBoth ? "both" : side);
}

export function traitsOfInferred(cx: Context, typeNode: ts.Node): JsonTraits | undefined {
  const inferred = inferredBy(cx, typeNode);
  const absent = inferred && isOptional(inferred.schema, inferred.side);
  return absent === undefined ? undefined : { absent };
}
