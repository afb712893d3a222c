import { isDeepStrictEqual } from "node:util";
import { MultiMap } from "../../model/collections";
import type { Title } from "../../model/component";
import type { Config } from "../../model/config";
import { type Identity, depthOf, tailOf, unversionedId } from "../../model/identity";
import type { Node } from "../../model/node";
import { compareText } from "../../model/text";
import { type Aliases, type Published, chainFrom, findAliases, useOf } from "./aliases";
import { chosenName, deriveName, folded } from "./derive";
import { matchMoves } from "./moves";
import { firstFree, qualifiedNames } from "./qualify";

interface Entry {
  title: Title;
  /** Its id in the lock. */
  key: string;
  wanted: string;
}

/** A published name that its type no longer has. `title` is absent if the type has left the document. */
export interface Drift {
  key: string;
  name: string;
  title?: Title;
}

/** The names of a document's components. The cost of an update follows what changed and what clashes. */
export class Names {
  /** Rises whenever a name, or the place of one, may have changed. */
  version = 0;
  private readonly entries = new Map<string, Entry>();
  private readonly byFolded = new MultiMap<string, Entry>();
  /** The folded names that several want. */
  private readonly contested = new Set<string>();
  /** Where a name isn't the wanted one. */
  private qualified = new Map<string, string>();
  private readonly byKey = new MultiMap<string, Entry>();
  /** The entries that the lock doesn't know, by the tail of their id. */
  private readonly newcomers = new MultiMap<string, Entry>();
  private readonly orphans: Set<string>;
  private readonly lockedNames: Set<string>;
  /** From a moved type's key to the one that it had. */
  private moves = new Map<string, string>();
  /** The entries that want another name than their locked one. */
  private readonly strayed = new Set<Entry>();
  private aliases: Aliases = { holders: new Map(), harmless: new Set() };

  constructor(
    private readonly config: Config,
    private readonly lock: ReadonlyMap<string, string>,
    private readonly graph: Published,
  ) {
    this.orphans = new Set(lock.keys());
    this.lockedNames = new Set(Array.from(lock.values(), folded));
  }

  /** Each changed id with its title, or with none if it needs no name any more. */
  update(changed: Iterable<[id: string, title: Title | undefined]>): void {
    let differs = false;
    for (const [id, title] of changed) {
      const old = this.entries.get(id);
      if (old && isDeepStrictEqual(old.title, title)) continue;
      if (old || title) this.version += 1;
      if (old) this.remove(old);
      if (title) this.add(title);
      const wanted = this.entries.get(id)?.wanted;
      differs ||=
        old?.wanted !== wanted ||
        old?.title.explicit?.text !== title?.explicit?.text ||
        (wanted !== undefined && this.contested.has(folded(wanted)));
    }
    if (differs) this.followMoves();
    const before = this.aliases;
    this.aliases = findAliases(
      this.graph,
      Array.from(this.contested, (key) => [...this.byFolded.get(key)]),
    );
    const aliasesDiffer = !isDeepStrictEqual(before, this.aliases);
    if (aliasesDiffer) this.version += 1;
    if ((differs || aliasesDiffer) && this.config.naming !== "short") this.qualify();
  }

  /** The type whose component stands for this one: itself, unless it is an alias of a namesake. */
  holderOf(id: string): string {
    return this.aliases.holders.get(id) ?? id;
  }

  /** The ids of an alias and of all that it leads to. */
  aliasesFrom(id: string): string[] {
    return [id, ...chainFrom(this.graph, id).map(({ identity }) => identity.id)];
  }

  /** What to write in place of a reference to an alias of a namesake. */
  readonly standIn = ({ id }: Identity): Node | undefined => {
    const { holders } = this.aliases;
    const holder = holders.has(id) ? this.graph.get(holders.get(id)!) : undefined;
    return holder && useOf(this.graph, id, holder, holders);
  };

  /** Also for a type that the document doesn't publish. */
  nameOf(title: Title): string {
    return this.qualified.get(this.holderOf(title.identity.id)) ?? this.wantedBy(title);
  }

  published(id: string): string | undefined {
    return this.qualified.get(this.holderOf(id)) ?? this.entries.get(id)?.wanted;
  }

  lockedName({ identity }: Title): string | undefined {
    if (this.lock.size === 0) return undefined;
    const key = unversionedId(identity);
    return this.lock.get(this.moves.get(key) ?? key);
  }

