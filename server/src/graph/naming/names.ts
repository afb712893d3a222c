import { isDeepStrictEqual } from "node:util";
import { MultiMap, groupBy } from "../../model/collections";
import type { NameInfo } from "../../model/name-info";
import type { Config } from "../../model/config";
import { type Identity, depthOf, tailOf, unversionedId } from "../../model/identity";
import type { Node } from "../../model/node";
import { compareText } from "../../model/text";
import { type Aliases, type Published, chainFrom, findAliases, useOf } from "./aliases";
import { chosenName, deriveName, folded } from "./derive";
import { matchMoves } from "./moves";
import { firstFree, qualifiedNames } from "./qualify";

interface Entry {
  nameInfo: NameInfo;
  /** Its id in the lock. */
  key: string;
  wanted: string;
}

/** A published name that its type no longer has. `nameInfo` is absent if the type has left the document. */
export interface Drift {
  key: string;
  name: string;
  nameInfo?: NameInfo;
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
  private readonly offLock = new Set<Entry>();
  /** By the id of the component that they yield their name to. */
  private readonly yielding = new MultiMap<string, Entry>();
  private aliases: Aliases = { holders: new Map(), harmless: new Set() };

  constructor(
    private readonly config: Config,
    private readonly lock: ReadonlyMap<string, string>,
    private readonly graph: Published,
  ) {
    this.orphans = new Set(lock.keys());
    this.lockedNames = new Set(Array.from(lock.values(), folded));
  }

