/** The value under `key`, which is made and kept if there is none. */
export function remember<Key, Value>(
  cache: { get(key: Key): Value | undefined; has(key: Key): boolean; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = make();
  cache.set(key, value);
  return value;
}

const NONE: ReadonlySet<never> = new Set();

/** Sets of values by key, which keeps no empty set. */
export class MultiMap<Key, Value> {
  private readonly sets = new Map<Key, Set<Value>>();

  get(key: Key): ReadonlySet<Value> {
    return this.sets.get(key) ?? NONE;
  }

  add(key: Key, value: Value): void {
    const set = this.sets.get(key);
    if (set) set.add(value);
    else this.sets.set(key, new Set<Value>().add(value));
  }

  delete(key: Key, value: Value): void {
    const set = this.sets.get(key);
    if (set?.delete(value) && set.size === 0) this.sets.delete(key);
  }

  keys(): Iterable<Key> {
    return this.sets.keys();
  }

  clear(): void {
    this.sets.clear();
  }
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** The first item with each key. */
export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  const all = [...items];
  if (all.length < 2) return all;
  const seen = new Set<unknown>();
  return all.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** A test against a few members of a union type, whose spelling the compiler checks. */
export function isOneOf<Value>(value: Value, ...choices: NoInfer<Value>[]): boolean {
  return choices.includes(value);
}
