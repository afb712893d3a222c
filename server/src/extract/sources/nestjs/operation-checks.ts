// Reports where a published operation differs from its handler's signature.
import type { Annotation, SourceFix } from "../../../model/annotation";
import { isOneOf } from "../../../model/collections";
import type { JsonObject } from "../../../model/json";
import { type Span, abbreviate } from "../../../model/text";
import { type DeclaredType, typeOfDeclaration } from "./declared-type";
import type { Decorator } from "./decorators";
import { type OptionCode, optionsForDeclared } from "./fitting-options";
import { objectIn, without } from "./options";
import type { Binding } from "./parameter-options";
import type { HandlerRoute } from "./routes";
import { Site } from "./site";
import { kindBetrayal } from "./type-checks";

const DECORATOR_OF = { body: "ApiBody", query: "ApiQuery", path: "ApiParam", header: "ApiHeader" };

/** A fix that describes a parameter in a decorator of the method. `undefined` if a decorator that can't be edited does. */
function describingFix(
  site: Site,
  { place, name }: Binding,
  options: OptionCode,
  existing: Decorator | undefined,
): SourceFix | undefined {
  const decorator = DECORATOR_OF[place as keyof typeof DECORATOR_OF];
  const title = `${existing ? "Mend" : "Add"} @${decorator}${name ? ` for ${name}` : ""}`;
  if (existing) {
    const isOwn = existing.isDirect && existing.node.parent === site.declaration && existing.name === decorator;
    const span = site.nest.cx.spanOf(existing.node);
    return isOwn
      ? { title, preferred: true, changes: [{ span, annotation: { kind: "options", decorator, options } }] }
      : undefined;
  }
  const code = Object.entries({ name: name === undefined ? null : JSON.stringify(name), ...options }).flatMap(
    ([key, value]) => (value === null ? [] : [`${key}: ${value}`]),
  );
  return {
    title,
    preferred: true,
    changes: [{ span: site.span, annotation: { kind: "decorator", decorator, args: `{ ${code.join(", ")} }` } }],
  };
}

/** The options that say a parameter's type, where the decorators of parameters can. */
function typeCode(site: Site, type: DeclaredType, { declaration, place }: Binding): OptionCode | undefined {
  const options = place === "header" ? undefined : optionsForDeclared(site.nest, type, declaration)?.options;
  if (!options || Object.keys(without(options, "type", "enum", "isArray")).length > 0) return undefined;
  return { ...options, type: options.type?.replace("() => ", "") ?? null };
}

export function checkBinding(
  site: Site,
  binding: Binding,
  published: { json: JsonObject; decorator?: Decorator; isTyped: boolean } | undefined,
): void {
  const { nest } = site;
  const { declaration, place, name } = binding;
  const type = typeOfDeclaration(nest, declaration);
  const span = nest.cx.spanOf(declaration.name);
  const subject = place === "body" ? "The body" : `The ${place} parameter \`${name}\``;
  const typeText = `\`${abbreviate(declaration.type?.getText() ?? "any", 50)}\``;
  const isOptional = place !== "path" && (!!type.optional || !!declaration.questionToken || !!declaration.initializer);
  const presence: OptionCode = isOptional ? { required: "false" } : {};
  const retyping = typeCode(site, type, binding);
  if (!published) {
    const isWhole = name === undefined && place !== "body";
    const isMeaningless =
      isOneOf(type.kind, "any", "unresolved", "other") ||
      (type.kind === "record" && (isWhole || type.value.kind === "any"));
    if (isMeaningless || place === "header" || (isWhole && type.kind === "class")) return;
    const message =
      place === "body" && name !== undefined
        ? `NestJS publishes no body for \`@Body("${name}")\`, so clients don't know to send one.`
        : `${isWhole ? `The ${place} parameters are` : `${subject} is`} left out of the document, since NestJS can't see ${typeText}. Clients don't know of ${isWhole ? "them" : "it"}.`;
    const isFixable = retyping && !isWhole && (place !== "body" || name === undefined);
    return site.report(
      "type-erased",
      "warning",
      message,
      [isFixable && describingFix(site, binding, { ...retyping, ...presence }, undefined)],
      span,
    );
  }
  const { json, decorator, isTyped } = published;
  // Pipes stand between the request and a parameter, so what a decorator says of its kind is believed.
  const parameterSite = new Site(nest, declaration, site.enums);
  const betrayal =
    isTyped || place === "header"
      ? undefined
      : kindBetrayal(parameterSite, type, objectIn(json.schema), { isTyped, isTransformed: false, isNarrowed: false });
  const isDemanded = place !== "body" && isOptional && json.required === true;
  if (!betrayal && !isDemanded) return;
  const texts = [
    betrayal?.text,
    isDemanded && "may be left out, but is published as required, so clients always send it",
  ].filter(Boolean);
  const message = texts.map((text, index) => `${index === 0 ? subject : "It"} ${text as string}.`).join(" ");
  const options = { ...(betrayal && retyping), ...(place !== "body" && presence) };
  site.report(
    betrayal?.code ?? "decorator-mismatch",
    "warning",
    message,
    [(!betrayal || !!retyping) && describingFix(site, binding, options, decorator)],
    span,
  );
}

export function checkPathOf(
  site: Site,
  { path, refused }: HandlerRoute,
  parameters: readonly JsonObject[],
  span: Span,
): void {
  if (refused !== undefined) {
    const message = `Since version 11, NestJS can't read the \`?\` or the pattern in \`${refused}\`, and \`createDocument\` throws. Write an optional part as \`{/:name}\`.`;
    return site.report("generator-fails", "error", message, [], span);
  }
  for (const [, name] of site.hasUnread ? [] : path.matchAll(/\{([^{}]+)\}/g)) {
    if (parameters.some((each) => each.in === "path" && each.name === name)) continue;
    const annotation: Annotation = {
      kind: "decorator",
      decorator: "ApiParam",
      args: `{ name: ${JSON.stringify(name)}, type: String }`,
    };
    const fix = { title: `Add @ApiParam for ${name}`, preferred: true, changes: [{ span: site.span, annotation }] };
    site.report(
      "operation-invalid",
      "error",
      `The path has \`{${name}}\`, but no parameter is published for it, so generated clients can't fill it in.`,
      [fix],
      span,
    );
  }
}
