import { MultiMap } from "../model/collections";
import type { Changes, Claim, Component, Listing } from "../model/component";
import type { Problem } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import { Readers } from "./store";

/** Returns `undefined` if it has done some work towards its listing, and has to be called again. */
export type List = () => Listing | undefined;

interface Source {
  list: List;
  listing?: Listing;
}

/** Which types are roots, from sources that are listed again only when a change may matter to them. */
export class Roots {
  /** How many claims come from `@schema`, and from `@operation`. */
  readonly counts = { tag: 0, operation: 0, name: 0, glob: 0, default: 0 };
  private sources = new Map<string, Source>();
  private readonly stale = new Set<Source>();
  private readonly volatile = new Set<Source>();
  private readonly troubled = new Set<Source>();
  private readonly readers = new Readers<Source>();
  private readonly claims = new MultiMap<string, Claim>();

  /** `changed` is told of each type that may have become a root, or ceased to be one. */
  constructor(private readonly changed: (identity: Identity) => void) {}

  get remaining(): number {
    return this.stale.size;
  }

  get problems(): Problem[] {
    return [...this.troubled].flatMap(({ listing }) => listing!.problems);
  }

  /** A source is listed again unless its key had the very same function before. */
  setSources(lists: ReadonlyMap<string, List>): void {
    const old = this.sources;
    this.sources = new Map();
    for (const [key, list] of lists) {
      const source = old.get(key) ?? { list };
      if (!old.has(key) || source.list !== list) this.stale.add(Object.assign(source, { list }));
      this.sources.set(key, source);
    }
    for (const [key, source] of old) {
      if (lists.has(key)) continue;
      this.stale.delete(source);
      this.replace(source, undefined);
    }
  }

  invalidate(changes: Changes): void {
    for (const source of [...this.readers.affectedBy(changes), ...this.volatile]) this.stale.add(source);
  }

  /** Works on one source, of those with these keys or else of all. Returns whether there was one. */
  step(keys?: readonly string[]): boolean {
    const [source] =
      keys?.flatMap((key) => this.sources.get(key) ?? []).filter((each) => this.stale.has(each)) ?? this.stale;
    if (!source) return false;
    const listing = source.list();
    if (!listing) return true;
    this.stale.delete(source);
    this.replace(source, listing);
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

  private replace(source: Source, listing: Listing | undefined): void {
    const old = source.listing;
    const wasTagged = this.counts.tag > 0;
    source.listing = listing;
    if (old?.reads) this.readers.delete(source, old.reads);
    if (listing?.reads) this.readers.add(source, listing.reads);
    this.volatile[listing && !listing.reads ? "add" : "delete"](source);
    this.troubled[listing?.problems.length ? "add" : "delete"](source);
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