  /** Those whose name is `name`, or that a generated client would take for it. */
  holdersLike(name: string): Title[] {
    const key = folded(name);
    const direct = this.rivalsFor(key).filter(({ title }) => !this.qualified.has(title.identity.id));
    const qualified = [...this.qualified]
      .filter(([, other]) => folded(other) === key)
      .map(([id]) => this.entries.get(id)!);
    return [...direct, ...qualified]
      .map(({ title }) => title)
      .sort((a, b) => compareText(a.identity.id, b.identity.id));
  }

  holders(name: string): Title[] {
    return this.holdersLike(name).filter(({ identity }) => this.published(identity.id) === name);
  }

  /** Whether a new name would meet one that is in use, or was published. */
  isTaken(name: string): boolean {
    return this.lockedNames.has(folded(name)) || this.holdersLike(name).length > 0;
  }

  /** The groups of types whose names are equal or nearly so. */
  collisions(): Title[][] {
    return [...this.contested]
      .sort(compareText)
      .map((key) => this.holdersLike(key).filter(({ identity }) => !this.aliases.harmless.has(identity.id)))
      .filter(({ length }) => length > 1);
  }

  /** The types in a module that the lock doesn't know. */
  newcomersIn(module: string): Title[] {
    const entries = [...this.newcomers.keys()].flatMap((tail) => [...this.newcomers.get(tail)]);
    return entries
      .filter(
        ({ key, title }) =>
          key.startsWith(`${module}#`) && !this.moves.has(key) && title.args.length === 0 && !title.owner,
      )
      .map(({ title }) => title)
      .sort((a, b) => compareText(a.identity.id, b.identity.id));
  }

  drifts(): Drift[] {
    const heirs = new Set(this.moves.values());
    // An alias may go, as long as the type that it shared a name with has that name still.
    const isStillHeld = (name: string): boolean => this.holders(name).some((title) => this.lockedName(title) === name);
    const gone = [...this.orphans]
      .map((key) => ({ key, name: this.lock.get(key)! }))
      .filter(({ key, name }) => !heirs.has(key) && !isStillHeld(name));
    const ids = [...this.qualified.keys(), ...this.aliases.holders.keys()];
    const suspects = new Set([...this.strayed, ...ids.map((id) => this.entries.get(id)!)]);
    const renamed = [...suspects].flatMap(({ key, title }) => {
      const name = this.lockedName(title);
      // Two versions of a library's type share a key, and one of them is enough to hold the name.
      const isKept = name === undefined || [...this.byKey.get(key)].some((twin) => this.nameOf(twin.title) === name);
      return isKept ? [] : [{ key, name, title }];
    });
    return [...gone, ...renamed].sort((a, b) => compareText(a.key, b.key));
  }

  /** The lock for the names as they are now. */
  toLock(): Map<string, string> {
    const lock = new Map<string, string>();
    for (const { key, title } of [...this.entries.values()].sort((a, b) =>
      compareText(b.title.identity.id, a.title.identity.id),
    )) {
      const name = this.nameOf(title);
      if (!lock.has(key) || name === this.lockedName(title)) lock.set(key, name);
    }
    return lock;
  }

  private rivalsFor(foldedName: string): Entry[] {
    return [...this.byFolded.get(foldedName)].filter(({ title }) => !this.aliases.holders.has(title.identity.id));
  }

  private wantedBy(title: Title): string {
    const { config } = this;
    const locked = config.naming === "compact" && !this.isChosen(title) ? this.lockedName(title) : undefined;
    return locked ?? deriveName(config, title);
  }

  private isChosen(title: Title): boolean {
    return chosenName(this.config, title) !== undefined;
  }

  private add(title: Title): void {
    const entry = { title, key: unversionedId(title.identity), wanted: this.wantedBy(title) };
    const name = folded(entry.wanted);
    this.entries.set(title.identity.id, entry);
    this.byFolded.add(name, entry);
    if (this.byFolded.get(name).size > 1) this.contested.add(name);
    if (this.lock.size === 0) return;
    this.byKey.add(entry.key, entry);
    this.orphans.delete(entry.key);
    if (!this.lock.has(entry.key)) this.newcomers.add(tailOf(entry.key), entry);
    if ((this.lockedName(title) ?? entry.wanted) !== entry.wanted) this.strayed.add(entry);
  }

