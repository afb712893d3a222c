import type { ModelAccess } from "../emit/lower/leaves";
import { lower } from "../emit/lower/lower";
import { isAnnotation, pick } from "../emit/schema/keywords";
import { mapSubschemas } from "../emit/schema/subschemas";
import { canonicalJson } from "../emit/schema/values";
import type { Names } from "../graph/naming/names";
import { remember } from "../model/collections";
import type { NameInfo } from "../model/name-info";
import { type Json, isJsonObject } from "../model/json";

const UNORDERED = ["required", "enum", "type", "anyOf", "oneOf", "allOf"];

function essence(schema: Json): Json {
  if (!isJsonObject(schema)) return schema;
  const result = {
    ...mapSubschemas(
      pick(schema, (keyword) => !isAnnotation(keyword)),
      essence,
    ),
  };
  for (const keyword of UNORDERED) {
    const list = result[keyword];
    if (Array.isArray(list)) result[keyword] = list.map(canonicalJson).sort();
  }
  return result;
}

/** Tells which of the types that share a name accept the same values, down through all that they refer to. */
export class SchemaEquivalence {
  private classes: Map<string, number> | undefined;
  private read = new Set<string>();
  private version = -1;

  constructor(
    private readonly model: ModelAccess,
    private readonly names: Names,
  ) {}

  /** Returns whether the types may no longer be as equal as they were. */
  invalidate(changed: ReadonlySet<string>): boolean {
    if (!this.classes || (this.version === this.names.version && ![...changed].some((id) => this.read.has(id))))
      return false;
    const before = this.classes;
    this.classes = this.partition();
    return [...this.classes].some(([id, number]) => before.get(id) !== number);
  }

  /** Types with one name have the same number if their schemas are equal. The first of them has 0. */
  classOf(id: string): number {
    return (this.classes ??= this.partition()).get(this.names.holderOf(id)) ?? 0;
  }

  areEqual(nameInfos: readonly NameInfo[]): boolean {
    return nameInfos.every(({ identity }) => this.classOf(identity.id) === this.classOf(nameInfos[0]!.identity.id));
  }

  /** Starts from all namesakes being equal, and splits them until their schemas agree with that. */
  private partition(): Map<string, number> {
    const { names } = this;
    this.version = names.version;
    this.read = new Set();
    const classes = new Map<string, number>();
    const lookup: ModelAccess["lookup"] = (identity) => {
      this.read.add(identity.id);
      return this.model.lookup(identity);
    };
    const nameOf = ({ id }: { id: string }): string => `${names.published(id)}-${classes.get(id) ?? 0}`;
    const standIn: Names["standIn"] = (identity) => {
      const node = names.standIn(identity);
      // Its tags are those of the aliases on the way, so a change to one of them counts.
      if (node) for (const id of names.aliasesFrom(identity.id)) this.read.add(id);
      return node;
    };
    const lowering = { config: this.model.config, lookup, nameOf, standIn };
    const groups = names.namesakes().map(([, nameInfos]) => nameInfos);
    for (let isSplit = true; isSplit;) {
      isSplit = false;
      for (const group of groups) {
        const numbers = new Map<string, number>();
        const texts = group.map(
          ({ identity }) =>
            `${classes.get(identity.id) ?? 0} ${canonicalJson(essence(lower(lowering, lookup(identity)?.node ?? { kind: "any" })))}`,
        );
        group.forEach(({ identity: { id } }, index) => {
          const number = remember(numbers, texts[index]!, () => numbers.size);
          isSplit ||= number !== (classes.get(id) ?? 0);
          classes.set(id, number);
        });
      }
    }
    return classes;
  }
}
