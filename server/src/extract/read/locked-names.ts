// Keeps the names that a lock holds for types that were found inside another.
import { MultiMap, remember } from "../../model/collections";
import type { Extraction } from "../../model/component";
import type { NameInfo } from "../../model/name-info";
import { LOCK_NAME } from "../../model/config";
import { type Identity, tailOf, unversionedId } from "../../model/identity";
import { type Lock, parseLock } from "../../project/lock";
import { joinPath } from "../../project/paths";
import type { Context, DocumentSettings } from "../context";
import type { Overview } from "../facts";

/** The components in a lock that are named after the one that they were found in, such as `Root_Tree`. */
class OwnedNames {
  private readonly lock: Lock;
  /** The last parts of their keys, by their owner's key. */
  private readonly suffixes = new MultiMap<string, string>();

  constructor(readonly text: string | undefined) {
    const parsed = text === undefined ? undefined : parseLock(text);
    this.lock = parsed && "lock" in parsed ? parsed.lock : new Map();
    for (const key of this.lock.keys()) {
      const [, owner, suffix] = /^(.*)~([^~#]+)$/.exec(key) ?? [];
      if (owner && suffix) this.suffixes.add(owner, suffix);
    }
  }

  /** An owner that the lock doesn't know may have moved, or have been renamed and pinned its name. */
  suffixesOf({ identity, explicit }: NameInfo): ReadonlySet<string> {
    const key = unversionedId(identity);
    if (this.lock.has(key) || this.suffixes.get(key).size > 0) return this.suffixes.get(key);
    const former = [...this.suffixes.keys()].filter(
      (other) => tailOf(other) === tailOf(key) || (explicit && this.lock.get(other) === explicit.text),
    );
    return new Set(former.flatMap((other) => [...this.suffixes.get(other)]));
  }
}

const known = new WeakMap<DocumentSettings, OwnedNames>();

function ownedNames(settings: DocumentSettings, lockFile: string): OwnedNames {
  const text = settings.files.read(lockFile);
  let names = known.get(settings);
  if (!names || names.text !== text) known.set(settings, (names = new OwnedNames(text)));
  return names;
}

const lockedKeys = new WeakMap<Overview, Lock>();

function lockOf(overview: Overview): Lock {
  return remember(lockedKeys, overview, () => {
    const parsed = parseLock(overview.files.read(joinPath(overview.plan.folder, LOCK_NAME)) ?? "");
    return "lock" in parsed ? parsed.lock : new Map();
  });
}

/** Whether the type has been published, and so has to stay within reach of the roots. */
export function isLocked(cx: Context, identity: Identity | undefined): boolean {
  const key = identity && unversionedId(identity);
  return !!key && cx.ask(`locked ${key}`, (overview) => lockOf(overview).has(key));
}

/**
 * A lock may hold `Root_Tree` for the `Tree<A | B>` in `Root`. That name would vanish if the instantiation had a
 * component for the whole document, so such an owner goes on having its instantiations written `inPlace`. So too
 * for the recursive parts that the checker found in a type that is inferred from a schema.
 */
export function keepLockedNames({ settings }: Context, shared: Extraction, inPlace: () => Extraction): Extraction {
  const lock = joinPath(settings.folder, LOCK_NAME);
  const published = ownedNames(settings, lock).suffixesOf(shared.components[0]!.nameInfo);
  const keptBy = ({ components }: Extraction): number =>
    components.filter(({ identity }) => identity.owner && published.has(identity.path.at(-1)!)).length;
  if (keptBy(shared) === published.size) return { ...shared, reads: { ...shared.reads, lock } };
  const other = inPlace();
  const keys = new Set([...shared.reads.keys, ...other.reads.keys]);
  return {
    components: (keptBy(other) > keptBy(shared) ? other : shared).components,
    reads: { keys, transitive: shared.reads.transitive || other.reads.transitive, lock },
  };
}