  private remove(entry: Entry): void {
    const name = folded(entry.wanted);
    this.entries.delete(entry.title.identity.id);
    this.byFolded.delete(name, entry);
    if (this.byFolded.get(name).size < 2) this.contested.delete(name);
    this.byKey.delete(entry.key, entry);
    this.newcomers.delete(tailOf(entry.key), entry);
    this.strayed.delete(entry);
    if (this.lock.has(entry.key) && this.byKey.get(entry.key).size === 0) this.orphans.add(entry.key);
  }

  private followMoves(): void {
    const before = this.moves;
    this.moves = matchMoves([...this.orphans], (tail) => [
      ...new Set(Array.from(this.newcomers.get(tail), ({ key }) => key)),
    ]);
    const moved = new Set(this.moves.values());
    // A renamed type that pins its old name is still the published one, and so is what is built from it.
    for (const old of [...this.orphans].filter((key) => !moved.has(key))) {
      const name = this.lock.get(old)!;
      const isHeir = ({ key, title }: Entry): boolean =>
        !this.lock.has(key) &&
        !this.moves.has(key) &&
        deriveName(this.config, title) === name &&
        (this.isChosen(title) || title.args.length > 0 || !!title.owner);
      const [heir, ...others] = [...this.byFolded.get(folded(name))].filter(isHeir);
      if (heir && others.length === 0) this.moves.set(heir.key, old);
    }
    for (const key of new Set([...before.keys(), ...this.moves.keys()])) {
      for (const entry of before.get(key) === this.moves.get(key) ? [] : [...this.byKey.get(key)]) {
        this.remove(entry);
        this.add(entry.title);
      }
    }
  }

  /** Those that keep a name which several want. Where the user gave it twice, that is a clash to report. */
  private keepers(name: string, titles: readonly Title[]): Title[] {
    // An alias's claim to the name counts for its holder.
    const having = (hasClaim: (title: Title) => boolean): Title[] => {
      const claimants = [...this.byFolded.get(folded(name))].filter(({ title }) => hasClaim(title));
      const ids = new Set(claimants.map(({ title }) => this.holderOf(title.identity.id)));
      return titles.filter(({ identity }) => ids.has(identity.id));
    };
    const fixed = having((title) => chosenName(this.config, title)?.template === false);
    const locked = having((title) => this.lockedName(title) === name);
    const plain = titles.filter(({ args, owner }) => args.length === 0 && !owner);
    return fixed.length > 0 ? fixed : locked.length > 0 ? locked.slice(0, 1) : plain.length === 1 ? plain : [];
  }

  private qualify(): void {
    this.qualified = new Map();
    const groups = new MultiMap<string, Title>();
    for (const key of this.contested) for (const { wanted, title } of this.rivalsFor(key)) groups.add(wanted, title);
    const depth = ({ identity }: Title): number => depthOf(identity.owner ?? identity) + (identity.owner ? 0.5 : 0);
    const losers = [...groups.keys()].flatMap((name) => {
      const titles = [...groups.get(name)].sort((a, b) => compareText(a.identity.id, b.identity.id));
      const keepers = titles.length > 1 ? this.keepers(name, titles) : titles;
      return titles
        .filter((title) => !keepers.includes(title))
        .map((title) => ({ name, title, rivals: titles.filter((other) => other !== title) }));
    });
    // Arguments go first, so that `Page<User>` can follow what `User` has become.
    losers.sort((a, b) => depth(a.title) - depth(b.title) || compareText(a.title.identity.id, b.title.identity.id));
    const given = new Set<string>();
    const isTaken = (name: string): boolean =>
      [this.lockedNames, given].some((names) => names.has(folded(name))) || this.byFolded.get(folded(name)).size > 0;
    for (const { name, title, rivals } of losers) {
      const rebuilt = deriveName(this.config, title, (inner) => this.nameOf(inner));
      const chosen = isTaken(rebuilt)
        ? firstFree(
            qualifiedNames(
              name,
              title.identity,
              rivals.map(({ identity }) => identity),
            ),
            isTaken,
          )
        : rebuilt;
      given.add(folded(chosen));
      this.qualified.set(title.identity.id, chosen);
    }
  }
}
