// Where in a value an example is being made.
import type { Json } from "../../model/json";
import type { Matcher } from "../schema/matching";
import type { Parts } from "../schema/parts";
import { type PathSegment, jsonPath } from "../schema/values";

/** How much that is optional an example shows: all, the items of lists and maps, or nothing. */
export type Detail = "full" | "minimal" | "bare";

/** Where in the example a value is wanted. */
export interface Place {
  path: readonly PathSegment[];
  /** The references of the values around it. */
  ancestors: readonly string[];
  /** The field that holds it, and the component that the field belongs to. */
  field?: string;
  owner?: string;
  /** It is a map's key. */
  isKey?: boolean;
  variant: number;
  detail: Detail;
}

/** Why there is no value for a place. */
export class Failure {
  constructor(
    readonly place: Place,
    readonly reason: string,
  ) {}

  toString(): string {
    const { path, isKey } = this.place;
    const where = path.length > 12 ? `${jsonPath(path.slice(0, 12))}…` : jsonPath(path);
    return `${isKey ? `a key of ${where}` : path.length > 0 ? where : "the type"} ${this.reason}`;
  }
}

/** What arrays and objects need to fill themselves. */
export interface Builder {
  readonly matcher: Matcher;
  build(schemas: readonly Json[], place: Place): Json | Failure;
}

export function placeWithin(parts: Parts, place: Place, step?: PathSegment): Place {
  return {
    ...place,
    path: step === undefined ? place.path : [...place.path, step],
    ancestors: [...place.ancestors, ...parts.references],
    owner: parts.names().at(-1) ?? place.field,
  };
}
