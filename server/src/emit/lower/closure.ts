import type { Component } from "../../model/component";
import type { Identity } from "../../model/identity";
import type { Node } from "../../model/node";
import type { Schema } from "../../model/publication";
import { compareText } from "../../model/text";
import { remember } from "../../model/collections";
import { lower } from "./lower";
import type { Lowering } from "./meaning";

/** Lowers components as they are asked for, each under a name that no other has, even where theirs clash. */
export class Closure {
  readonly lowering: Lowering;
  private readonly identities = new Map<string, Identity>();
  private readonly names = new Map<string, string>();
  private readonly schemas = new Map<string, Schema | undefined>();

  constructor(base: Lowering) {
    const nameOf = (identity: Identity): string =>
      remember(this.names, identity.id, () => {
        const wanted = base.nameOf(identity);
        let name = wanted;
        for (let count = 2; this.identities.has(name); count++) name = `${wanted}_${count}`;
        this.identities.set(name, identity);
        return name;
      });
    this.lowering = { ...base, nameOf };
  }

  readonly schemaOf = (name: string): Schema | undefined =>
    remember(this.schemas, name, () => {
      const identity = this.identities.get(name);
      const component = identity && this.lowering.lookup(identity);
      return component && lower(this.lowering, component.node);
    });

  /** All that has been referred to, and all that it refers to in turn. */
  complete(): Component[] {
    for (const name of this.identities.keys()) this.schemaOf(name);
    return [...this.identities.values()].flatMap((identity) => this.lowering.lookup(identity) ?? []);
  }

  /** A JSON Schema 2020-12 document that needs nothing else. */
  standalone(subject: Schema): Schema {
    this.complete();
    const $defs = Object.fromEntries([...this.identities.keys()].sort(compareText).map((name) => [name, this.schemaOf(name) ?? {}]));
    return { $schema: "https://json-schema.org/draft/2020-12/schema", ...subject, ...(this.identities.size > 0 ? { $defs } : {}) };
  }
}

export function standaloneOf(base: Lowering, node: Node): Schema {
  const closure = new Closure(base);
  return closure.standalone(lower(closure.lowering, node));
}
