// Lowering turns nodes into JSON Schema 2020-12, from which every dialect is translated.
import { uniqueBy } from "../../model/collections";
import type { Node } from "../../model/node";
import { REF_PREFIX, type Schema } from "../../model/publication";
import { conjoin } from "../schema/combine";
import { present } from "../schema/keywords";
import type { Lowering } from "./leaves";
import { lowerItem, lowerTuple } from "./lists";
import { lowerNoted } from "./notes";
import { lowerMap, lowerObject } from "./objects";
import { lowerLiteral, lowerUnion } from "./unions";
import { lowerVerbatim } from "./verbatim";

/** A node as JSON Schema 2020-12. Whether a value may be missing is for the object or the array around it to say. */
export function lower(lowering: Lowering, node: Node): Schema {
  switch (node.kind) {
    case "number":
    case "boolean":
    case "null":
      return { type: node.kind };
    case "string":
      return node.format === undefined && node.pattern === undefined
        ? { type: "string" }
        : present({ type: "string", format: node.format, pattern: node.pattern });
    case "literal":
      return lowerLiteral(lowering, node);
    case "ref": {
      const standIn = lowering.standIn?.(node.identity);
      return standIn ? lower(lowering, standIn) : { $ref: REF_PREFIX + lowering.nameOf(node.identity) };
    }
    case "noted":
      return lowerNoted(lowering, node.node, node.notes);
    case "object":
      return lowerObject(lowering, node);
    case "map":
      return lowerMap(lowering, node.entry);
    case "union":
      return lowerUnion(lowering, node);
    case "all":
      return uniqueBy(
        node.members.map((member) => lower(lowering, member)),
        (schema) => JSON.stringify(schema),
      ).reduce((all, next) => conjoin(all, all.type === next.type ? present({ ...next, type: undefined }) : next));
    case "array":
      return present({
        type: "array",
        items: lowerItem(lowering, node.items),
        minItems: node.minItems,
        maxItems: node.maxItems,
      });
    case "set":
      return { type: "array", items: lowerItem(lowering, node.items), uniqueItems: true };
    case "tuple":
      return lowerTuple(lowering, node.elements);
    case "non-primitive":
      return { type: ["object", "array"] };
    case "override":
      return node.schema;
    case "verbatim":
      return lowerVerbatim(lowering, node);
    case "never":
    case "undefined":
      return { not: {} };
    case "foreign":
      if (node.file) return { type: "string", format: "binary" };
      return node.what === "bigint" ? { type: "integer" } : node.what === "host" ? {} : { not: {} };
    // Of these, a fault is reported, and the user asked for the others.
    case "any":
    case "hidden":
    case "fault":
      return {};
  }
}
