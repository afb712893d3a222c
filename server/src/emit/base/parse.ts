import type { SchemeFacts } from "../../model/security";
import type { OutputFormat, Target } from "../../model/target";
import type { Extent } from "../../model/text";
import { dialectOf } from "../dialects";
import { OPENAPI_3_1, OPENAPI_3_2 } from "../operations/versions";
import { ADDRESS_KEYS, SCHEME_SECTIONS, SECTIONS, readBase } from "./read";
import { type BaseReference, findReferences } from "./references";
import { type BaseProblem, type Entry, type Node, entriesIn, nodeAt } from "./tree";

/** What the user's own document says of components and operations. */
export interface ParsedBase {
  problems: BaseProblem[];
  /** The dialect that it declares. */
  target?: Target;
  /** Its own schema components. */
  defined: { name: string; extent: Extent }[];
  refs: BaseReference[];
  /** Its own operations; the extent is that of the method, which is in lower case. */
  routes: { method: string; path: string; extent: Extent }[];
  /** The keys of its `paths`, whether or not they have operations. */
  paths: { path: string; extent: Extent }[];
  /** The ids of all its operations, those of webhooks and callbacks too. */
  operationIds: { id: string; extent: Extent }[];
  securitySchemes: Map<string, SchemeFacts & { extent: Extent }>;
  /** Its top-level keys that leave no room for the config's. */
  settles: { servers?: Extent; security?: Extent };
}

function valuesOf(node: Node | undefined): Node[] {
  return Array.from(entriesIn(node).values(), ({ value }) => value);
}

function textAt(node: Node, key: string): { text: string; extent: Extent } | undefined {
  const found = nodeAt(node, [key]);
  return found?.kind === "scalar" && typeof found.value === "string"
    ? { text: found.value, extent: found.extent }
    : undefined;
}

/** The operations of a Path Item Object, by their methods in lower case. */
function operationsIn(item: Node): [method: string, entry: Entry][] {
  const further = [OPENAPI_3_2, OPENAPI_3_1].flatMap(({ others }) => [...entriesIn(nodeAt(item, [others]))]);
  return [
    ...[...entriesIn(item)].filter(([method]) => OPENAPI_3_2.methods.has(method)),
    ...further.map(([method, entry]): [string, Entry] => [method.toLowerCase(), entry]),
  ];
}

function operationIdsIn(root: Node | undefined): ParsedBase["operationIds"] {
  const inCallbacks = (holder: Node | undefined): Node[] => valuesOf(nodeAt(holder, ["callbacks"])).flatMap(valuesOf);
  // A set is its own work list, and visits an alias once.
  const items = new Set([
    ...[["paths"], ["webhooks"], ["components", "pathItems"]].flatMap((path) => valuesOf(nodeAt(root, path))),
    ...inCallbacks(nodeAt(root, ["components"])),
  ]);
  const ids: ParsedBase["operationIds"] = [];
  for (const item of items) {
    for (const [, { value }] of operationsIn(item)) {
      const id = textAt(value, "operationId");
      if (id) ids.push({ id: id.text, extent: id.extent });
      for (const inner of inCallbacks(value)) items.add(inner);
    }
  }
  return ids;
}

function securitySchemesIn(root: Node | undefined): ParsedBase["securitySchemes"] {
  const entries = SCHEME_SECTIONS.flatMap((path) => [...entriesIn(nodeAt(root, path))]);
  return new Map(
    entries.map(([name, { key, value }]) => {
      // In Swagger 2.0 a scheme is its own flow.
      const flows = [value, ...valuesOf(nodeAt(value, ["flows"]))];
      const scopes = flows.flatMap((flow) => [...entriesIn(nodeAt(flow, ["scopes"])).keys()]);
      return [name, { type: textAt(value, "type")?.text, scopes, extent: key }];
    }),
  );
}

/** Half-typed text gives problems, along with all that can still be made out. */
export function parseBase(text: string, format: OutputFormat): ParsedBase {
  const { root, problems, target } = readBase(text, format);
  const sections = SECTIONS.filter((path) => !target || dialectOf(target).refPrefix === `#/${path.join("/")}/`);
  const defined = sections.flatMap((path) =>
    Array.from(entriesIn(nodeAt(root, path)), ([name, { key }]) => ({ name, extent: key })),
  );
  const items = [...entriesIn(nodeAt(root, ["paths"]))].filter(([path]) => path.startsWith("/"));
  const top = entriesIn(root);
  return {
    problems,
    target,
    defined,
    refs: findReferences(root, text, problems),
    routes: items.flatMap(([path, { value }]) =>
      operationsIn(value).map(([method, { key }]) => ({ method, path, extent: key })),
    ),
    paths: items.map(([path, { key }]) => ({ path, extent: key })),
    operationIds: operationIdsIn(root),
    securitySchemes: securitySchemesIn(root),
    settles: {
      servers: ADDRESS_KEYS.map((key) => top.get(key)?.key).find(Boolean),
      security: top.get("security")?.key,
    },
  };
}
