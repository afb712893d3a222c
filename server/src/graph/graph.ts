import { MultiMap } from "../model/collections";
import { type Changes, type Component, declarationKey, identitiesUsedBy, referencesIn } from "../model/component";
import type { Identity } from "../model/identity";
import type { Ref, Trail } from "../model/node";
import { compareText } from "../model/text";
import { Roots } from "./roots";
import type { Store } from "./store";

interface Vertex {
  component: Component;
  uses: readonly Identity[];
}

/** Among the components of the open files, those that the user has just edited go first. */
export const URGENCIES = ["edited", "open"] as const;

export type Urgency = (typeof URGENCIES)[number];

/** One reference on the way from a root. */
export interface ReferenceStep {
  from: Component;
  ref: Ref;
  trail: Trail;
}

export function stepBetween(from: Component, to: Component): ReferenceStep {
  return { from, ...referencesIn(from.node).find(({ ref }) => ref.identity.id === to.identity.id)! };
}

/** The components that a document publishes: its roots and all that they reach. */
export class Graph {
  readonly roots = new Roots((identity) => this.enqueue(identity));
  /** Rises whenever an edge or a root comes or goes. */
  structureVersion = 0;
  private readonly vertices = new Map<string, Vertex>();
  private readonly rootIds = new Set<string>();
  private readonly users = new MultiMap<string, string>();
  private readonly pending = new Map<string, Identity>();
  /** Unlike a fresh iterator, this one doesn't pass again over all that has been taken out. */
  private queue = this.pending.values();
  /** The files whose components go first, and those of `pending` that they declare. */
  private urgentFiles: ReadonlySet<string> = new Set();
  private readonly urgent: Record<Urgency, Set<Identity>> = { edited: new Set(), open: new Set() };
  /** The declarations that the last change altered. */
  private edited: Changes["direct"] = new Set();
  /** They lost a user or ceased to be roots, and may be out of reach. */
  private readonly maybeUnreached = new Set<string>();
  private changed = new Set<string>();
  private parents: { structureVersion: number; byId: Map<string, string> } | undefined;

  constructor(private readonly store: Store) {}

  get size(): number {
    return this.vertices.size;
  }

  get rootCount(): number {
    return this.rootIds.size;
  }

  get remaining(): number {
    return this.roots.remaining + this.pending.size + this.maybeUnreached.size;
  }

  get(id: string): Component | undefined {
    return this.vertices.get(id)?.component;
  }

  components(): Component[] {
    return Array.from(this.vertices.values(), ({ component }) => component);
  }

  rootsInOrder(): Component[] {
    const ids = [...this.rootIds].sort((a, b) => this.roots.orderOf(a) - this.roots.orderOf(b) || compareText(a, b));
    return ids.flatMap((id) => this.get(id) ?? []);
  }

  isRoot(id: string): boolean {
    return this.rootIds.has(id);
  }

  usersOf(id: string): ReadonlySet<string> {
    return this.users.get(id);
  }

  usesOf(id: string): readonly Identity[] {
    return this.vertices.get(id)?.uses ?? [];
  }

  referencesTo(id: string): ReferenceStep[] {
    return [...this.users.get(id)].flatMap((user) => {
      const from = this.get(user)!;
      return referencesIn(from.node).flatMap((each) => (each.ref.identity.id === id ? { from, ...each } : []));
    });
  }

  /** An operation is no schema, unless a type refers to it. */
  isSchema({ identity, route }: Component): boolean {
    return !route || this.users.get(identity.id).size > 0;
  }

  invalidate(changes: Changes): void {
    this.edited = changes.direct;
    this.roots.invalidate(changes);
    for (const { identity } of this.store.invalidate(changes)) this.enqueue(identity);
  }

  prefer(files: ReadonlySet<string>): void {
    this.urgentFiles = files;
    for (const identity of this.pending.values()) this.enqueue(identity);
  }

  /** As `step`, for the components of the preferred files alone. */
  stepUrgent(urgency: Urgency): boolean {
    for (const identity of this.urgent[urgency]) {
      const isDue = this.pending.has(identity.id);
      if (isDue) this.visit(identity);
      this.urgent[urgency].delete(identity);
      if (isDue) return true;
    }
    return false;
  }

