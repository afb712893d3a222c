// Tells apart the ways of writing one type of the checker's: `Email[]` takes fewer values than `string[]`.
import { groupBy, uniqueBy } from "../../model/collections";
import { roleOf } from "../../model/tags";
import { ts } from "../../project/compiler";
import { isAlias } from "../compiler/declarations";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import type { Annotations } from "../sources/annotations";
import { evaluate } from "./evaluate";
import { isOverridden } from "./identities";
import { elementOf } from "./member-origins";
import { expand, typeOf } from "./resolve";
import { type WrittenType, syntax, unionOf } from "./written-type";

/** How many parts of a type are looked at. */
const MOST_PARTS = 200;

/** The tags in a type that bear on its values, each by its path. `whole`: every part was looked at. */
interface Restrictions {
  paths: Map<string, object>;
  whole: boolean;
}

function restricts({ notes, encodingTags, hidden }: Annotations): boolean {
  const hasConstraint = Object.keys(notes.keywords).some((keyword) => roleOf(keyword) === "constraint");
  return hasConstraint || !!(hidden || notes.asType || notes.nullable) || Object.values(encodingTags).some(Boolean);
}

/** The fields of an object aren't among them, since they are the same wherever its arguments are. */
function partsOf(cx: Context, written: WrittenType): Iterable<WrittenType> {
  switch (written.kind) {
    case "tagged":
      return [written.written];
    case "named":
      return isAlias(written.symbol) ? [expand(cx, written)] : written.args;
    case "checked":
      return written.mapped?.env.types.values() ?? written.parts ?? written.slice?.positions ?? [];
    case "syntax": {
      const { node, env } = written;
      if (ts.isUnionTypeNode(node))
        return node.types.filter((each) => !ts.isLiteralTypeNode(each)).map((each) => syntax(each, env));
      if (ts.isTupleTypeNode(node)) return node.elements.map((each) => syntax(elementOf(each), env));
      if (ts.isArrayTypeNode(node)) return [syntax(node.elementType, env)];
      if (ts.isTypeOperatorNode(node)) return [syntax(node.type, env)];
      return ts.isTypeLiteralNode(node) ? env.types.values() : [];
    }
    case "unresolved":
      return [];
    default:
      return written.members;
  }
}

function restrictionsIn(cx: Context, start: WrittenType): Restrictions {
  const paths = new Map<string, object>();
  const pending = [{ part: start, path: "", above: [] as readonly ts.Symbol[] }];
  for (const [index, { part, path, above }] of pending.entries()) {
    if (index >= MOST_PARTS) return { paths, whole: false };
    const written = evaluate(cx, part);
    const symbol = written.kind === "named" && isAlias(written.symbol) ? written.symbol : undefined;
    const annotations = written.kind === "tagged" ? written.annotations : symbol && typeAnnotationsOf(cx, symbol);
    const mark = symbol && isOverridden(cx, symbol) ? symbol : annotations && restricts(annotations) && annotations;
    // One tag's annotations may be taken apart many times, and its span stays the same object.
    if (mark) paths.set(path, "notes" in mark ? (mark.notes.tags[0]?.span ?? mark) : mark);
    const recurs = written.kind === "named" && above.includes(written.symbol);
    const parts = [...(recurs ? written.args : partsOf(cx, written))];
    for (const [position, inner] of parts.entries()) {
      const step = parts.length > 1 ? `/${position}` : mark ? "+" : "";
      pending.push({ part: inner, path: path + step, above: symbol ? [...above, symbol] : above });
    }
  }
  return { paths, whole: true };
}

/** Whether a tag in it is known to make its values differ from those of the checker's type. */
export function isRestricted(cx: Context, written: WrittenType): boolean {
  return restrictionsIn(cx, written).paths.size > 0;
}

/** Whether it is known to have no such tag. */
export function isUnrestricted(cx: Context, written: WrittenType): boolean {
  const { paths, whole } = restrictionsIn(cx, written);
  return whole && paths.size === 0;
}

/** For two spellings of one type: whether their tags are known to differ. */
export function differInTags(cx: Context, a: WrittenType, b: WrittenType): boolean {
  const [ours, theirs] = [restrictionsIn(cx, a), restrictionsIn(cx, b)];
  if (!ours.whole && !theirs.whole) return false;
  return (
    ours.paths.size !== theirs.paths.size || [...ours.paths].some(([path, mark]) => theirs.paths.get(path) !== mark)
  );
}

/** The name of a type, or the syntax if that has no type parameter to be given. */
function spellingOf(cx: Context, start: WrittenType): unknown {
  const written = evaluate(cx, start);
  if (written.kind === "named" && written.args.length === 0) return written.symbol;
  return written.kind === "syntax" && written.env.types.size === 0 ? written.node : written;
}

/** The union of the types. Of several spellings of one type, one with no tags takes in the others. */
export function shortestUnionOf(cx: Context, members: readonly WrittenType[]): WrittenType {
  const groups = groupBy(members, (member) => typeOf(cx, member));
  return unionOf(
    [...groups.values()].flatMap((group) => {
      const spellings = uniqueBy(group, (member) => spellingOf(cx, member));
      if (spellings.length === 1) return spellings;
      const free = spellings.filter((each) => isUnrestricted(cx, each));
      // A name that only some of them go by would mislead.
      return free.find((each) => evaluate(cx, each).kind !== "named") ?? spellings;
    }),
  );
}
