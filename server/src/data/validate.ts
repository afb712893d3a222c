import { jsonPath } from "../emit/schema/values";
import { UsageError } from "../model/diagnostic";
import type { Json } from "../model/json";
import type { Schema } from "../model/publication";
import { type Violation, explain } from "./explain";
import { Judge } from "./judge";

export interface ValueError {
  /** A JSON path such as `$.items[0].price`. */
  path: string;
  /** What was expected there, and what was found. */
  message: string;
}

/** Gives no faults for a valid value. Throws `UsageError` where it can reach no verdict. */
export type Validator = (value: Json) => Violation[];

const PATTERN_MILLISECONDS = 2000;

/** `patternMilliseconds` is how long one match of a pattern may take. */
export function createValidator(standalone: Schema, patternMilliseconds = PATTERN_MILLISECONDS): Validator {
  const judge = new Judge(standalone, patternMilliseconds);
  return (value) => judge.session(() => explain(judge, standalone, value));
}

export function spell({ steps, message }: Violation): ValueError {
  return { path: jsonPath(steps), message };
}

/** Validates one value. A pattern that runs for longer than `milliseconds` is a `problem`, as is a broken schema. */
export function checkValue(
  standalone: Schema,
  value: Json,
  milliseconds: number,
): { errors: ValueError[] } | { problem: string } {
  try {
    return { errors: createValidator(standalone, milliseconds)(value).map(spell) };
  } catch (error) {
    if (error instanceof UsageError) return { problem: error.message };
    throw error;
  }
}