  /** Does a little of the work. Returns whether there was any. */
  step(): boolean {
    if (this.roots.step()) return true;
    if (this.pending.size > 0) this.visit(this.next());
    else if (this.maybeUnreached.size > 0) this.sweep();
    else return false;
    return true;
  }

  /** The ids of the components that came, went or changed since the last call. */
  takeChanged(): Set<string> {
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  /** A shortest way from a root to the component, and the same one however the graph came about. */
  pathTo(id: string): Component[] {
    const path: Component[] = [];
    for (let current = this.get(id); current;) {
      path.push(current);
      const { id: own } = current.identity;
      current = this.rootIds.has(own) ? undefined : this.get(this.parentsById().get(own) ?? "");
    }
    return path.reverse();
  }

  /** The component and all that reach it. */
  above(id: string): Set<string> {
    const found = new Set([id]);
    for (const each of found) for (const user of this.users.get(each)) found.add(user);
    return found;
  }

  private enqueue(identity: Identity): void {
    this.pending.set(identity.id, identity);
    if (!this.urgentFiles.has(identity.file)) return;
    const isEdited = this.edited.has(declarationKey(identity.file, identity.path[0]!));
    this.urgent[isEdited ? "edited" : "open"].add(identity);
  }

  private next(): Identity {
    const { value } = this.queue.next();
    if (value) return value;
    this.queue = this.pending.values();
    return this.next();
  }

  private parentsById(): Map<string, string> {
    if (this.parents?.structureVersion === this.structureVersion) return this.parents.byId;
    const byId = new Map([...this.rootIds].sort(compareText).map((id) => [id, id]));
    for (const id of byId.keys())
      for (const used of this.vertices.get(id)?.uses ?? []) if (!byId.has(used.id)) byId.set(used.id, id);
    this.parents = { structureVersion: this.structureVersion, byId };
    return byId;
  }

  private visit(identity: Identity): void {
    const { id } = identity;
    const isUsed = this.users.get(id).size > 0;
    const component = isUsed || this.roots.isClaimed(id) ? this.store.lookup(identity) : undefined;
    this.pending.delete(id);
    const isRoot = !!component && this.roots.accepts(component);
    if (isRoot !== this.rootIds.has(id)) {
      this.rootIds[isRoot ? "add" : "delete"](id);
      this.structureVersion += 1;
      if (!isRoot) this.maybeUnreached.add(id);
    }
    this.set(id, isRoot || isUsed ? component : undefined);
  }

  private set(id: string, component: Component | undefined): void {
    const old = this.vertices.get(id);
    if (!component && !this.roots.isClaimed(id)) this.store.forget(id);
    if (old?.component === component) return;
    this.changed.add(id);
    const before = old?.uses ?? [];
    const uses = component ? identitiesUsedBy(component.node) : [];
    if (component) this.vertices.set(id, { component, uses });
    else this.vertices.delete(id);
    if (before.length === uses.length && before.every((used, index) => used.id === uses[index]!.id)) return;
    this.structureVersion += 1;
    const kept = new Set(before.length > 0 ? uses.map((used) => used.id) : []);
    for (const used of before.filter((each) => !kept.has(each.id))) {
      this.users.delete(used.id, id);
      this.maybeUnreached.add(used.id);
    }
    for (const used of uses) {
      this.users.add(used.id, id);
      if (!this.vertices.has(used.id)) this.enqueue(used);
    }
    for (const used of [...before, ...uses]) if (this.get(used.id)?.route) this.changed.add(used.id);
  }

  /** Looks upwards from each such component for a root. Where there is none, all that was passed on the way is out of reach. */
  private sweep(): void {
    const reached = new Set<string>();
    for (const suspect of this.maybeUnreached) {
      this.maybeUnreached.delete(suspect);
      const found = new Set([suspect]);
      let isReached = false;
      for (const id of found) {
        if ((isReached = this.rootIds.has(id) || reached.has(id))) break;
        for (const user of this.users.get(id)) found.add(user);
      }
      if (isReached) reached.add(suspect);
      else for (const id of found) this.set(id, undefined);
    }
  }
}
