import { MultiMap, groupBy, uniqueBy } from "../model/collections";
import type { Component } from "../model/component";
import type { Problem } from "../model/diagnostic";
import { compareText } from "../model/text";
import { type Excuse, checkComponent, checkDocument } from "./check";
import { type Finding, changeTo } from "./finding";
import { type Locate, type Placed, place } from "./placement";
import type { Scene, Sited } from "./scene";

/** Findings that are placed together. */
interface Batch {
  sited: readonly Sited[];
  /** Holds as long as the graph has this shape, and the files this text. */
  placed?: { all: Placed[]; shape: number; gentle: boolean; texts: [file: string, text: string | undefined][] };
}

export interface Sources {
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

function areCurrent({ graph }: Scene, components: readonly Component[]): boolean {
  return components.every((component) => graph.get(component.identity.id) === component);
}

/** A document's diagnostics. A component is checked again only when it changes, or one that its rules looked up. */
export class Report {
  private readonly troubled = new Map<string, Batch>();
  private readonly looked = new Map<string, Set<string>>();
  private readonly lookers = new MultiMap<string, string>();
  private pending: string[] = [];
  /** What the rules that look across components found, and all that they found it from. */
  private across: { batches: Batch[]; inputs: unknown[] } | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly excuse: Excuse,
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
      for (const looker of this.lookers.get(id)) ids.add(looker);
    }
    this.pending = [...ids];
  }

  /** Checks one component. Returns whether there was one to check. */
  step(scene: Scene): boolean {
    const id = this.pending.pop();
    if (id === undefined) return false;
    this.check(scene, id);
    return true;
  }

  /**
   * The diagnostics in some files, while the rest of the graph is still being read. The components that those files
   * declare are checked first; of the others, what was last found stands.
   */
  collectIn(scene: Scene, files: ReadonlySet<string>, problems: readonly Problem[]): Placed[] {
    const isIn = (component: Component | undefined): boolean => !!component && files.has(component.identity.file);
    const byUrgency = groupBy(this.pending, (id) => !scene.graph.get(id) || isIn(scene.graph.get(id)));
    this.pending = byUrgency.get(false) ?? [];
    for (const id of byUrgency.get(true) ?? []) this.check(scene, id);
    const mayBeIn = ({ sited, placed }: Batch): boolean =>
      sited.some(({ finding, component }) => isIn(component) || files.has(finding.span.file)) ||
      !!placed?.all.some(({ diagnostic }) => files.has(diagnostic.file));
    return this.placeAll(scene, this.batches(scene, problems).filter(mayBeIn)).filter(({ diagnostic }) =>
      files.has(diagnostic.file),
    );
  }

  /** Once all steps are done. A diagnostic that hasn't changed is mostly the same object as before. */
  collect(scene: Scene, problems: readonly Problem[]): Placed[] {
    return this.placeAll(scene, this.batches(scene, problems));
  }

  private check(scene: Scene, id: string): void {
    for (const other of this.looked.get(id) ?? []) this.lookers.delete(other, id);
    this.looked.delete(id);
    this.troubled.delete(id);
    const component = scene.graph.get(id);
    if (!component) return;
    const looked = new Set<string>();
    const lookup: Scene["lookup"] = (identity) => {
      looked.add(identity.id);
      return scene.lookup(identity);
    };
    const { config, dialect, hasBase } = scene;
    const findings = checkComponent(
      { config, dialect, hasBase, lookup, inConfig: scene.inConfig },
      component,
      this.excuse,
    );
    if (findings.length > 0) this.troubled.set(id, { sited: findings.map((finding) => ({ finding, component })) });
    if (looked.size > 0) this.looked.set(id, looked);
    for (const other of looked) this.lookers.add(other, id);
  }

  private batches(scene: Scene, problems: readonly Problem[]): Batch[] {
    const own = [...this.troubled].sort(([a], [b]) => compareText(a, b)).map(([, batch]) => batch);
    return [
      { sited: problems.map((problem) => ({ finding: findingOf(problem) })) },
      ...this.acrossComponents(scene),
      ...own,
    ];
  }

  private placeAll(scene: Scene, batches: readonly Batch[]): Placed[] {
    return uniqueBy(
      batches.flatMap((batch) => this.placed(scene, batch)),
      ({ key }) => key,
    );
  }

  private acrossComponents(scene: Scene): Batch[] {
    const { graph, names, inLock, gentle, isComplete, operations } = scene;
    const inputs = [names, names.version, graph.shape, inLock, gentle, isComplete, ...operations];
    const { across } = this;
    const holds =
      across?.inputs.length === inputs.length &&
      inputs.every((input, index) => input === across.inputs[index]) &&
      across.batches.every(({ sited: [only] }) => areCurrent(scene, only!.through ?? []));
    if (!holds)
      return (this.across = { batches: checkDocument(scene, this.excuse).map((each) => ({ sited: [each] })), inputs })
        .batches;
    // A component may have changed in ways that its name doesn't show, such as in what it ignores.
    return (across.batches = across.batches.map((batch) => {
      const only = batch.sited[0]!;
      return !only.component || areCurrent(scene, [only.component])
        ? batch
        : { sited: [{ ...only, component: graph.get(only.component.identity.id) }] };
    }));
  }

  private placed(scene: Scene, batch: Batch): Placed[] {
    const { graph, gentle } = scene;
    const { placed, sited } = batch;
    const holds =
      placed?.shape === graph.shape &&
      placed.gentle === gentle &&
      placed.texts.every(([file, text]) => this.sources.text(file) === text) &&
      placed.all.every(({ through }) => areCurrent(scene, through));
    if (holds) return placed.all;
    const all = sited.flatMap((each) => place(scene, this.sources.locate, each) ?? []);
    const files = new Set(all.flatMap(({ diagnostic }) => [diagnostic, ...diagnostic.related].map(({ file }) => file)));
    // One that was left out for the sake of another component may come back without any change here.
    const isKeepable =
      all.length === sited.length ||
      (!gentle && sited.every(({ component }) => !component?.identity.library && !component?.identity.args.length));
    batch.placed = isKeepable
      ? { all, shape: graph.shape, gentle, texts: Array.from(files, (file) => [file, this.sources.text(file)]) }
      : undefined;
    return all;
  }
}
