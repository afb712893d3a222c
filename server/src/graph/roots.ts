import { MultiMap } from "../model/collections";
import type { Changes, Claim, Component, Listing } from "../model/component";
import type { Problem } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { JsonObject } from "../model/json";
import { Readers } from "./store";

/** Returns `undefined` if it has done some work towards its listing, and has to be called again. */
export type RootList = () => Listing | undefined;

interface ListEntry {
  list: RootList;
  listing?: Listing;
}

/** Which types are roots, from lists that are made again only when a change may matter to them. */
export class Roots {
  /** How many claims come from `@schema`, and from `@operation`. */
  readonly counts = { tag: 0, operation: 0, name: 0, glob: 0, default: 0 };
  /** Rises whenever the order of the roots may have changed. */
  orderVersion = 0;
  private entries = new Map<string, ListEntry>();
  private readonly stale = new Set<ListEntry>();
  private readonly volatile = new Set<ListEntry>();
  private readonly withProblems = new Set<ListEntry>();
  private readonly readers = new Readers<ListEntry>();
  private readonly claims = new MultiMap<string, Claim>();

  /** `changed` is told of each type that may have become a root, or ceased to be one. */
  constructor(private readonly changed: (identity: Identity) => void) {}

  get remaining(): number {
    return this.stale.size;
  }

  get problems(): Problem[] {
    return [...this.withProblems].flatMap(({ listing }) => listing!.problems);
  }

  /** What a framework says of the whole document. */
  get document(): JsonObject {
    return [...this.entries.values()].find(({ listing }) => listing?.document)?.listing!.document ?? {};
  }

  /** The last place that it has among a framework's roots. */
  orderOf(id: string): number {
    return Math.max(-1, ...Array.from(this.claims.get(id), ({ order }) => order ?? -1));
  }

  /** A list is made again unless its key had the very same function before. */
  setLists(lists: ReadonlyMap<string, RootList>): void {
    const old = this.entries;
    this.entries = new Map();
    for (const [key, list] of lists) {
      const entry = old.get(key) ?? { list };
      if (!old.has(key) || entry.list !== list) this.stale.add(Object.assign(entry, { list }));
      this.entries.set(key, entry);
    }
    for (const [key, entry] of old) {
      if (lists.has(key)) continue;
      this.stale.delete(entry);
      this.replace(entry, undefined);
    }
  }

  invalidate(changes: Changes): void {
    for (const entry of [...this.readers.affectedBy(changes), ...this.volatile]) this.stale.add(entry);
  }

  /** Finds the listings that would outlast the changes. */
  outlasting(changes: Changes): (key: string) => Listing | undefined {
    const affected = this.readers.affectedBy(changes);
    return (key) => {
      const entry = this.entries.get(key);
      return entry?.listing?.reads && !affected.has(entry) ? entry.listing : undefined;
    };
  }

  /** Works on one list, of those with these keys or else of all. Returns whether there was one. */
  step(keys?: readonly string[]): boolean {
    const [entry] =
      keys?.flatMap((key) => this.entries.get(key) ?? []).filter((each) => this.stale.has(each)) ?? this.stale;
    if (!entry) return false;
    const listing = entry.list();
    if (!listing) return true;
    this.stale.delete(entry);
    this.replace(entry, listing);
    return true;
  }

  /** Whether it may be a root, for all that can be told without reading it. */
  isClaimed(id: string): boolean {
    for (const { by } of this.claims.get(id)) if (by !== "default" || this.counts.tag === 0) return true;
    return false;
  }

  accepts({ identity, inline, data }: Component): boolean {
    for (const { by } of this.claims.get(identity.id)) {
      if (by === "default" ? this.counts.tag === 0 && data && !inline : by !== "glob" || !inline) return true;
    }
    return false;
  }

  private replace(entry: ListEntry, listing: Listing | undefined): void {
    const old = entry.listing;
    const wasTagged = this.counts.tag > 0;
    entry.listing = listing;
    if (listing?.claims.some(({ order }) => order !== undefined)) this.orderVersion += 1;
    if (old?.reads) this.readers.delete(entry, old.reads);
    if (listing?.reads) this.readers.add(entry, listing.reads);
    this.volatile[listing && !listing.reads ? "add" : "delete"](entry);
    this.withProblems[listing?.problems.length ? "add" : "delete"](entry);
    for (const claim of old?.claims ?? []) this.count(claim, -1);
    for (const claim of listing?.claims ?? []) this.count(claim, 1);
    if (wasTagged === this.counts.tag > 0) return;
    for (const id of this.claims.keys()) for (const { identity } of this.claims.get(id)) this.changed(identity);
  }

  private count(claim: Claim, change: 1 | -1): void {
    this.claims[change > 0 ? "add" : "delete"](claim.identity.id, claim);
    this.counts[claim.by] += change;
    this.changed(claim.identity);
  }
}
