import { uniqueBy } from "./collections";
import type { Problem } from "./diagnostic";
import type { Identity } from "./identity";
import type { JsonObject } from "./json";
import type { NameInfo } from "./name-info";
import { type Fault, type Node, type Ref, type Trail, type Verbatim, walk, withoutNotes } from "./node";
import type { Span } from "./text";

/** A security scheme as a tag names it, with the scopes that it asks for. */
export interface SchemeUse {
  name: string;
  span: Span;
  scopes: { name: string; span: Span }[];
}

/** What `@operation` and the tags beside it say. */
export interface Route {
  /** Lower case. */
  method: string;
  path: string;
  span: Span;
  tags: string[];
  summary?: string;
  id?: string;
  /** For each `@security`, the schemes that it demands together. `@security none` has none. */
  security?: SchemeUse[][];
  /** It comes from a framework, whose `path` has every prefix already. */
  framework?: true;
  /** For messages: what gives it another id, where that isn't our tag. */
  idSetting?: string;
  /** The document has the components that it uses, and not the operation. */
  hidden?: true;
}

/** The fields of an operation that are spread out into parameters and responses, and so need no component. */
export const OPERATION_PARTS: readonly string[] = [
  "path",
  "query",
  "headers",
  "cookies",
  "responses",
  "responseHeaders",
];

export interface Component {
  identity: Identity;
  nameInfo: NameInfo;
  node: Node;
  route?: Route;
  /** What keeps `node` from being all of the type, such as a syntax error or a base that can't be found. */
  faults: Fault[];
  /** Fit to be an automatic root: it has a JSON form, and no functions of its own. */
  data: boolean;
  /** It is hidden or written in place wherever it is used, so only naming it outright makes it a root. */
  inline: boolean;
}

/** What a result was made from: keys of top-level declarations. */
export interface Reads {
  keys: ReadonlySet<string>;
  /** The checker computed part of it, so all that those declarations mention counts too, however indirectly. */
  transitive: boolean;
  /** The lock file, if what it holds made a difference or could have. */
  lock?: string;
}

export function declarationKey(file: string, name: string): string {
  return `${file}#${name}`;
}

/** The name under which a result reads a file's list of exports or declarations. */
export const WHOLE_FILE = "*";

/** The declarations that a change may have affected. */
export interface Changes {
  /** They differ themselves, or extend or alias one that does. */
  direct: ReadonlySet<string>;
  /** They mention a changed one, however indirectly. Includes `direct`. */
  transitive: ReadonlySet<string>;
  /** A global type mentions a changed declaration, so whatever the checker computed may differ. */
  reachesGlobals?: boolean;
}

export interface Extraction {
  /** The component that was asked for, then the unnamed recursive types that it owns. */
  components: Component[];
  reads: Reads;
}

/** A reason for a type to be a root. `default` counts only where nothing else chooses the roots. */
export interface Claim {
  identity: Identity;
  /** Its place among the roots of a framework, whose generator goes through them in order. */
  order?: number;
  by: "name" | "tag" | "operation" | "glob" | "default";
  /** A class whose instances hold no data, such as one with static members alone. */
  dataless?: true;
}

/** The roots that one file or one config entry brings. */
export interface Listing {
  claims: Claim[];
  problems: Problem[];
  /** What a framework says of the whole document, as top-level fields of OpenAPI 3.0 and `securitySchemes`. */
  document?: JsonObject;
  /** Absent where any change may matter. */
  reads?: Reads;
}

/** Finds a component, whether or not the document publishes it. */
export type ComponentLookup = (identity: Identity) => Component | undefined;

export function referenceTo({ identity, nameInfo }: Component): Ref {
  return { kind: "ref", identity, span: nameInfo.span };
}

export function referencesIn(node: Node): { ref: Ref; trail: Trail }[] {
  const found: { ref: Ref; trail: Trail }[] = [];
  walk(node, (trail) => {
    if (trail.node.kind === "ref") found.push({ ref: trail.node, trail });
  });
  return found;
}

/** The components that a node refers to, each once. */
export function identitiesUsedBy(node: Node): Identity[] {
  return uniqueBy(
    referencesIn(node).map(({ ref }) => ref.identity),
    ({ id }) => id,
  );
}

export function namesReservedBy(node: Node): NameInfo[] {
  const inner = withoutNotes(node);
  return (inner.kind === "verbatim" && inner.reserves) || [];
}

/** The references that a framework writes without publishing their targets, each with where it is. */
export function mentionsIn(node: Node): (NonNullable<Verbatim["mentions"]>[number] & { trail: Trail })[] {
  const found: ReturnType<typeof mentionsIn> = [];
  walk(node, (trail) => {
    if (trail.node.kind === "verbatim")
      for (const mention of trail.node.mentions ?? []) found.push({ ...mention, trail });
  });
  return found;
}
