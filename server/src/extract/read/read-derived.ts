// Reads the types that are made from one that a source reads, such as `Omit<Pet, "id">` where `Pet` is inferred from a
// zod schema. The checker would give the same fields, but without their checks and descriptions.
import { isOneOf } from "../../model/collections";
import { type Field, type Node, type ObjectNode, withoutNotes } from "../../model/node";
import { ts } from "../../project/compiler";
import { isAlias } from "../compiler/declarations";
import type { Context } from "../context";
import { membersOfNamed } from "../types/members";
import { mayBeInferred, resolve } from "../types/resolve";
import { type Members, type Named, type WrittenType, syntax } from "../types/written-type";
import { type Open, wider } from "./apply-annotations";
import { readDefinition } from "./read-named";
import { readMember } from "./read-objects";
import type { Reader } from "./reader";
import { MAX_ALIAS_DEPTH, isReshaped, keysOf, plainBody, utilityOf } from "./utility-types";

const UTILITIES = ["Partial", "Required", "Readonly", "Pick", "Omit"] as const;

function restsOnSource(cx: Context, start: WrittenType | undefined, depth = 0): boolean {
  if (!start || depth > MAX_ALIAS_DEPTH) return false;
  const spelled = start.kind === "named" ? start.origin : start;
  if (spelled?.kind === "syntax" && mayBeInferred(spelled.node))
    if (cx.sources.some((source) => source.traitsOf?.(cx, spelled.node))) return true;
  const written = resolve(cx, start);
  const isAny = (parts: readonly (WrittenType | undefined)[]): boolean =>
    parts.some((part) => restsOnSource(cx, part, depth + 1));
  if (written.kind === "syntax")
    return (
      ts.isIntersectionTypeNode(written.node) && isAny(written.node.types.map((node) => syntax(node, written.env)))
    );
  if (written.kind !== "named") return false;
  if (isAlias(written.symbol))
    return isAny([isOneOf(utilityOf(written), ...UTILITIES) ? written.args[0] : plainBody(cx, written)]);
  const isInterface = written.symbol.flags & ts.SymbolFlags.Interface && !isReshaped(cx, written);
  return !!isInterface && isAny(membersOfNamed(cx, written).otherBases);
}

function isDerived({ cx, asksSources }: Reader, parts: readonly WrittenType[]): boolean {
  return (
    asksSources &&
    cx.ask("source types", (overview) => cx.sources.some(({ constants }) => constants?.mayExist(overview))) &&
    parts.some((part) => restsOnSource(cx, part))
  );
}

/** `undefined` for all that is more than a list of fields, which is left to the checker. */
function fieldsOf(reader: Reader, written: WrittenType, open: Open): Field[] | undefined {
  const node = withoutNotes(reader.member(written, wider("top", open)));
  if (node.kind !== "object" || node.indexes.length > 0 || node.partial || node.rule || node.encoding) return undefined;
  // A strict schema says nothing of the types that are made from it, but a tag does.
  return node.closed === undefined || restsOnSource(reader.cx, written) ? node.fields : undefined;
}

function objectOf({ span }: Reader, fields: Field[] | undefined): ObjectNode | undefined {
  return fields?.length ? { kind: "object", fields, indexes: [], span } : undefined;
}

/** `undefined` if two parts have a field of one name, whose type only the checker can work out. */
function fieldsOfAll(reader: Reader, parts: readonly WrittenType[], open: Open): Field[] | undefined {
  const lists = parts.map((part) => fieldsOf(reader, part, open));
  const fields = lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  return new Set(fields?.map(({ name }) => name)).size === fields?.length ? fields : undefined;
}

function withoutUndefined(node: Node): Node {
  if (node.kind === "noted") return { ...node, node: withoutUndefined(node.node) };
  if (node.kind === "ref") return { ...node, absent: undefined };
  if (node.kind !== "union") return node;
  return { ...node, members: node.members.filter(({ kind }) => kind !== "undefined").map(withoutUndefined) };
}

export function readDerivedUtility(reader: Reader, written: Named, open: Open): Node | undefined {
  const utility = utilityOf(written);
  const [base, keyType] = written.args;
  if (!base || !isOneOf(utility, ...UTILITIES) || !isDerived(reader, [base])) return undefined;
  const keys = keyType ? keysOf(reader.cx, keyType) : [];
  if (!keys) return undefined;
  const derive = (fields: Field[]): Field[] | undefined => {
    switch (utility) {
      case "Partial":
        return fields.map((field) => ({ ...field, optional: true }));
      case "Required":
        return fields.map((field) =>
          field.optional ? { ...field, optional: false, node: withoutUndefined(field.node) } : field,
        );
      case "Omit":
        return fields.filter(({ name }) => !keys.includes(name));
      case "Pick": {
        const picked = fields.filter(({ name }) => keys.includes(name));
        return picked.length === keys.length ? picked : undefined;
      }
      default:
        return fields;
    }
  };
  const read = (): Node => {
    const fields = fieldsOf(reader, base, open);
    return objectOf(reader, fields && derive(fields)) ?? readDefinition(reader, written, open);
  };
  return reader.recursion.within(written, open !== "no", read, true);
}

export function readDerivedInterface(reader: Reader, members: Members): Node | undefined {
  const { fields, otherBases, indexes, computed, callable, omitted, partial, ownComplete } = members;
  if (indexes.length + computed.length > 0 || callable || omitted || partial || !ownComplete) return undefined;
  const inherited = isDerived(reader, otherBases) ? fieldsOfAll(reader, otherBases, "no") : undefined;
  if (!inherited) return undefined;
  const own = Array.from(fields, ([name, member]) => readMember(reader, name, member));
  return objectOf(reader, [...inherited.filter(({ name }) => !fields.has(name)), ...own]);
}

/** An intersection, or one field such as `Pet["name"]`. */
export function readDerivedSyntax(reader: Reader, written: WrittenType, open: Open): Node | undefined {
  if (written.kind !== "syntax") return undefined;
  const { node, env } = written;
  if (ts.isIntersectionTypeNode(node)) {
    const parts = node.types.map((part) => syntax(part, env));
    return isDerived(reader, parts) ? objectOf(reader, fieldsOfAll(reader, parts, open)) : undefined;
  }
  if (!ts.isIndexedAccessTypeNode(node) || open !== "no") return undefined;
  const owner = syntax(node.objectType, env);
  const keys = isDerived(reader, [owner]) ? keysOf(reader.cx, syntax(node.indexType, env)) : undefined;
  const field = keys?.length === 1 ? fieldsOf(reader, owner, open)?.find(({ name }) => name === keys[0]) : undefined;
  return field?.optional
    ? { kind: "union", members: [field.node, { kind: "undefined" }], span: reader.span }
    : field?.node;
}