  /** Each changed id with what is known of its name, or with nothing if it needs no name any more. */
  update(changed: Iterable<[id: string, title: NameInfo | undefined]>): void {
    let differs = false;
    for (const [id, nameInfo] of changed) {
      const old = this.entries.get(id);
      if (old && isDeepStrictEqual(old.nameInfo, nameInfo)) continue;
      if (old || nameInfo) this.version += 1;
      if (old) this.remove(old);
      if (nameInfo) this.add(nameInfo);
      for (const entry of !old === !nameInfo ? [] : [...this.yielding.get(id)]) {
        this.remove(entry);
        this.add(entry.nameInfo);
      }
      const wanted = this.entries.get(id)?.wanted;
      differs ||=
        old?.wanted !== wanted ||
        old?.nameInfo.explicit?.text !== nameInfo?.explicit?.text ||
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
  nameOf(nameInfo: NameInfo): string {
    return this.qualified.get(this.holderOf(nameInfo.identity.id)) ?? this.wantedBy(nameInfo);
  }

  published(id: string): string | undefined {
    return this.qualified.get(this.holderOf(id)) ?? this.entries.get(id)?.wanted;
  }

  lockedName({ identity }: NameInfo): string | undefined {
    if (this.lock.size === 0) return undefined;
    const key = unversionedId(identity);
    return this.lock.get(this.moves.get(key) ?? key);
  }

  /** Those whose name is `name`, or that a generated client would take for it. */
  holdersLike(name: string): NameInfo[] {
    const key = folded(name);
    const direct = this.rivalsFor(key).filter(({ nameInfo }) => !this.qualified.has(nameInfo.identity.id));
    const qualified = [...this.qualified]
      .filter(([, other]) => folded(other) === key)
      .map(([id]) => this.entries.get(id)!);
    return [...direct, ...qualified]
      .map(({ nameInfo }) => nameInfo)
      .sort((a, b) => compareText(a.identity.id, b.identity.id));
  }

  holders(name: string): NameInfo[] {
    return this.holdersLike(name).filter(({ identity }) => this.published(identity.id) === name);
  }

  /** Whether a new name would meet one that is in use, or was published. */
  isTaken(name: string): boolean {
    return this.lockedNames.has(folded(name)) || this.holdersLike(name).length > 0;
  }

  /** The groups of types whose names are equal or nearly so. */
  collisions(): NameInfo[][] {
    return [...this.contested]
      .sort(compareText)
      .map((key) => this.holdersLike(key).filter(({ identity }) => !this.aliases.harmless.has(identity.id)))
      .filter(({ length }) => length > 1);
  }

  /** The groups of types that have exactly the same name. */
  namesakes(): [name: string, titles: NameInfo[]][] {
    return this.collisions()
      .flatMap((group) => [...groupBy(group, (nameInfo) => this.nameOf(nameInfo))])
      .filter(([, { length }]) => length > 1);
  }

  /** The types in a module that the lock doesn't know. */
  newcomersIn(module: string): NameInfo[] {
    const entries = [...this.newcomers.keys()].flatMap((tail) => [...this.newcomers.get(tail)]);
    return entries
      .filter(
        ({ key, nameInfo }) =>
          key.startsWith(`${module}#`) && !this.moves.has(key) && nameInfo.args.length === 0 && !nameInfo.owner,
      )
      .map(({ nameInfo }) => nameInfo)
      .sort((a, b) => compareText(a.identity.id, b.identity.id));
  }

  drifts(): Drift[] {
    const heirs = new Set(this.moves.values());
    // An alias may go, as long as the type that it shared a name with has that name still.
    const isStillHeld = (name: string): boolean =>
      this.holders(name).some((nameInfo) => this.lockedName(nameInfo) === name);
    const gone = [...this.orphans]
      .map((key) => ({ key, name: this.lock.get(key)! }))
      .filter(({ key, name }) => !heirs.has(key) && !isStillHeld(name));
    const ids = [...this.qualified.keys(), ...this.aliases.holders.keys()];
    const suspects = new Set([...this.offLock, ...ids.map((id) => this.entries.get(id)!)]);
    const renamed = [...suspects].flatMap(({ key, nameInfo }) => {
      const name = this.lockedName(nameInfo);
      // Two versions of a library's type share a key, and one of them is enough to hold the name.
      const isKept = name === undefined || [...this.byKey.get(key)].some((twin) => this.nameOf(twin.nameInfo) === name);
      return isKept ? [] : [{ key, name, nameInfo }];
    });
    return [...gone, ...renamed].sort((a, b) => compareText(a.key, b.key));
  }

  /** The lock for the names as they are now. */
  toLock(): Map<string, string> {
    const lock = new Map<string, string>();
    for (const { key, nameInfo } of [...this.entries.values()].sort((a, b) =>
      compareText(b.nameInfo.identity.id, a.nameInfo.identity.id),
    )) {
      const name = this.nameOf(nameInfo);
      if (!lock.has(key) || name === this.lockedName(nameInfo)) lock.set(key, name);
    }
    return lock;
  }

  private rivalsFor(foldedName: string): Entry[] {
    return [...this.byFolded.get(foldedName)].filter(({ nameInfo }) => !this.aliases.holders.has(nameInfo.identity.id));
  }

  private wantedBy(nameInfo: NameInfo): string {
    const { config } = this;
    const locked = config.naming === "compact" && !this.isChosen(nameInfo) ? this.lockedName(nameInfo) : undefined;
    const { yields } = nameInfo;
    return (
      locked ??
      deriveName(config, nameInfo) +
        (yields && (yields.to === undefined || this.entries.has(yields.to)) ? yields.suffix : "")
    );
  }

  private isChosen(nameInfo: NameInfo): boolean {
    return chosenName(this.config, nameInfo) !== undefined;
  }

  private add(nameInfo: NameInfo): void {
    const entry = { nameInfo, key: unversionedId(nameInfo.identity), wanted: this.wantedBy(nameInfo) };
    const name = folded(entry.wanted);
    this.entries.set(nameInfo.identity.id, entry);
    this.byFolded.add(name, entry);
    if (nameInfo.yields?.to) this.yielding.add(nameInfo.yields.to, entry);
    if (this.byFolded.get(name).size > 1) this.contested.add(name);
    if (this.lock.size === 0) return;
    this.byKey.add(entry.key, entry);
    this.orphans.delete(entry.key);
    if (!this.lock.has(entry.key)) this.newcomers.add(tailOf(entry.key), entry);
    if ((this.lockedName(nameInfo) ?? entry.wanted) !== entry.wanted) this.offLock.add(entry);
  }

  private remove(entry: Entry): void {
    const name = folded(entry.wanted);
    this.entries.delete(entry.nameInfo.identity.id);
    this.byFolded.delete(name, entry);
    if (entry.nameInfo.yields?.to) this.yielding.delete(entry.nameInfo.yields.to, entry);
    if (this.byFolded.get(name).size < 2) this.contested.delete(name);
    this.byKey.delete(entry.key, entry);
    this.newcomers.delete(tailOf(entry.key), entry);
    this.offLock.delete(entry);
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
      const isHeir = ({ key, nameInfo }: Entry): boolean =>
        !this.lock.has(key) &&
        !this.moves.has(key) &&
        deriveName(this.config, nameInfo) === name &&
        (this.isChosen(nameInfo) || nameInfo.args.length > 0 || !!nameInfo.owner);
      const [heir, ...others] = [...this.byFolded.get(folded(name))].filter(isHeir);
      if (heir && others.length === 0) this.moves.set(heir.key, old);
    }
    for (const key of new Set([...before.keys(), ...this.moves.keys()])) {
      for (const entry of before.get(key) === this.moves.get(key) ? [] : [...this.byKey.get(key)]) {
        this.remove(entry);
        this.add(entry.nameInfo);
      }
    }
  }

  /** Those that keep a name which several want. Where the user gave it twice, that is a clash to report. */
  private keepers(name: string, nameInfos: readonly NameInfo[]): NameInfo[] {
    // An alias's claim to the name counts for its holder.
    const having = (hasClaim: (nameInfo: NameInfo) => boolean): NameInfo[] => {
      const claimants = [...this.byFolded.get(folded(name))].filter(({ nameInfo }) => hasClaim(nameInfo));
      const ids = new Set(claimants.map(({ nameInfo }) => this.holderOf(nameInfo.identity.id)));
      return nameInfos.filter(({ identity }) => ids.has(identity.id));
    };
    const fixed = having((nameInfo) => chosenName(this.config, nameInfo)?.template === false);
    const locked = having((nameInfo) => this.lockedName(nameInfo) === name);
    const plain = nameInfos.filter(({ args, owner }) => args.length === 0 && !owner);
    return fixed.length > 0 ? fixed : locked.length > 0 ? locked.slice(0, 1) : plain.length === 1 ? plain : [];
  }

  private qualify(): void {
    this.qualified = new Map();
    const groups = new MultiMap<string, NameInfo>();
    for (const key of this.contested)
      for (const { wanted, nameInfo } of this.rivalsFor(key)) groups.add(wanted, nameInfo);
    const depth = ({ identity }: NameInfo): number => depthOf(identity.owner ?? identity) + (identity.owner ? 0.5 : 0);
    const losers = [...groups.keys()].flatMap((name) => {
      const nameInfos = [...groups.get(name)].sort((a, b) => compareText(a.identity.id, b.identity.id));
      const keepers = nameInfos.length > 1 ? this.keepers(name, nameInfos) : nameInfos;
      return nameInfos
        .filter((nameInfo) => !keepers.includes(nameInfo))
        .map((nameInfo) => ({ name, nameInfo, rivals: nameInfos.filter((other) => other !== nameInfo) }));
    });
    // Arguments go first, so that `Page<User>` can follow what `User` has become.
    losers.sort(
      (a, b) => depth(a.nameInfo) - depth(b.nameInfo) || compareText(a.nameInfo.identity.id, b.nameInfo.identity.id),
    );
    const given = new Set<string>();
    const isTaken = (name: string): boolean =>
      [this.lockedNames, given].some((names) => names.has(folded(name))) || this.byFolded.get(folded(name)).size > 0;
    for (const { name, nameInfo, rivals } of losers) {
      const rebuilt = deriveName(this.config, nameInfo, (inner) => this.nameOf(inner));
      const chosen = isTaken(rebuilt)
        ? firstFree(
            qualifiedNames(
              name,
              nameInfo.identity,
              rivals.map(({ identity }) => identity),
            ),
            isTaken,
          )
        : rebuilt;
      given.add(folded(chosen));
      this.qualified.set(nameInfo.identity.id, chosen);
    }
  }
}
