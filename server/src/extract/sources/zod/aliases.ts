// Finds the types that are inferred from a schema, such as `type User = z.infer<typeof user>`.
import { MultiMap, remember } from "../../../model/collections";
import type { Identity } from "../../../model/identity";
import { ts } from "../../../project/compiler";
import { symbolOf } from "../../../project/internals";
import { typesIn } from "../../compiler/declarations";
import type { Context } from "../../context";
import type { Overview } from "../../facts";
import { identityOfSymbol } from "../../types/identities";
import { evaluatorOf } from "../../values/evaluator";
import type { Value } from "../../values/value";
import { typeAnnotationsOf } from "../annotate";
import { asSchema } from "./call";
import { Inference } from "./library";
import type { Schema, Side } from "./schema";

export interface Alias {
  identity: Identity;
  declaration: ts.TypeAliasDeclaration;
  side: Side;
  /** Its component's. */
  name: string;
}

export function valueOfName(cx: Context, name: ts.EntityName): Value {
  const evaluator = evaluatorOf(cx);
  return ts.isIdentifier(name)
    ? evaluator.evaluate(name)
    : evaluator.member(valueOfName(cx, name.left), name.right.text, name);
}

/** What `z.infer<typeof x>` is inferred from, if that is what the node says. */
export function inferredBy(cx: Context, node: ts.Node): { schema: Schema; side: Side } | undefined {
  if (ts.isParenthesizedTypeNode(node)) return inferredBy(cx, node.type);
  const query = ts.isTypeReferenceNode(node) && node.typeArguments?.length === 1 && node.typeArguments[0]!;
  if (!query || !ts.isTypeQueryNode(query) || query.typeArguments) return undefined;
  const inference = valueOfName(cx, node.typeName);
  if (!(inference instanceof Inference)) return undefined;
  const { exprName } = query;
  return { schema: asSchema(inference.zod, valueOfName(cx, exprName), exprName, query), side: inference.side };
}

type Site = [file: string, alias: string];

const tables = new WeakMap<Overview, MultiMap<string, Site>>();

/** By the constant's name, after its file if that is the alias's own. */
function sitesIn(overview: Overview): MultiMap<string, Site> {
  return remember(tables, overview, () => {
    const table = new MultiMap<string, Site>();
    for (const file of overview.plan.ownFiles) {
      for (const { alias, constant, isLocal } of overview.index.get(file)?.zod?.inferred ?? [])
        table.add(isLocal ? `${file}#${constant}` : constant, [file, alias]);
    }
    return table;
  });
}

/** The aliases of a constant's schema, those in its own file first. */
export function aliasesOf(cx: Context, schema: Schema, { file, path }: Identity): Alias[] {
  const keys = [`${file}#${path.at(-1)!}`, path.at(-1)!];
  const sites = cx.ask(`aliases ${keys[0]!}`, (overview) =>
    keys.flatMap((key) => [...sitesIn(overview).get(key)].sort()),
  );
  return sites.flatMap(([home, aliasName]) => {
    const sourceFile = cx.program.getSourceFile(home);
    return [...(sourceFile ? typesIn(sourceFile).values() : [])].flatMap((declaration): Alias[] => {
      if (!ts.isTypeAliasDeclaration(declaration) || declaration.name.text !== aliasName) return [];
      const symbol = symbolOf(cx.checker, declaration);
      const { name, hidden, inline } = typeAnnotationsOf(cx, symbol);
      const inferred = inferredBy(cx, declaration.type);
      const identity = inferred?.schema === schema && !hidden && !inline && identityOfSymbol(cx, symbol);
      return identity
        ? [{ identity, declaration, side: inferred.side, name: name?.text ?? identity.path.join(".") }]
        : [];
    });
  });
}
