// The part of a document that the editor reads while its project hasn't opted in and nobody has asked for all of it.
import type { Graph } from "../graph/graph";
import { deriveName, folded } from "../graph/naming/derive";
import type { RootList } from "../graph/roots";
import { remember } from "../model/collections";
import type { Identity } from "../model/identity";
import type { Plan } from "../project/discovery";
import type { FileIndex } from "../project/file-index";
import type { Summary } from "../project/summary";

const foldedNames = new WeakMap<Summary, readonly string[]>();

function foldedNamesIn(summary: Summary | undefined): readonly string[] {
  return summary ? remember(foldedNames, summary, () => summary.names.map(folded)) : [];
}

/** Keeps the claims on types with these names. One that is no root may be reached from any that is, so all stay then. */
function narrowed(list: RootList, names: readonly string[]): RootList {
  return () => {
    const listing = list();
    const nameOf = ({ path }: Identity): string => folded(path.at(-1)!);
    const claims =
      listing?.claims.filter(({ identity }) => identity.kind === "const" || names.includes(nameOf(identity))) ?? [];
    const hasAll = names.every((name) => claims.some(({ identity }) => nameOf(identity) === name));
    return listing && hasAll ? { ...listing, claims } : listing;
  };
}

/** Chooses the root lists of the open files, of files with root tags, and of the namesakes of what open files publish. */
export class OpenScope {
  private readonly unindexed: string[];
  private narrowedLists = new Map<string, RootList>();

  constructor(
    private readonly plan: Plan,
    private readonly index: FileIndex,
    private readonly all: ReadonlyMap<string, RootList>,
  ) {
    this.unindexed = [...plan.ownFiles].filter((file) => !index.has(file));
  }

  get remaining(): number {
    return this.unindexed.length;
  }

  /** Indexes one of the document's files. Returns whether there was one. */
  step(): boolean {
    const file = this.unindexed.pop();
    if (file !== undefined) this.index.get(file);
    return file !== undefined;
  }

  /** Whether one of the document's files declares a type with this name or a near one. */
  declares(name: string): boolean {
    const wanted = folded(name);
    return [...this.plan.ownFiles].some((file) => foldedNamesIn(this.index.get(file)).includes(wanted));
  }

  rootLists(open: ReadonlySet<string>, graph: Graph): Map<string, RootList> {
    const wanted = this.namesPublishedBy(open, graph);
    const before = this.narrowedLists;
    this.narrowedLists = new Map();
    const chosen = new Map<string, RootList>();
    for (const [file, list] of this.all) {
      const summary = this.index.get(file);
      if (open.has(file) || summary?.hasRootTags) chosen.set(file, list);
      else if (wanted.size > 0 && foldedNamesIn(summary).some((name) => wanted.has(name))) {
        const names = foldedNamesIn(summary).filter((name) => wanted.has(name));
        const key = `${file}\n${names.join()}`;
        this.narrowedLists.set(key, before.get(key) ?? narrowed(list, names));
      }
    }
    return new Map([...chosen, ...this.narrowedLists]);
  }

  /** The folded names of the components whose clashes are reported in the open files, as their own roots reach them. */
  private namesPublishedBy(open: ReadonlySet<string>, graph: Graph): Set<string> {
    const isShown = ({ file, library, args }: Identity): boolean => open.has(file) || library || args.length > 0;
    const found = new Set(
      graph.components().filter(({ identity }) => open.has(identity.file) && graph.isRoot(identity.id)),
    );
    for (const { identity } of found) {
      for (const used of open.has(identity.file) ? graph.usesOf(identity.id) : []) {
        const component = graph.get(used.id);
        if (component && isShown(used)) found.add(component);
      }
    }
    return new Set(Array.from(found, ({ nameInfo }) => folded(deriveName(this.plan.config, nameInfo))));
  }
}
