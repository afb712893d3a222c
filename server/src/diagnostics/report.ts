import { MultiMap, groupBy, uniqueBy } from "../model/collections";
import type { Component } from "../model/component";
import type { Problem } from "../model/diagnostic";
import { compareText } from "../model/text";
import { type DescribeInternalError, checkComponent, checkDocument } from "./check";
import type { ComponentFinding, DocumentContext } from "./document-context";
import { type Finding, changeTo } from "./finding";
import { type Locate, type Placed, place } from "./placement";

/** Findings that are placed together. */
interface Batch {
  findings: readonly ComponentFinding[];
  /** Holds as long as the graph has this shape, and the files this text. */
  placed?: {
    all: Placed[];
    structureVersion: number;
    gentle: boolean;
    texts: [file: string, text: string | undefined][];
  };
}

export interface Texts {
  locate: Locate;
  text(file: string): string | undefined;
}

function findingOf({ code, message, span, replacement, severity = "error", ...cause }: Problem): Finding {
  return {
    ...cause,
    code,
    severity,
    message,
    span,
    fixes: () => changeTo(span, replacement),
  };
}

function areCurrent({ graph }: DocumentContext, components: readonly Component[]): boolean {
  return components.every((component) => graph.get(component.identity.id) === component);
}

/** A document's diagnostics. A component is checked again only when it changes, or one that its rules looked up. */
export class Report {
  private readonly withProblems = new Map<string, Batch>();
  private readonly lookups = new Map<string, Set<string>>();
  private readonly lookedUpBy = new MultiMap<string, string>();
  /** Their findings depend on the rest of the document. */
  private readonly lookedAround = new Set<string>();
  private pending: string[] = [];
  /** What the rules that look across components found, and all that they found it from. */
  private across: { batches: Batch[]; inputs: unknown[] } | undefined;

  constructor(
    private readonly texts: Texts,
    private readonly describeInternalError: DescribeInternalError,
  ) {}

  get remaining(): number {
    return this.pending.length;
  }

  /** With `all`, what was found across components is out of date too, whatever its inputs are. */
  invalidate(changed: Iterable<string>, all: boolean): void {
    if (all) this.across = undefined;
    const ids = new Set(this.pending);
    for (const id of changed) {
      ids.add(id);
      for (const user of this.lookedUpBy.get(id)) ids.add(user);
    }
    if (ids.size > 0) for (const id of this.lookedAround) ids.add(id);
    this.pending = [...ids];
  }

  /** Checks one component. Returns whether there was one to check. */
  step(context: DocumentContext): boolean {
    const id = this.pending.pop();
    if (id === undefined) return false;
    this.check(context, id);
    return true;
  }

  /**
   * The diagnostics in some files, while the rest of the graph is still being read. The components that those files
   * declare are checked first; of the others, what was last found stands.
   */
  collectIn(context: DocumentContext, files: ReadonlySet<string>, problems: readonly Problem[]): Placed[] {
    const isIn = (component: Component | undefined): boolean => !!component && files.has(component.identity.file);
    const byUrgency = groupBy(this.pending, (id) => !context.graph.get(id) || isIn(context.graph.get(id)));
    this.pending = byUrgency.get(false) ?? [];
    for (const id of byUrgency.get(true) ?? []) this.check(context, id);
    const mayBeIn = ({ findings, placed }: Batch): boolean =>
      findings.some(({ finding, component }) => isIn(component) || files.has(finding.span.file)) ||
      !!placed?.all.some(({ diagnostic }) => files.has(diagnostic.file));
    return this.placeAll(context, this.batches(context, problems).filter(mayBeIn)).filter(({ diagnostic }) =>
      files.has(diagnostic.file),
    );
  }

  /** Once all steps are done. A diagnostic that hasn't changed is mostly the same object as before. */
  collect(context: DocumentContext, problems: readonly Problem[]): Placed[] {
    return this.placeAll(context, this.batches(context, problems));
  }

