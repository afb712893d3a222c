import type { Dialect } from "../emit/dialect";
import { type Labelling, labelsOf } from "../emit/lower/labels";
import type { Lens } from "../emit/lower/meaning";
import { parametersIn } from "../emit/lower/operations";
import type { Component } from "../model/component";
import type { Cause, Code, Severity } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { Json } from "../model/json";
import { type Field, type Trail, type Written, fieldsOn } from "../model/node";
import type { Replacement, Span } from "../model/text";

/** What fixes need of the source. */
export interface Tools {
  text(span: Span): string;
  /** To the doc comment of the type or the field at `span`. */
  addTag(span: Span, tag: string): Replacement | undefined;
  typeNamesAt(span: Span): string[];
  renameType(identity: Identity, name: string): Replacement[] | undefined;
}

/** A fix before it is put into positions. One that lacks a replacement, or would edit a library, isn't offered. */
export interface Draft {
  title: string;
  preferred?: boolean;
  replacements?: (Replacement | undefined)[];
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
  fixes?: (tools: Tools) => (Draft | undefined | false)[];
}

/** What every rule knows of the document. */
export interface Setting extends Lens {
  dialect: Dialect;
  /** Where a value stands in the config, or its key. */
  inConfig: (path: (string | number)[], part?: "key") => Span;
  /** The document joins a file of the user's, so a fix can't change its dialect. */
  hasBase: boolean;
}

export interface Scope extends Setting {
  component: Component;
}

/** Called for each node of a component. */
export type Rule = (trail: Trail, scope: Scope) => readonly Finding[] | undefined;

export function fieldAt(trail: Trail): Field | undefined {
  return fieldsOn(trail).at(-1);
}

/** Never names type arguments, so that a generic's own mistake is reported once. */
export function subjectAt(trail: Trail, { component }: Scope): string {
  return `\`${fieldAt(trail)?.name ?? component.identity.path.join(".")}\``;
}

/** The labels of the object at `trail`. An operation's parts and its statuses have none. */
export function labelsAt(trail: Trail, scope: Scope): Labelling | undefined {
  if (trail.node.kind !== "object" || trail.node.encoding) return undefined;
  const [part, ...deeper] = fieldsOn(trail);
  if (!scope.component.route || deeper.length > 0 || part?.name === "body") return labelsOf(scope, trail.node);
  return part && part.name !== "responses" ? { fields: parametersIn(scope, part), positional: false } : undefined;
}

/** The fix for what is most likely a slip. */
export function changeTo(span: Span, text: string | undefined): Draft[] {
  return text === undefined ? [] : [{ title: `Change to ${text}`, preferred: true, replacements: [{ span, text }] }];
}

/** The fix for a map whose keys can't be an object's. */
export function usePairs({ span, args }: Written, { dialect }: Setting, tools: Tools): Draft {
  const [key, value] = args.map((argument) => tools.text(argument));
  const text = dialect.can.tuples ? `[${key}, ${value}][]` : `{ key: ${key}; value: ${value} }[]`;
  return { title: "Use an array of pairs", preferred: true, replacements: [{ span, text }] };
}

export function useNewerTarget({ hasBase }: Setting): Draft | false {
  return (
    !hasBase && {
      title: "Use the target openapi-3.1",
      preferred: true,
      settings: [{ path: ["target"], value: "openapi-3.1" }],
    }
  );
}
