// Keeps extracted components until something that they read changes.
import { isDeepStrictEqual } from "node:util";
import { MultiMap } from "../model/collections";
import {
  type Changes,
  type Component,
  type ComponentLookup,
  type Extraction,
  type Reads,
  WHOLE_FILE,
  declarationKey,
} from "../model/component";
import type { Identity } from "../model/identity";

/** Who has read which declarations. */
export class Readers<Reader> {
  private readonly direct = new MultiMap<string, Reader>();
  private readonly transitive = new MultiMap<string, Reader>();

  add(reader: Reader, { keys, transitive, lock }: Reads): void {
    for (const key of keys) (transitive ? this.transitive : this.direct).add(key, reader);
    if (lock) this.direct.add(declarationKey(lock, WHOLE_FILE), reader);
  }

  delete(reader: Reader, { keys, transitive, lock }: Reads): void {
    for (const key of keys) (transitive ? this.transitive : this.direct).delete(key, reader);
    if (lock) this.direct.delete(declarationKey(lock, WHOLE_FILE), reader);
  }

  affectedBy(changes: Changes): Set<Reader> {
    const found = new Set<Reader>();
    for (const key of changes.direct) for (const reader of this.direct.get(key)) found.add(reader);
    for (const key of changes.reachesGlobals ? this.transitive.keys() : changes.transitive)
      for (const reader of this.transitive.get(key)) found.add(reader);
    return found;
  }
}

interface Entry extends Extraction {
  identity: Identity;
  stale?: boolean;
}

/** Components as they were last extracted. One that comes out equal again stays the same object. */
export class Store {
  private readonly entries = new Map<string, Entry>();
  private readonly readers = new Readers<Entry>();
  /** The entries that hold each shared component. */
  private readonly sharers = new MultiMap<string, Entry>();

  constructor(private readonly extract: (identity: Identity) => Extraction | undefined) {}

  readonly lookup: ComponentLookup = (identity) => {
    if (identity.shared) return this.shared(identity.id);
    const owner = identity.owner ?? identity;
    const known = this.entries.get(owner.id);
    const entry = known && !known.stale ? known : this.refresh(owner, known);
    return identity.owner
      ? entry?.components.find((component) => component.identity.id === identity.id)
      : entry?.components[0];
  };

  /** Returns the components that may no longer be what they were. */
  invalidate(changes: Changes): Component[] {
    const affected = [...this.readers.affectedBy(changes)];
    for (const entry of affected) entry.stale = true;
    return affected.flatMap(({ components }) => components);
  }

  isAffectedBy(changes: Changes): boolean {
    return this.readers.affectedBy(changes).size > 0;
  }

  /** Finds the extractions that would outlast the changes. */
  outlasting(changes: Changes): (identity: Identity) => Extraction | undefined {
    const affected = this.readers.affectedBy(changes);
    return ({ id }) => {
      const entry = this.entries.get(id);
      return entry && !entry.stale && !affected.has(entry) ? entry : undefined;
    };
  }

  /** Of a component that has been looked up. */
  identityOf(id: string): Identity | undefined {
    return (this.entries.get(id)?.components[0] ?? this.shared(id))?.identity;
  }

  forget(id: string): void {
    const entry = this.entries.get(id);
    if (entry) this.readers.delete(entry, entry.reads);
    for (const { identity } of entry?.components ?? []) if (identity.shared) this.sharers.delete(identity.id, entry!);
    this.entries.delete(id);
  }

  private shared(id: string): Component | undefined {
    for (const known of this.sharers.get(id)) {
      const entry = known.stale ? this.refresh(known.identity, known) : known;
      const found = entry?.components.find(({ identity }) => identity.id === id);
      if (found) return found;
    }
    return undefined;
  }

  private refresh(identity: Identity, old: Entry | undefined): Entry | undefined {
    this.forget(identity.id);
    const extraction = this.extract(identity);
    if (!extraction) return undefined;
    const reuse = (component: Component): Component =>
      old?.components.find((other) => isDeepStrictEqual(other, component)) ?? component;
    const entry = { identity, components: extraction.components.map(reuse), reads: extraction.reads };
    this.entries.set(identity.id, entry);
    this.readers.add(entry, entry.reads);
    for (const each of entry.components) if (each.identity.shared) this.sharers.add(each.identity.id, entry);
    return entry;
  }
}
