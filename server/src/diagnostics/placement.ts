// Gives a finding its severity, its place in the user's code and its path from a root.
import { type ReferenceStep, stepBetween } from "../graph/graph";
import { isOneOf } from "../model/collections";
import type { Component } from "../model/component";
import type { Code, Diagnostic, Related, Severity } from "../model/diagnostic";
import { typeText } from "../model/identity";
import { LIB_FOLDER, isLibFile } from "../model/lib-files";
import { type Node, type Trail, fieldsOn, pathText } from "../model/node";
import type { Location, Span } from "../model/text";
import { type ComponentFinding, type DocumentContext, userReferenceTo } from "./document-context";
import { type Finding, type FixDraft, type FixTools, fieldAt } from "./finding";

/** A diagnostic, with what it takes to fix it and to know when it is out of date. */
export interface Placed {
  diagnostic: Diagnostic;
  /** Equal for the same mistake, by whatever way it was reached. */
  key: string;
  component?: string;
  /** It was found at a node of the component, and not by a rule that looks across components. */
  isInPart: boolean;
  /** Where the rule found the mistake, which may not be where it is shown. */
  cause: Span;
  /** It would be an error on the command line. */
  blocks: boolean;
  fixes: (tools: FixTools) => FixDraft[];
  /** The components whose spans it shows. */
  through: readonly Component[];
  /** For a clash: where the other parties are reported. */
  rivalFiles?: readonly string[];
}

export type Locate = (span: Span) => Location;

const LOWERED: Record<Severity, Severity> = { error: "warning", warning: "information", information: "information" };
/** Of a longer path, the first step and the last ones are shown. */
const MOST_STEPS = 6;

function silences(node: Node, code: Code): boolean {
  return node.kind === "noted" && (!!node.notes.ignored?.includes(code) || silences(node.node, code));
}

function isIgnored(trail: Trail | undefined, code: Code): boolean {
  return !!trail && (silences(trail.node, code) || isIgnored(trail.parent, code));
}

/** `undefined` where it is turned off. */
export function severityOf(
  { config, gentle }: Pick<DocumentContext, "config" | "gentle">,
  { finding, component, harmless }: ComponentFinding,
): Severity | undefined {
  const { code, severity, trail = component && { node: component.node } } = finding;
  const chosen = config.rules[code];
  const isLibrary = !!component?.identity.library;
  if (chosen === "off" || isIgnored(trail, code) || (isLibrary && (finding.forAuthors || severity === "information")))
    return undefined;
  return chosen ?? (harmless ? "information" : gentle ? LOWERED[severity] : severity);
}

function stepsOn(path: readonly Component[]): (ReferenceStep | undefined)[] {
  const indexes =
    path.length <= MOST_STEPS + 1
      ? [...path.keys()].slice(0, -1)
      : [0, -1, ...Array.from({ length: MOST_STEPS - 2 }, (_, index) => path.length - MOST_STEPS + 1 + index)];
  return indexes.map((index) => (index < 0 ? undefined : stepBetween(path[index]!, path[index + 1]!)));
}

/** A framework's handler has no fields, so the way through them starts at the type that it uses. */
function wayText(path: readonly Component[], steps: readonly (ReferenceStep | undefined)[], trail?: Trail): string {
  const from = (index: number): string => {
    const fields = steps.slice(index).map((step) => (step ? pathText(step.trail) : "…"));
    return `\`${typeText(path[index]!.identity)}${fields.join("")}${trail ? pathText(trail) : ""}\``;
  };
  if (!path[0]!.route?.framework) return from(0);
  return `\`${typeText(path[0]!.identity)}\`${path[1] ? ` through ${from(1)}` : ""}`;
}

function ignoreFix(
  { code }: Finding,
  tools: FixTools,
  from: Component | undefined,
  trail: Trail | undefined,
): FixDraft | undefined {
  const field = trail && fieldAt(trail);
  const span = field?.declared ? field.span : from?.nameInfo.span;
  return (
    span && {
      title: `Ignore ${code} here`,
      effect: "names",
      replacements: [tools.annotate(span, { kind: "ignore", code })],
    }
  );
}

/** TypeScript's own library is no file that can be opened, so what lies there is told at the diagnostic's place. */
function placeRelated({ span, message }: { span: Span; message: string }, own: Location, locate: Locate): Related {
  if (!isLibFile(span.file)) return { ...locate(span), message };
  return { ...own, message: `${message} (in TypeScript's ${span.file.slice(LIB_FOLDER.length + 1)})` };
}

export function place(context: DocumentContext, locate: Locate, found: ComponentFinding): Placed | undefined {
  const { finding, component, aboutName } = found;
  const { code, trail } = finding;
  const severity = severityOf(context, found);
  if (!severity) return undefined;
  const path = component ? context.graph.pathTo(component.identity.id) : [];
  // Before a project opts in, nothing says that its services and its libraries' types will ever be sent anywhere.
  if (
    context.gentle &&
    !aboutName &&
    finding.severity !== "error" &&
    path.some(({ data, identity }) => !data || identity.library)
  )
    return undefined;
  const { library, args = [] } = component?.identity ?? {};
  const isInDeclaration = !!component && finding.span.file !== context.inConfig([]).file;
  // What an argument brings into a generic is the reference's doing, and a library can't be edited.
  const belongsToUser =
    isInDeclaration &&
    (library ||
      (args.length > 0 &&
        (aboutName ||
          (fieldsOn(trail).at(-1)?.generic &&
            !finding.forAuthors &&
            code !== "too-complex" &&
            !isOneOf(code, "label-empty", "label-duplicate")))));
  const reference = belongsToUser ? userReferenceTo(context, component, path) : undefined;
  if (isIgnored(reference?.trail, code)) return undefined;

  const steps = stepsOn(path);
  const span = reference?.ref.span ?? finding.span;
  const location = locate(isLibFile(span.file) ? context.inConfig([]) : span);
  const related = [
    ...(finding.related ?? []),
    ...(reference
      ? [{ span: finding.span, message: `The declaration of \`${component!.identity.path.join(".")}\`` }]
      : []),
    ...steps.flatMap((step) =>
      step
        ? [
            {
              span: step.ref.span,
              message: `\`${typeText(step.from.identity)}${pathText(step.trail)}\` uses \`${typeText(step.ref.identity)}\``,
            },
          ]
        : [],
    ),
  ];
  const isNested = steps.length > 0 || fieldsOn(trail).length > 1;
  const message =
    isNested && path[0] ? `${finding.message} Reached from ${wayText(path, steps, trail)}.` : finding.message;
  const { start, end } = location.range;
  return {
    diagnostic: {
      code,
      severity,
      ...location,
      ...(finding.missing && { missing: finding.missing }),
      ...(finding.aboutAbsence && { aboutAbsence: true }),
      message,
      related: related.map((each) => placeRelated(each, location, locate)),
    },
    key: `${location.file}:${start.line}:${start.character}:${end.line}:${end.character} ${code} ${finding.message}`,
    component: component?.identity.id,
    isInPart: !!trail,
    cause: finding.span,
    blocks: severityOf({ config: context.config, gentle: false }, { finding, component }) === "error",
    through: [...steps, reference].flatMap((step) => step?.from ?? []),
    rivalFiles: found.rivalFiles,
    fixes: (tools) => {
      const ignore =
        finding.severity === "error"
          ? undefined
          : reference
            ? ignoreFix(finding, tools, reference.from, reference.trail)
            : ignoreFix(finding, tools, component, trail);
      return [...(finding.fixes?.(tools) ?? []), ignore].filter((draft) => !!draft);
    },
  };
}
