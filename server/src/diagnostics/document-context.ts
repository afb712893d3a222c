import type { ParsedBase } from "../emit/base/parse";
import { type Graph, type ReferenceStep, stepBetween } from "../graph/graph";
import type { Names } from "../graph/naming/names";
import type { Component } from "../model/component";
import type { Code } from "../model/diagnostic";
import type { Span } from "../model/text";
import type { Finding, RuleContext } from "./finding";
import type { SchemaEquivalence } from "./schema-equivalence";

/** The whole document, for the rules that look across components. */
export interface DocumentContext extends RuleContext {
  graph: Graph;
  names: Names;
  equivalence: SchemaEquivalence;
  /** Sorted by id. */
  operations: readonly Component[];
  /** Those that speak of types which they don't bring into the document. Sorted by id. */
  mentioning: readonly Component[];
  base?: ParsedBase & { file: string };
  keepsLock: boolean;
  inLock: (key: string) => Span;
  /** The project hasn't opted in, and this is the editor. */
  gentle: boolean;
  /** The graph has been whole at least once, so what it lacks is missing and not just unread. */
  isComplete: boolean;
  /** Whether a type that the graph hasn't read may have this name. */
  mayBeUnread: (name: string) => boolean;
}

/** A finding with the component that it is about, if any. */
export interface ComponentFinding {
  finding: Finding;
  component?: Component;
  /** It is about the component's name, and not its contents. */
  aboutName?: true;
  /** The other components whose spans the finding holds. */
  through?: readonly Component[];
  /** It matters only if the project ever publishes all its types as one document. */
  harmless?: boolean;
  /** For a clash: where the other parties are reported. */
  rivalFiles?: readonly string[];
}

/** The last reference that the user wrote on the way to a component. */
export function userReferenceTo(
  { graph }: Pick<DocumentContext, "graph">,
  component: Component,
  path = graph.pathTo(component.identity.id),
): ReferenceStep | undefined {
  const last = path.findLastIndex(({ identity }, index) => index < path.length - 1 && !identity.library);
  return last < 0 ? undefined : stepBetween(path[last]!, path[last + 1]!);
}

/** Where to speak of a component: at its name, or at the reference that makes it or brings it in. */
export function siteOf(
  context: Pick<DocumentContext, "graph">,
  component: Component,
): { span: Span; step?: ReferenceStep } {
  const { library, args } = component.identity;
  const step = library || args.length > 0 ? userReferenceTo(context, component) : undefined;
  return { span: step?.ref.span ?? component.nameInfo.span, step };
}

/** A check that looks across components. */
export interface DocumentRule {
  /** It doesn't run where the config turns all of these off. */
  codes: readonly Code[];
  check(context: DocumentContext): ComponentFinding[];
}
