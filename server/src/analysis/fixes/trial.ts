// Carries a fix out on a fork of the workspace, and looks at what comes of it.
import { isDeepStrictEqual } from "node:util";
import { checkComponent } from "../../diagnostics/check";
import type { FixDraft } from "../../diagnostics/finding";
import type { Placed } from "../../diagnostics/placement";
import { lower } from "../../emit/lower/lower";
import { groupBy } from "../../model/collections";
import type { Changes, Component, ComponentLookup } from "../../model/component";
import type { Diagnostic } from "../../model/diagnostic";
import { type Replacement, editedTexts, isSameSpan } from "../../model/text";
import { isSourceFile } from "../../project/paths";
import { compilesAsWell, parsesAsWell } from "../../project/trial/compiles";
import { type Deadline, OutOfTime } from "../../project/trial/deadline";
import { dependentsOf } from "../../project/trial/dependents";
import type { Workspace } from "../../project/workspace";
import type { Document } from "../document";

export interface Candidate {
  document: Document;
  placed: Placed;
  draft: FixDraft;
  /** Their spans have no anchors. */
  replacements: Replacement[];
}

/** Where an offset lay before the replacements. All that one of them replaces or writes counts as its start. */
function originOf(offset: number, replacements: readonly Replacement[], isAfter: boolean): number {
  let shift = 0;
  for (const { span, text } of replacements) {
    if (offset - shift < span.start) break;
    const length = isAfter ? text.length : span.end - span.start;
    if (offset - shift < span.start + length) return span.start;
    shift += length - (span.end - span.start);
  }
  return offset - shift;
}

class Trial {
  private readonly texts: Map<string, string>;
  private readonly byFile: Map<string, Replacement[]>;
  private readonly before: Workspace;
  private readonly after: Workspace;
  private readonly changes: Changes | undefined;

  constructor(
    private readonly candidate: Candidate,
    private readonly deadline: Deadline,
  ) {
    const { document, replacements } = candidate;
    this.before = document.workspace;
    this.texts = editedTexts(replacements, (file) => this.before.files.read(file) ?? "");
    this.byFile = groupBy(
      replacements.toSorted((a, b) => a.span.start - b.span.start),
      ({ span }) => span.file,
    );
    ({ workspace: this.after, changes: this.changes } = this.before.fork(this.texts, deadline));
  }

  compiles(): boolean {
    const { before, after, deadline } = this;
    const { draft, replacements } = this.candidate;
    const parses = ([file, text]: [string, string]): boolean =>
      !isSourceFile(file) || parsesAsWell(file, before.files.read(file) ?? "", text);
    if (![...this.texts].every(parses)) return false;
    if (draft.effect !== "types") return true;
    const unchanged = before.fork(new Map(), deadline).workspace;
    const places = replacements.map(({ span }) => span);
    return compilesAsWell(unchanged, after, dependentsOf(unchanged, places, deadline), deadline);
  }

  /** Whether a document other than the diagnostic's may come out differently. */
  reaches({ store, plan }: Document): boolean {
    const { changes, texts } = this;
    return changes ? store.isAffectedBy(changes) : [...texts.keys()].some((file) => plan.ownFiles.has(file));
  }

  keepsPromiseIn(document: Document): boolean {
    const { placed, draft } = this.candidate;
    const tried = this.settled(document);
    if (!tried) return false;
    const [was, is] = [document, tried].map((each) =>
      groupBy(each.placed, ({ diagnostic }) => this.keyOf(diagnostic, each.workspace)),
    );
    const growthOf = (key: string): number => (is!.get(key)?.length ?? 0) - (was!.get(key)?.length ?? 0);
    const isCleared = document !== this.candidate.document || growthOf(this.keyOf(placed.diagnostic, this.before)) < 0;
    if (!isCleared || [...is!.keys()].some((key) => growthOf(key) > 0)) return false;
    if (draft.effect === "names" || draft.effect === "shared" || draft.settings?.length) return true;
    return tried.graph.components().every((component) => this.isUnchangedOrAsked(component, document, tried));
  }

  private settled(document: Document): Document | undefined {
    const { after, deadline } = this;
    const { configFile } = document.documentFiles;
    // A new config takes the place of the automatic document.
    const plan =
      after.plans.find(({ id }) => id === document.plan.id) ?? after.plans.find((it) => it.configFile === configFile);
    const describeInternalError = (error: unknown): string => {
      if (error instanceof OutOfTime) throw error;
      return document.options.describeInternalError(error);
    };
    const options = { ...document.options, describeInternalError, stats: { extractions: 0 } };
    const tried = plan && document.fork(after, plan, options, this.changes);
    while (tried?.step()) deadline.check();
    return tried;
  }

  /** Equal for a diagnostic before the fix and after it. */
  private keyOf({ code, file, range }: Diagnostic, workspace: Workspace): string {
    const replacements = this.byFile.get(file);
    if (!replacements) return `${code} ${file} ${range.start.line}:${range.start.character}`;
    return `${code} ${file} ${originOf(workspace.lines(file).offset(range.start), replacements, workspace === this.after)}`;
  }

  /** The fix may change the types that have the very mistake, as by inheriting the field, and no other. */
  private isUnchangedOrAsked(now: Component, document: Document, tried: Document): boolean {
    const { placed } = this.candidate;
    const old = document.graph.get(now.identity.id);
    if (!old || old === now || old.identity.id === placed.component) return true;
    // What follows from a change to a type that this one refers to is judged there.
    const lookup: ComponentLookup = (identity) => document.graph.get(identity.id) ?? tried.store.lookup(identity);
    const [was, is] = [old, now].map(({ node }) =>
      lower({ config: document.plan.config, lookup, nameOf: ({ id }) => id }, node),
    );
    return (
      isDeepStrictEqual(was, is) ||
      checkComponent(document.context, old, document.options.describeInternalError).some(
        ({ code, span }) => code === placed.diagnostic.code && isSameSpan(span, placed.cause),
      )
    );
  }
}

/**
 * Whether a fix clears its diagnostic, brings no new one, changes no other type's schema unasked, and leaves code that
 * compiles. Throws `OutOfTime` if it can't tell by the deadline.
 */
export function keepsPromise(candidate: Candidate, documents: readonly Document[], deadline: Deadline): boolean {
  deadline.check();
  const trial = new Trial(candidate, deadline);
  const others = documents.filter((other) => other !== candidate.document && trial.reaches(other));
  return trial.compiles() && [candidate.document, ...others].every((document) => trial.keepsPromiseIn(document));
}
