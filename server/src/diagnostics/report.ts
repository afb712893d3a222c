import { MultiMap, uniqueBy } from "../model/collections";
import type { Component } from "../model/component";
import type { Problem } from "../model/diagnostic";
import { compareText } from "../model/text";
import { type Excuse, checkComponent, checkDocument } from "./check";
import { type Finding, changeTo } from "./finding";
import { type Locate, type Placed, place } from "./placement";
import type { Scene } from "./scene";

interface Checked {
  component: Component;
  findings: Finding[];
  /** Holds as long as the graph has this shape, and the files this text. */
  placed?: { all: Placed[]; shape: number; gentle: boolean; texts: Map<string, string | undefined> };
}

export interface Sources {
  locate: Locate;
  text(file: string): string | undefined;
}

function findingOf({ code, message, span, replacement, severity = "error" }: Problem): Finding {
  return {
    code,
    severity,
    message,
    span,
    fixes: () => changeTo(span, replacement),
  };
}

/** A document's diagnostics. A component is checked again only when it changes, or one that its rules looked up. */
export class Report {
  private readonly troubled = new Map<string, Checked>();
  private readonly looked = new Map<string, Set<string>>();
  private readonly lookers = new MultiMap<string, string>();
  private pending: string[] = [];

  constructor(
    private readonly sources: Sources,
    private readonly excuse: Excuse,
  ) {}

  get remaining(): number {
    return this.pending.length;
  }

  invalidate(changed: Iterable<string>): void {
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
    for (const other of this.looked.get(id) ?? []) this.lookers.delete(other, id);
    this.looked.delete(id);
    this.troubled.delete(id);
    const component = scene.graph.get(id);
    if (!component) return true;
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
    if (findings.length > 0) this.troubled.set(id, { component, findings });
    if (looked.size > 0) this.looked.set(id, looked);
    for (const other of looked) this.lookers.add(other, id);
    return true;
  }

  /** Once all steps are done. A diagnostic that hasn't changed is mostly the same object as before. */
  collect(scene: Scene, problems: readonly Problem[]): Placed[] {
    const across = [
      ...problems.map((problem) => ({ finding: findingOf(problem) })),
      ...checkDocument(scene, this.excuse),
    ];
    const own = [...this.troubled]
      .sort(([a], [b]) => compareText(a, b))
      .flatMap(([, checked]) => this.placed(scene, checked));
    return uniqueBy(
      [...across.flatMap((sited) => place(scene, this.sources.locate, sited) ?? []), ...own],
      ({ key }) => key,
    );
  }

  private placed(scene: Scene, checked: Checked): Placed[] {
    const { graph } = scene;
    const { placed, component, findings } = checked;
    const holds =
      placed?.shape === graph.shape &&
      placed.gentle === scene.gentle &&
      [...placed.texts].every(([file, text]) => this.sources.text(file) === text) &&
      placed.all.every(({ through }) => through.every((each) => graph.get(each.identity.id) === each));
    if (holds) return placed.all;
    const all = findings.flatMap((finding) => place(scene, this.sources.locate, { finding, component }) ?? []);
    const files = all.flatMap(({ diagnostic }) => [diagnostic, ...diagnostic.related].map(({ file }) => file));
    // One that is ignored at a reference may cease to be without any change here.
    const isKeepable =
      all.length === findings.length ||
      (!scene.gentle && !component.identity.library && component.identity.args.length === 0);
    checked.placed = undefined;
    if (isKeepable)
      checked.placed = {
        all,
        shape: graph.shape,
        gentle: scene.gentle,
        texts: new Map(files.map((file) => [file, this.sources.text(file)])),
      };
    return all;
  }
}
