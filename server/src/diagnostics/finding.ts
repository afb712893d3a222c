// What a rule is, what it reports, and helpers that several rules share.
import type { Dialect } from "../emit/dialect";
import { type Labelling, labelsOf } from "../emit/lower/labels";
import type { ModelAccess } from "../emit/lower/leaves";
import { parametersIn } from "../emit/lower/operation-parts";
import type { Graph } from "../graph/graph";
import type { Annotation, PlainForm, SourceFix } from "../model/annotation";
import type { Component } from "../model/component";
import type { Cause, Code, Severity } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { Json } from "../model/json";
import { type Field, type Node, type Trail, fieldsOn } from "../model/node";
import type { Target } from "../model/target";
import type { Replacement, Span } from "../model/text";

/** What fixes need of the user's code. */
export interface FixTools {
  text(span: Span): string;
  /** Says something of the type or the field at `span`, in the way of the source that it is read by. */
  annotate(span: Span, annotation: Annotation): Replacement[] | undefined;
  rewriteCollection(span: Span, form: PlainForm): Replacement[] | undefined;
  /** The type of the field at `span` as its declaration has it, with no type argument or mapped type applied. */
  declaredTypeAt(span: Span): Node | undefined;
  nearestTypeName(span: Span): string | undefined;
  /** Nothing where that would break the code. */
  renameType(identity: Identity, name: string): Replacement[] | undefined;
}

/** A fix before it is put into positions. One that lacks a replacement, would edit a library or fails its trial isn't offered. */
export interface FixDraft {
  title: string;
  preferred?: boolean;
  /**
   * By default it annotates, and may change the schemas of only the types that have the mistake. So it is with `types`,
   * which rewrites a type, so that all that uses it has to be compiled. `names` changes names or what is reported, and
   * no schema. `shared` changes the tag, the rule or the type that its title names, and so all that follow from that.
   */
  effect?: "types" | "names" | "shared";
  replacements?: (Replacement | Replacement[] | undefined)[];
  /** In `schemascope.json`. */
  settings?: { path: string[]; value: Json }[];
}

/** What a rule reports, before it is placed and given the document's severity. */
export interface Finding extends Cause {
  code: Code;
  severity: Severity;
  message: string;
  span: Span;
  /** Where in its component it is. */
  trail?: Trail;
  related?: { span: Span; message: string }[];
  /** It is of no use to those who can't edit the declaration. */
  forAuthors?: true;
  fixes?: (tools: FixTools) => (FixDraft | undefined | false)[];
}

/** What every rule knows of the document. */
export interface RuleContext extends ModelAccess {
  dialect: Dialect;
  /** Where a value stands in the config, or its key. */
  inConfig: (path: (string | number)[], part?: "key") => Span;
  /** The document joins a file of the user's, so a fix can't change its dialect. */
  hasBase: boolean;
  /** A rule that looks at the rest of the document runs again after each change to it. */
  surroundings: () => { graph: Graph; operations: readonly Component[] };
}

export interface ComponentContext extends RuleContext {
  component: Component;
}

/** A check of one component at a time. */
export interface Rule {
  /** It doesn't run where the config turns all of these off. */
  codes: readonly Code[];
  /** The kinds of node that `check` is called for. With `component`, also for the whole, whatever its kind. */
  visits: readonly (Node["kind"] | "component")[];
  check(trail: Trail, context: ComponentContext): readonly Finding[] | undefined;
}

export function fieldAt(trail: Trail): Field | undefined {
  return fieldsOn(trail).at(-1);
}

/** Never names type arguments, so that a generic's own mistake is reported once. */
export function subjectAt(trail: Trail, { component }: ComponentContext): string {
  return `\`${fieldAt(trail)?.name ?? component.identity.path.join(".")}\``;
}

/** The labels of the object at `trail`. An operation's parts and its statuses have none. */
export function labelsAt(trail: Trail, context: ComponentContext): Labelling | undefined {
  if (trail.node.kind !== "object" || trail.node.encoding) return undefined;
  const [part, ...deeper] = fieldsOn(trail);
  if (context.component.route && part?.name === "responseHeaders" && deeper.length < 2)
    return deeper[0] && { fields: parametersIn(context, deeper[0]), positional: false };
  if (!context.component.route || deeper.length > 0 || part?.name === "body") return labelsOf(context, trail.node);
  return part && part.name !== "responses" ? { fields: parametersIn(context, part), positional: false } : undefined;
}

/** The fix for what is most likely a slip. */
export function changeTo(span: Span, text: string | undefined, effect?: FixDraft["effect"]): FixDraft[] {
  if (text === undefined) return [];
  return [{ title: `Change to ${text}`, preferred: true, effect, replacements: [{ span, text }] }];
}

/** The fix for a map whose keys can't be an object's. */
export function usePairs(reference: Span, { dialect }: RuleContext, tools: FixTools): FixDraft {
  const replacements = [tools.rewriteCollection(reference, dialect.can.tuples ? "pairs" : "entries")];
  return { title: "Use an array of pairs", preferred: true, effect: "types", replacements };
}

export function useNewerTarget({ hasBase }: RuleContext, target: Target = "openapi-3.1"): FixDraft | false {
  return (
    !hasBase && {
      title: `Use the target ${target}`,
      preferred: true,
      settings: [{ path: ["target"], value: target }],
    }
  );
}

export function draftsOf(fixes: readonly SourceFix[] | undefined, tools: FixTools): FixDraft[] {
  return (fixes ?? []).map(({ title, preferred, changes }) => ({
    title,
    preferred,
    replacements: changes.map(({ span, annotation }) => tools.annotate(span, annotation)),
  }));
}
