// What HTTP or OpenAPI forbids in the headers and the bodies of requests and responses, or tells tools to ignore.
import type { Labelled } from "../../../emit/lower/labels";
import {
  isContentType,
  mediaTypeTagOf,
  mediaTypesOfHeader,
  requestMediaTypes,
  sentLeavesOf,
} from "../../../emit/lower/media-types";
import {
  type Message,
  parametersIn,
  partOf,
  requestOf,
  responseOf,
  statusesIn,
} from "../../../emit/lower/operation-parts";
import { SWAGGER_2_0 } from "../../../emit/operations/versions";
import { groupBy } from "../../../model/collections";
import { essenceOf, isMultipart } from "../../../model/media-types";
import type { Node } from "../../../model/node";
import { type ComponentContext, type Finding, useNewerTarget } from "../../finding";
import { isUnread } from "../../unread";
import { invalid, lost } from "./findings";

/** RFC 9110's token, which the name of a header or a cookie has to be. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
/** The statuses whose responses end with their headers. */
export const BODILESS = /^(?:1..|204|205|304)$/;

/** The request headers that OpenAPI 3 describes in another way, and that way. */
const DESCRIBED_ELSEWHERE = new Map([
  ["authorization", "Declare a scheme under `securitySchemes` in schemascope.json, and name it with `@security`."],
  ["accept", "Put `@mediaType` on the responses instead."],
]);

function checkNames(values: readonly Labelled[], what: string): Finding[] {
  return values
    .filter(({ label }) => label !== "" && !TOKEN.test(label))
    .map(({ field, label }) =>
      lost(`HTTP doesn't allow \`${label}\` as the name of a ${what}, so clients can't send it.`, field.span),
    );
}

/** Labels that are the very same are a `label-duplicate`. */
function checkCase(headers: readonly Labelled[]): Finding[] {
  return [...groupBy(headers, ({ label }) => label.toLowerCase()).values()].flatMap(([first, ...others]) =>
    others
      .filter(({ label }) => label !== first!.label)
      .map(({ field, label }) => ({
        ...invalid(
          `\`${label}\` and \`${first!.label}\` are one header, since HTTP ignores case in their names.`,
          field.span,
        ),
        related: [{ span: first!.field.span, message: "The other spelling" }],
      })),
  );
}

function checkContentType(header: Labelled, { body }: Message, context: ComponentContext): Finding[] {
  const { field, label } = header;
  const values = mediaTypesOfHeader(context, header);
  if (!values) {
    const advice = 'Give it a literal type such as `"text/csv"`, which then sets the media type.';
    return hasOwnPlaces(context) && !isUnread(context, field.node)
      ? [lost(`OpenAPI tells tools to ignore a \`${label}\` header. ${advice}`, field.span)]
      : [];
  }
  const tag = body && mediaTypeTagOf(body.node);
  const other = tag && values.find((value) => !tag.names.map(essenceOf).includes(essenceOf(value)));
  if (!other) return [];
  const finding = lost(
    `\`${label}\` may be \`${other}\`, but \`@mediaType\` says otherwise, and the tag wins.`,
    field.span,
  );
  return [{ ...finding, related: [{ span: tag.span, message: "The tag" }] }];
}

/** From OpenAPI 3 on, credentials and media types can't be described as headers. */
function hasOwnPlaces({ dialect: { version } }: ComponentContext): boolean {
  return !!version && version !== SWAGGER_2_0;
}

function checkHeaders(message: Message, context: ComponentContext): Finding[] {
  const headers = parametersIn(context, message.headers);
  return [
    ...checkNames(headers, "header"),
    ...checkCase(headers),
    ...headers.filter(isContentType).flatMap((header) => checkContentType(header, message, context)),
  ];
}

/** A `Buffer` has a JSON form, so nothing else reports it. */
function checkBuffers(request: Message, context: ComponentContext): Finding[] {
  if (!request.body || !requestMediaTypes(context, request).some(isMultipart)) return [];
  const { node, span } = request.body;
  const isBuffer = (value: Node, inList = false): boolean =>
    sentLeavesOf(context, value).some((leaf) =>
      leaf.kind === "array" ? !inList && isBuffer(leaf.items, true) : leaf.kind === "object" && leaf.bytes,
    );
  return sentLeavesOf(context, node)
    .flatMap((form) => (form.kind === "object" ? form.fields : []))
    .filter((field) => isBuffer(field.node))
    .map(({ name }) =>
      lost(`\`${name}\` is a \`Buffer\`, which is published as its JSON. For a file in a form, use \`Blob\`.`, span),
    );
}

export function checkRequest(context: ComponentContext): Finding[] {
  const { component, dialect } = context;
  const { method } = component.route!;
  const request = requestOf(component);
  const findings = [
    ...checkHeaders(request, context),
    ...checkBuffers(request, context),
    ...checkNames(parametersIn(context, partOf(component, "cookies")), "cookie"),
  ];
  for (const { field, label } of hasOwnPlaces(context) ? parametersIn(context, request.headers) : []) {
    const advice = DESCRIBED_ELSEWHERE.get(label.toLowerCase());
    if (advice) findings.push(lost(`OpenAPI tells tools to ignore an \`${label}\` header. ${advice}`, field.span));
  }
  if (request.body && dialect.version?.bodiless.has(method)) {
    const message = `${dialect.title} tells tools to ignore the body of a ${method.toUpperCase()} request. Use \`query\`, or POST.`;
    findings.push({ ...lost(message, request.body.span), fixes: () => [useNewerTarget(context)] });
  }
  return findings;
}

export function bodyNeverSent(status: string): string {
  return `A ${status} response has no body in HTTP, so clients never get this one.`;
}

export function checkResponses(context: ComponentContext): Finding[] {
  const { component } = context;
  const statuses = [...statusesIn(component, "responses"), ...statusesIn(component, "responseHeaders")];
  return [...new Set(statuses.map(({ name }) => name))].flatMap((status) => {
    const response = responseOf(component, status);
    const { body } = response;
    const findings = checkHeaders(response, context);
    if (body && BODILESS.test(status) && sentLeavesOf(context, body.node).length > 0 && !isUnread(context, body.node))
      findings.push(lost(`${bodyNeverSent(status)} Use \`void\`, or another status.`, body.span));
    return findings;
  });
}
