import type { Labelled } from "../../emit/lower/labels";
import { type ModelAccess, isLeftOut, leavesOf } from "../../emit/lower/leaves";
import {
  PARAMETER_PARTS,
  isNothing,
  objectIn,
  operationIdOf,
  parametersIn,
  partOf,
  pathOf,
  routeText,
} from "../../emit/lower/operations";
import { groupBy, isOneOf } from "../../model/collections";
import { type Component, OPERATION_PARTS } from "../../model/component";
import { STATUS } from "../../model/config";
import { didYouMean, nearest } from "../../model/nearest";
import type { Field, Node } from "../../model/node";
import { type Span, listOf } from "../../model/text";
import type { ComponentFinding, DocumentRule } from "../document-context";
import { type ComponentContext, type Finding, type Rule, changeTo } from "../finding";
import { isUnread } from "../unread";

const PARTS = [...OPERATION_PARTS, "body"];
const OTHER_WORDS = new Map(
  Object.entries({ params: "path", parameters: "path", request: "body", requestBody: "body", querystring: "query" }),
);

function invalid(message: string, span: Span, suggestion?: string): Finding {
  const fixes: Finding["fixes"] = () => changeTo(span, suggestion);
  return { code: "operation-invalid", severity: "error", message: message + didYouMean(suggestion), span, fixes };
}

function fitsInUrl(model: ModelAccess, node: Node, inList = false): boolean {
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

function checkPart(field: Field, context: ComponentContext): Finding[] {
  const { name, node, span, declared } = field;
  if (!PARTS.includes(name)) {
    const meant = OTHER_WORDS.get(name) ?? nearest(name, PARTS);
    const finding = invalid(
      `\`${name}\` is ignored: the fields of an operation are ${listOf(PARTS.map((part) => `\`${part}\``))}.`,
      span,
      declared && meant && !partOf(context.component, meant) ? meant : undefined,
    );
    return [meant ? finding : { ...finding, severity: "warning" }];
  }
  if (name === "body" || isNothing(node) || isUnread(context, node)) return [];
  const object = objectIn(node);
  if (!object || object.indexes.some(({ value }) => !isNothing(value))) {
    return [
      invalid(
        `\`${name}\` must be an object with a field for each ${name === "responses" ? "status" : "parameter"}.`,
        span,
      ),
    ];
  }
  if (name === "responses")
    return object.fields
      .filter((each) => !STATUS.test(each.name))
      .map((each) => invalid(`\`${each.name}\` isn't a status such as 200, 4XX or default.`, each.span));
  const unfit = parametersIn(context, field).filter((each) => !fitsInUrl(context, each.field.node));
  const where = PARAMETER_PARTS[name as keyof typeof PARAMETER_PARTS];
  return unfit.map((each) =>
    invalid(
      `The ${where} parameter \`${each.field.name}\` can't be sent as plain text. It must be a primitive, an enum or an array of them.`,
      each.field.span,
    ),
  );
}

function checkPath({ route }: Component, fields: readonly Labelled[]): Finding[] {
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

export const operationInvalid: Rule = {
  codes: ["operation-invalid"],
  visits: ["component"],
  check(trail, context) {
    const { component } = context;
    if (!component.route || component.route.framework || isUnread(context, component.node)) return undefined;
    const object = objectIn(component.node);
    if (!object)
      return [invalid("`@operation` needs a type with fields such as `query` and `responses`.", component.route.span)];
    const path = partOf(component, "path");
    const findings = [
      ...object.fields.filter(({ node }) => !isLeftOut(node)).flatMap((field) => checkPart(field, context)),
      ...(path && isUnread(context, path.node) ? [] : checkPath(component, parametersIn(context, path))),
    ];
    return findings.map((finding) => ({ ...finding, trail }));
  },
};

/** What is wrong between operations: a route or an id that two of them have. */
export const operationConflicts: DocumentRule = {
  codes: ["operation-invalid"],
  check({ config, operations, base }) {
    const shapeOf = (path: string): string => path.replace(/\{[^{}]*\}/g, "{}");
    const pathIn = (component: Component): string => pathOf(config, component.route!);
    const conflicts = (
      keyOf: (component: Component) => string,
      differ: (a: Component, b: Component) => boolean,
      describe: (component: Component) => string,
    ): ComponentFinding[] =>
      [...groupBy(operations, keyOf).values()].flatMap((group) =>
        group.flatMap((component) => {
          const related = group
            .filter((other) => other !== component && differ(component, other))
            .map(({ route }) => ({ span: route!.span, message: "The other operation" }));
          return related.length > 0
            ? [{ component, finding: { ...invalid(describe(component), component.route!.span), related } }]
            : [];
        }),
      );
    const routeOf = (component: Component): string => routeText(config, component.route!);
    const theirs = new Map(
      base?.routes.map(({ method, path, extent }) => [
        `${method.toUpperCase()} ${shapeOf(path)}`,
        { file: base.file, ...extent },
      ]),
    );
    return [
      ...conflicts(
        (each) => shapeOf(routeOf(each)),
        () => true,
        (each) =>
          `\`${routeOf(each)}\` is the route of more than one operation, and the document can hold only one of them.`,
      ),
      ...conflicts(
        (each) => shapeOf(pathIn(each)),
        (a, b) => pathIn(a) !== pathIn(b) && a.route!.method !== b.route!.method,
        (each) =>
          `Another operation has the path \`${pathIn(each)}\` with other names for its parameters, which OpenAPI forbids.`,
      ),
      ...conflicts(
        operationIdOf,
        (a, b) => shapeOf(routeOf(a)) !== shapeOf(routeOf(b)),
        (each) => `Two operations have the id \`${operationIdOf(each)}\`. Give one an \`@operationId\`.`,
      ),
      ...operations.flatMap((component) => {
        const span = theirs.get(shapeOf(routeOf(component)));
        const finding = invalid(`\`${routeOf(component)}\` is described in the base file too.`, component.route!.span);
        return span
          ? [{ component, finding: { ...finding, related: [{ span, message: "The other description" }] } }]
          : [];
      }),
    ];
  },
};
