// Unfolds `$ref` and `allOf` into the schemas that apply to one value.
import { unescape } from "node:querystring";
import { type Json, isJsonObject } from "../../model/json";
import type { JsonType } from "../../model/node";
import { REF_PREFIX, type Schema } from "../../model/publication";
import { childOf, isSameJson, pointerSteps } from "./values";

/** What a `$ref` points to. */
export type Resolve = (reference: string) => Json | undefined;

/** Resolves the JSON pointers of a whole document. */
export function resolverOf(root: Schema): Resolve {
  return (reference) => {
    if (!/^#(\/|$)/.test(reference)) return undefined;
    let target: Json | undefined = root;
    for (const step of pointerSteps(unescape(reference.slice(1)))) target = childOf(target, step);
    return target;
  };
}

/** The schemas that all apply to one value, with `$ref` and `allOf` unfolded, the outermost first. */
export class Parts {
  readonly schemas: Schema[] = [];
  readonly references: string[] = [];
  readonly dangling: string[] = [];
  /** One of them is `false`. */
  readonly never: boolean = false;

  constructor(schemas: readonly Json[], resolve: Resolve) {
    // A set is its own work list: it visits what is added meanwhile, and a cycle only once.
    const pending = new Set(schemas);
    for (const schema of pending) {
      if (schema === false) this.never = true;
      if (!isJsonObject(schema)) continue;
      if (isJsonObject(schema.not) && Object.keys(schema.not).length === 0) this.never = true;
      this.schemas.push(schema);
      if (typeof schema.$ref === "string") {
        const target = resolve(schema.$ref);
        (target === undefined ? this.dangling : this.references).push(schema.$ref);
        pending.add(target ?? true);
      }
      if (Array.isArray(schema.allOf)) for (const part of schema.allOf) pending.add(part);
    }
  }

  all(keyword: string): Json[] {
    return this.schemas.map((schema) => schema[keyword]).filter((value) => value !== undefined);
  }

  lists(keyword: string): Json[][] {
    return this.all(keyword).filter((value) => Array.isArray(value));
  }

  texts(keyword: string): string[] {
    return this.all(keyword).filter((value) => typeof value === "string");
  }

  numbers(keyword: string): number[] {
    return this.all(keyword).filter((value) => typeof value === "number");
  }

  /** The tightest pair of `minLength` and `maxLength`, or of the like. */
  span(of: "Length" | "Items" | "Properties"): [least: number, most: number] {
    return [Math.max(0, ...this.numbers(`min${of}`)), Math.min(...this.numbers(`max${of}`))];
  }

  /** The components among `references`. */
  names(): string[] {
    return this.references.filter((to) => to.startsWith(REF_PREFIX)).map((to) => to.slice(REF_PREFIX.length));
  }

  /** The members of each `oneOf` and `anyOf`. */
  unions(): Json[][] {
    return [...this.lists("oneOf"), ...this.lists("anyOf")];
  }

  allows(type: JsonType): boolean {
    return this.all("type").every((allowed) =>
      [allowed].flat().some((name) => name === type || (name === "number" && type === "integer")),
    );
  }

  /** The values that `const` and `enum` leave, if there is either. */
  literals(): Json[] | undefined {
    const [first, ...others] = [...this.all("const").map((value) => [value]), ...this.lists("enum")];
    return first?.filter((value) => others.every((list) => list.some((other) => isSameJson(value, other))));
  }

  required(): Set<string> {
    const keys = this.lists("required").flat();
    return new Set(keys.filter((key) => typeof key === "string"));
  }

  /** The keys of `properties`, in order. */
  declared(): Set<string> {
    return new Set(this.all("properties").filter(isJsonObject).flatMap(Object.keys));
  }

  /** The schemas that `properties` gives for a key. */
  declarations(key: string): Json[] {
    const holders = this.all("properties").filter(isJsonObject);
    return holders.filter((properties) => Object.hasOwn(properties, key)).map((properties) => properties[key]!);
  }

  /** The schemas for the item at an index. */
  item(index: number): Json[] {
    return this.schemas.map((schema) => childOf(schema.prefixItems, index) ?? schema.items ?? true);
  }
}
