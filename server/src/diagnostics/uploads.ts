// Tells whether a file or a stream travels as bytes, and so never has to be JSON.
import { isDeepStrictEqual } from "node:util";
import { isBytes, isRawBytes, requestMediaTypes, sentLeavesOf, statedMediaTypes } from "../emit/lower/media-types";
import { requestOf, responseOf } from "../emit/lower/operation-parts";
import { isOneOf } from "../model/collections";
import type { Component } from "../model/component";
import { essenceOf, isJson } from "../model/media-types";
import { type Trail, fieldsOn } from "../model/node";
import type { Span } from "../model/text";
import type { RuleContext } from "./finding";

/** What a node is to the file in it: the file itself, a list of such, or an object with either in a field. */
type Holder = "file" | "list" | "form";

/** What the parent of a holder is. `undefined` where the file lies deeper than a form can take it. */
function around(holder: Holder, { parent, node: child }: Trail): Holder | undefined {
  const { node } = parent!;
  if (isOneOf(node.kind, "noted", "union", "all")) return holder;
  if (isOneOf(node.kind, "array", "set", "tuple")) return holder === "file" ? "list" : undefined;
  if (node.kind !== "object") return undefined;
  if (node.bases?.some((base) => base === child)) return holder;
  return holder !== "form" ? "form" : undefined;
}

/** The media types of the request or the response whose whole body is at `trail`, if it is one. */
function mediaTypesAt(context: RuleContext, component: Component, trail: Trail): string[] | undefined {
  const [part, status, ...deeper] = component.route && trail.field ? fieldsOn(trail) : [];
  if (part?.name === "body" && !status) return requestMediaTypes(context, requestOf(component));
  const isResponse = part?.name === "responses" && !!status && deeper.length === 0;
  return isResponse ? statedMediaTypes(context, responseOf(component, status.name)) : undefined;
}

function carries(holder: Holder, mediaTypes: readonly string[]): boolean {
  const isMultipart = (mediaType: string): boolean => essenceOf(mediaType).startsWith("multipart/");
  return holder === "file" || (mediaTypes.length > 0 && mediaTypes.every(isMultipart));
}

/** A form may take a field from a type that it doesn't refer to, as through `extends` or `Pick`. */
function uploads(context: RuleContext, operation: Component, declaration: Span | undefined): boolean {
  const request = requestOf(operation);
  if (!request.body || !carries("form", requestMediaTypes(context, request))) return false;
  return sentLeavesOf(context, request.body.node).some(
    (form) => form.kind === "object" && form.fields.some(({ span }) => isDeepStrictEqual(span, declaration)),
  );
}

/** Whether all the ways up from `start` end in a body that can take the file, and there is one. */
export function isSentAsBytes(context: RuleContext, component: Component, start: Trail): boolean {
  const pending = [{ from: component, trail: start, holder: "file" as Holder }];
  const { graph, operations } = context.surroundings();
  const isFile = !isBytes(start.node);
  const seen = new Set<string>();
  let isSent = false;
  for (const { from, trail, holder } of pending) {
    const mediaTypes = mediaTypesAt(context, from, trail);
    if (mediaTypes) {
      const isRaw =
        holder === "file" && mediaTypes.length > 0 && !mediaTypes.some(isJson) && isRawBytes(context, trail.node);
      if (!(isFile ? carries(holder, mediaTypes) : isRaw)) return false;
      isSent = true;
    } else if (trail.parent) {
      const outer = around(holder, trail);
      if (!outer) return false;
      pending.push({ from, trail: trail.parent, holder: outer });
    } else if (seen.size < seen.add(`${holder} ${from.identity.id}`).size) {
      pending.push(...graph.referencesTo(from.identity.id).map((use) => ({ ...use, holder })));
    }
  }
  const declaration = fieldsOn(start).at(-1)?.span;
  return isSent || (isFile && operations.some((operation) => uploads(context, operation, declaration)));
}