  private check(context: DocumentContext, id: string): void {
    for (const other of this.lookups.get(id) ?? []) this.lookedUpBy.delete(other, id);
    this.lookups.delete(id);
    this.withProblems.delete(id);
    this.lookedAround.delete(id);
    const component = context.graph.get(id);
    if (!component) return;
    const lookups = new Set<string>();
    const lookup: DocumentContext["lookup"] = (identity) => {
      lookups.add(identity.id);
      return context.lookup(identity);
    };
    const surroundings: DocumentContext["surroundings"] = () => {
      this.lookedAround.add(id);
      return context.surroundings();
    };
    const { config, dialect, hasBase } = context;
    const findings = checkComponent(
      { config, dialect, hasBase, lookup, surroundings, inConfig: context.inConfig },
      component,
      this.describeInternalError,
    );
    if (findings.length > 0)
      this.withProblems.set(id, { findings: findings.map((finding) => ({ finding, component })) });
    if (lookups.size > 0) this.lookups.set(id, lookups);
    for (const other of lookups) this.lookedUpBy.add(other, id);
  }

  private batches(context: DocumentContext, problems: readonly Problem[]): Batch[] {
    const own = [...this.withProblems].sort(([a], [b]) => compareText(a, b)).map(([, batch]) => batch);
    return [
      { findings: problems.map((problem) => ({ finding: findingOf(problem) })) },
      ...this.acrossComponents(context),
      ...own,
    ];
  }

  private placeAll(context: DocumentContext, batches: readonly Batch[]): Placed[] {
    return uniqueBy(
      batches.flatMap((batch) => this.placed(context, batch)),
      ({ key }) => key,
    );
  }

  private acrossComponents(context: DocumentContext): Batch[] {
    const { graph, names, inLock, gentle, isComplete, operations, mentioning } = context;
    const inputs = [
      names,
      names.version,
      graph.roots.orderVersion,
      graph.structureVersion,
      inLock,
      gentle,
      isComplete,
      ...operations,
      ...mentioning,
    ];
    const { across } = this;
    const holds =
      across?.inputs.length === inputs.length &&
      inputs.every((input, index) => input === across.inputs[index]) &&
      across.batches.every(({ findings: [only] }) => areCurrent(context, only!.through ?? []));
    if (!holds)
      return (this.across = {
        batches: checkDocument(context, this.describeInternalError).map((each) => ({ findings: [each] })),
        inputs,
      }).batches;
    // A component may have changed in ways that its name doesn't show, such as in what it ignores.
    return (across.batches = across.batches.map((batch) => {
      const only = batch.findings[0]!;
      return !only.component || areCurrent(context, [only.component])
        ? batch
        : { findings: [{ ...only, component: graph.get(only.component.identity.id) }] };
    }));
  }

  private placed(context: DocumentContext, batch: Batch): Placed[] {
    const { graph, gentle } = context;
    const { placed, findings } = batch;
    const holds =
      placed?.structureVersion === graph.structureVersion &&
      placed.gentle === gentle &&
      placed.texts.every(([file, text]) => this.texts.text(file) === text) &&
      placed.all.every(({ through }) => areCurrent(context, through));
    if (holds) return placed.all;
    const all = findings.flatMap((each) => place(context, this.texts.locate, each) ?? []);
    const files = new Set(all.flatMap(({ diagnostic }) => [diagnostic, ...diagnostic.related].map(({ file }) => file)));
    // One that was left out for the sake of another component may come back without any change here.
    const isKeepable =
      all.length === findings.length ||
      (!gentle && findings.every(({ component }) => !component?.identity.library && !component?.identity.args.length));
    batch.placed = isKeepable
      ? {
          all,
          structureVersion: graph.structureVersion,
          gentle,
          texts: Array.from(files, (file) => [file, this.texts.text(file)]),
        }
      : undefined;
    return all;
  }
}
