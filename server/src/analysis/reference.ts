// The whole document for a viewer of API documentation, with where each of its parts is declared.
import { dialectOf } from "../emit/dialects";
import { pathOf } from "../emit/lower/operations";
import type { Component } from "../model/component";
import { UsageError } from "../model/diagnostic";
import { TARGET_TITLES, type Target } from "../model/target";
import type { Extent } from "../model/text";
import type { Reference, ReferencePart, Subject } from "./api";
import type { Document } from "./document";
import { focusAt } from "./focus";
import { foldMissingPackages } from "./missing-packages";
import { documentText, namedComponents, routedComponents } from "./publish";
import { isError, sortDiagnostics } from "./report";

/** Viewers read OpenAPI alone, and this version's schemas are JSON Schema. */
const FOR_JSON_SCHEMA: Target = "openapi-3.1";

function textOf(document: Document): Pick<Reference, "text" | "target" | "note"> {
  const { base, target } = document.documentFiles;
  const alone = (shown: Target, note: string): ReturnType<typeof textOf> => ({
    text: documentText(document, { base: undefined, target: shown }, "json"),
    target: shown,
    note,
  });
  if (!dialectOf(target).openapi) {
    const shown = `${TARGET_TITLES[FOR_JSON_SCHEMA]}${base ? ", without the base file" : ""}`;
    return alone(FOR_JSON_SCHEMA, `The document is published as ${TARGET_TITLES[target]}, and shown here as ${shown}.`);
  }
  try {
    return { text: documentText(document, { base, target }, "json"), target };
  } catch (error) {
    if (!base || !(error instanceof UsageError)) throw error;
    return alone(target, `The base file is left out. ${error.message}`);
  }
}

/** The components that are parts of the document. Of several for one part, the one in its text comes last. */
function partsOf(document: Document): Map<Component, ReferencePart> {
  const { config } = document.context;
  const parts = new Map<Component, ReferencePart>();
  for (const component of routedComponents(document))
    parts.set(component, { method: component.route!.method, path: pathOf(config, component.route!) });
  const isAlias = ({ identity: { id } }: Component): number => Number(document.context.names.holderOf(id) !== id);
  const named = namedComponents(document).sort((a, b) => isAlias(a.component) - isAlias(b.component));
  for (const { name, component } of named.reverse()) parts.set(component, { schema: name });
  return parts;
}

function sourcesOf(document: Document, parts: Map<Component, ReferencePart>): Reference["sources"] {
  const { base } = document.documentFiles;
  const inBase = (part: ReferencePart, extent: Extent): Reference["sources"][number] => ({
    part,
    location: document.workspace.locate({ file: base!.file, ...extent }),
  });
  return [
    ...Array.from(parts, ([{ nameInfo }, part]) => ({ part, location: document.workspace.locate(nameInfo.span) })),
    ...(base?.routes.map(({ method, path, extent }) => inBase({ method, path }, extent)) ?? []),
    ...(base?.defined.map(({ name, extent }) => inBase({ schema: name }, extent)) ?? []),
  ];
}

/** At a position, that is the operation whose declaration holds it, and only outside of those the type that is there. */
function componentFor(document: Document, subject: Subject): Component | undefined {
  if (!("file" in subject)) return document.graph.get(subject.component);
  const { file, position } = subject;
  if (!document.extractor.holds(file)) return undefined;
  const offset = document.workspace.lines(file).offset(position);
  const operation = document.context.operations.find(({ nameInfo: { span } }) => {
    const extent = span.file === file ? document.extractor.declarationExtent(span) : undefined;
    return extent && extent.start <= offset && offset <= extent.end;
  });
  const focus = operation ? undefined : focusAt(document, file, position);
  return operation ?? (focus && document.graph.get(focus.component.identity.id));
}

export function referenceOf(document: Document, subject: Subject | undefined): Reference {
  if (document.dropped !== undefined)
    throw new UsageError(`${document.plan.title} can't be shown. ${document.dropped}`);
  const errors = document.placed
    .filter(({ blocks, diagnostic }) => blocks || isError(diagnostic))
    .map(({ diagnostic }) => ({ ...diagnostic, severity: "error" as const }));
  const parts = partsOf(document);
  const wanted = subject && componentFor(document, subject);
  return {
    ...textOf(document),
    errors: foldMissingPackages(sortDiagnostics(errors)),
    sources: sourcesOf(document, parts),
    focus: wanted && parts.get(wanted),
  };
}
