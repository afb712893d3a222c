// Lowers one type together with all that it refers to.
import { remember } from "../../model/collections";
import type { Component } from "../../model/component";
import type { Identity } from "../../model/identity";
import type { Json } from "../../model/json";
import type { Node } from "../../model/node";
import type { Schema } from "../../model/publication";
import { compareText } from "../../model/text";
import { DRAFT_2020_12, schemaDocument } from "../schema/document";
import type { Lowering } from "./leaves";
import { lower } from "./lower";

/** Lowers components as they are asked for, each under a name that no other has, even where theirs clash. */
export class Closure {
  readonly lowering: Lowering;
  private readonly identities = new Map<string, Identity>();
  private readonly names = new Map<string, string>();
  /** The name that each made-up one stands for. */
  private readonly substitutes = new Map<string, string>();
  private readonly schemas = new Map<string, Schema | undefined>();

  constructor(base: Lowering) {
    const nameOf = (identity: Identity): string =>
      remember(this.names, identity.id, () => {
        const wanted = base.nameOf(identity);
        let name = wanted;
        for (let count = 2; this.identities.has(name); count++) name = `${wanted}_${count}`;
        this.identities.set(name, identity);
        if (name !== wanted) this.substitutes.set(name, wanted);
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

  /** Puts back the names that clash, to show a schema as the document has it. */
  withSharedNames(schema: Json, refPrefix: string): Json {
    if (this.substitutes.size === 0) return schema;
    const restore = (_: string, value: unknown): unknown => {
      const name =
        typeof value === "string" && value.startsWith(refPrefix) && this.substitutes.get(value.slice(refPrefix.length));
      return name ? refPrefix + name : value;
    };
    return JSON.parse(JSON.stringify(schema), restore) as Json;
  }

  /** A JSON Schema 2020-12 document that needs nothing else. */
  standalone(subject: Schema): Schema {
    this.complete();
    const $defs = Object.fromEntries(
      [...this.identities.keys()].sort(compareText).map((name) => [name, this.schemaOf(name) ?? {}]),
    );
    return schemaDocument(DRAFT_2020_12, subject, "$defs", $defs);
  }
}

export function standaloneOf(base: Lowering, node: Node): Schema {
  const closure = new Closure(base);
  return closure.standalone(lower(closure.lowering, node));
}
