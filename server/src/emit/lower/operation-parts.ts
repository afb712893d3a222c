// Finds the parameters, the body and the responses among the fields of an operation's type.
import type { Component } from "../../model/component";
import { STATUS } from "../../model/config";
import { type Field, type Node, type ObjectNode, type Trail, alternativesOf, fieldsOn } from "../../model/node";
import { type Labelled, labelsOf } from "./labels";
import { type ModelAccess, isLeftOut } from "./leaves";

export const PARAMETER_PARTS = { path: "path", query: "query", headers: "header", cookies: "cookie" } as const;

/** The one object that a node is, if it has any value. */
export function objectIn(node: Node): ObjectNode | undefined {
  const [only, ...others] = alternativesOf(node).filter(({ kind }) => kind !== "undefined");
  return only?.kind === "object" && others.length === 0 ? only : undefined;
}

export function isNothing(node: Node): boolean {
  return (
    alternativesOf(node).every(({ kind }) => kind === "undefined" || kind === "never" || kind === "null") &&
    !(node.kind === "noted" && node.notes.asType)
  );
}

export function partOf({ node }: Component, name: string): Field | undefined {
  return objectIn(node)?.fields.find(
    (field) => field.name === name && !isLeftOut(field.node) && !isNothing(field.node),
  );
}

/** The document's label rule describes a JSON serializer, which has no say in a URL or a header. */
export function parametersIn(model: ModelAccess, part: Field | undefined): Labelled[] {
  const object = part && objectIn(part.node);
  if (!object) return [];
  const { fields } = labelsOf({ ...model, config: { ...model.config, fieldLabels: undefined } }, object);
  return fields.filter(({ field }) => !isNothing(field.node));
}

/** Whether a node lies in a parameter or a header, which is never JSON. */
export function isSentAsText({ route }: Component, trail: Trail): boolean {
  const part = route && fieldsOn(trail)[0]?.name;
  return part !== undefined && (part === "responseHeaders" || Object.hasOwn(PARAMETER_PARTS, part));
}

/** The fields of `responses` or `responseHeaders` that name a status. */
export function statusesIn(component: Component, name: "responses" | "responseHeaders"): Field[] {
  const part = partOf(component, name);
  const fields = (part && objectIn(part.node)?.fields) ?? [];
  return fields.filter((field) => STATUS.test(field.name) && !isLeftOut(field.node));
}

/** What a request or a response is written as: its body, and the field that holds its headers. */
export interface Message {
  body?: Field;
  headers?: Field;
}

export function requestOf(component: Component): Message {
  return { body: partOf(component, "body"), headers: partOf(component, "headers") };
}

export function responseOf(component: Component, status: string): Message {
  const [body, headers] = (["responses", "responseHeaders"] as const).map((part) =>
    statusesIn(component, part).find(({ name, node }) => name === status && !isNothing(node)),
  );
  return { body, headers };
}
