// Sorts the members of computed types into the order in which they were written.
import { compareText } from "../../model/text";
import { ts } from "../../project/compiler";
import { mappingOf } from "../../project/internals";
import { isPlatformNode, plainNameOf } from "../compiler/declarations";
import type { Context } from "../context";
import { Survey, isMember } from "./survey";
import type { Ranking, WrittenType } from "./written-type";

/** Past this many parts, the order of the files decides the order of the members that are left. */
const MOST_RANKED = 1500;

interface Keys {
  name?: string;
  declaration?: ts.Node;
}

/** Looks no further than it must. */
class LazyRanking implements Ranking {
  private readonly steps = new Map<string | ts.Node, number>();
  private readonly survey: Survey;
  private taken = 0;

  constructor(cx: Context, from: WrittenType) {
    this.survey = new Survey(cx, from);
  }

  of(key: string | ts.Node | undefined, limit: number): number | undefined {
    if (key === undefined) return undefined;
    const { steps } = this;
    for (let node; !steps.has(key) && this.taken <= limit && (node = this.survey.next()); this.taken++) {
      const name = ts.isLiteralExpression(node) ? node.text : isMember(node) ? plainNameOf(node) : undefined;
      // A name comes just before the declaration that brings it.
      if (name !== undefined && !steps.has(name)) steps.set(name, this.taken - 0.5);
      steps.set(node, this.taken);
    }
    const step = steps.get(key);
    return step !== undefined && step <= limit ? step : undefined;
  }
}

/** `undefined` where the order of the declarations is the written one already. */
function rankingFor(cx: Context, from: WrittenType | undefined, items: readonly Keys[]): Ranking | undefined {
  const areSiblings = items.every(
    ({ declaration }) => declaration && declaration.parent === items[0]!.declaration!.parent,
  );
  if (!from || areSiblings) return undefined;
  const wanted = new Set(items.map(({ name, declaration }) => declaration ?? name));
  wanted.delete(undefined);
  return wanted.size < 2 ? undefined : (from.ranking ??= new LazyRanking(cx, from));
}

function sorted<Item>(
  cx: Context,
  items: readonly Item[],
  from: WrittenType | undefined,
  keysOf: (item: Item) => Keys,
): Item[] {
  if (items.length < 2) return [...items];
  const keys = items.map(keysOf);
  const ranking = rankingFor(cx, from, keys);
  const limit = MOST_RANKED + 4 * items.length;
  const ranked = keys.map(({ name, declaration }, index) => ({
    item: items[index]!,
    rank: ranking?.of(declaration, limit) ?? ranking?.of(name, limit) ?? limit + 1,
    file: declaration?.getSourceFile().fileName ?? "",
    position: declaration?.pos ?? 0,
  }));
  return ranked
    .sort((a, b) => a.rank - b.rank || compareText(a.file, b.file) || a.position - b.position)
    .map(({ item }) => item);
}

/** The checker sorts a union's members its own way. Readers expect the order that they wrote. */
export function inWrittenOrder(cx: Context, types: readonly ts.Type[], from: WrittenType | undefined): ts.Type[] {
  return sorted(cx, types, from, (type) => ({
    name: type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined,
    declaration: (type.symbol as ts.Symbol | undefined)?.declarations?.find((each) => !isPlatformNode(each)),
  }));
}

export function propertiesInOrder(cx: Context, type: ts.Type, from: WrittenType | undefined): ts.Symbol[] {
  return sorted(cx, cx.checker.getPropertiesOfType(type), from, (property) => {
    const key = mappingOf(property)?.key;
    return { name: key?.isStringLiteral() ? key.value : property.name, declaration: property.declarations?.[0] };
  });
}
