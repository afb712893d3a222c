// Checks that each field of an operation has the shape that its name calls for.
import type { Labelled } from "../../../emit/lower/labels";
import { type ModelAccess, isLeftOut, leavesOf } from "../../../emit/lower/leaves";
import {
  PARAMETER_PARTS,
  isNothing,
  objectIn,
  parametersIn,
  partOf,
  statusesIn,
} from "../../../emit/lower/operation-parts";
import { isOneOf } from "../../../model/collections";
import { type Component, OPERATION_PARTS } from "../../../model/component";
import { STATUS } from "../../../model/config";
import { nearest } from "../../../model/nearest";
import type { Field, Node } from "../../../model/node";
import { listOf } from "../../../model/text";
import type { ComponentContext, Finding } from "../../finding";
import { isUnread } from "../../unread";
import { invalid } from "./findings";

const PARTS = [...OPERATION_PARTS, "body"];
const OTHER_WORDS = new Map(
  Object.entries({ params: "path", parameters: "path", request: "body", requestBody: "body", querystring: "query" }),
);

export function fitsInUrl(model: ModelAccess, node: Node, inList = false): boolean {
  return leavesOf(model, node).every(({ node: leaf }) => {
    if (leaf.kind === "array" || leaf.kind === "set") return !inList && fitsInUrl(model, leaf.items, true);
    if (leaf.kind === "tuple") return !inList && leaf.elements.every((element) => fitsInUrl(model, element.node, true));
    if (leaf.kind === "all") return leaf.members.every((member) => fitsInUrl(model, member, inList));
    if (leaf.kind === "override") return leaf.schema.type !== "object";
    return leaf.kind === "foreign"
      ? leaf.what === "bigint"
      : isOneOf(leaf.kind, "string", "number", "boolean", "literal", "null", "undefined", "fault");
  });
}

/** `undefined` if the field is an object whose own fields can be checked. */
function checkShape({ name, node, span }: Field, each: string, context: ComponentContext): Finding[] | undefined {
  if (isNothing(node) || isUnread(context, node)) return [];
  const object = objectIn(node);
  return object && object.indexes.every(({ value }) => isNothing(value))
    ? undefined
    : [invalid(`\`${name}\` must be an object with a field for each ${each}.`, span)];
}

function checkValues(part: Field, what: string, context: ComponentContext): Finding[] {
  const allowed = context.config.enumsAsStrings
    ? "a primitive, an enum or an array of them"
    : "a primitive or an array of them, and `enumsAsStrings: false` makes an enum an object";
  return parametersIn(context, part)
    .filter(({ field }) => !fitsInUrl(context, field.node))
    .map(({ field }) =>
      invalid(`The ${what} \`${field.name}\` can't be sent as plain text. It must be ${allowed}.`, field.span),
    );
}

function checkResponseHeaders(field: Field, context: ComponentContext): Finding[] {
  const { component, config } = context;
  const responses = partOf(component, "responses");
  const isAnswered =
    (!!responses && isUnread(context, responses.node)) ||
    statusesIn(component, "responses").some(({ name }) => name === field.name) ||
    config.responses.some(({ status }) => status === field.name);
  if (!isAnswered && !isLeftOut(field.node) && !isNothing(field.node))
    return [invalid(`\`responses\` has no \`${field.name}\` for these headers to belong to.`, field.span)];
  return checkShape(field, "header", context) ?? checkValues(field, "response header", context);
}

function checkStatuses(part: Field, context: ComponentContext): Finding[] {
  return objectIn(part.node)!.fields.flatMap((field) => {
    if (!STATUS.test(field.name))
      return invalid(`\`${field.name}\` isn't a status such as 200, 4XX or default.`, field.span);
    return part.name === "responseHeaders" ? checkResponseHeaders(field, context) : [];
  });
}

export function checkPart(field: Field, context: ComponentContext): Finding[] {
  const { name, span, declared } = field;
  if (!PARTS.includes(name)) {
    const meant = OTHER_WORDS.get(name) ?? nearest(name, PARTS);
    const finding = invalid(
      `\`${name}\` is ignored: the fields of an operation are ${listOf(PARTS.map((part) => `\`${part}\``))}.`,
      span,
      declared && meant && !partOf(context.component, meant) ? meant : undefined,
    );
    return [meant ? finding : { ...finding, severity: "warning" }];
  }
  if (name === "body") return [];
  if (isOneOf(name, "responses", "responseHeaders"))
    return checkShape(field, "status", context) ?? checkStatuses(field, context);
  const where = PARAMETER_PARTS[name as keyof typeof PARAMETER_PARTS];
  return checkShape(field, "parameter", context) ?? checkValues(field, `${where} parameter`, context);
}

export function checkPath({ route }: Component, fields: readonly Labelled[]): Finding[] {
  const { path, span } = route!;
  if (/[{}?#]|\/:\w/.test(path.replace(/\{[^{}/]+\}/g, "x")))
    return [invalid("Write each parameter of the path as `{name}`, and those of the query in `query`.", span)];
  const segments = Array.from(path.matchAll(/\{([^{}]+)\}/g), ([, name]) => name!);
  const missing = segments.filter((name) => !fields.some(({ label }) => label === name));
  return [
    ...missing.map((name) => invalid(`The path has \`{${name}}\`, but \`path\` has no such field.`, span)),
    ...segments
      .filter((name, index) => segments.indexOf(name) < index)
      .map((name) => invalid(`The path has \`{${name}}\` twice.`, span)),
    ...fields
      .filter(({ label }) => !segments.includes(label))
      .map(({ field, label }) =>
        invalid(
          `The path \`${path}\` has no \`{${label}}\`.`,
          field.span,
          field.declared ? nearest(label, missing) : undefined,
        ),
      ),
  ];
}
