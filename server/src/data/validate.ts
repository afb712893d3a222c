import { jsonPath } from "../emit/schema/values";
import { UsageError } from "../model/diagnostic";
import type { Json } from "../model/json";
import type { Schema } from "../model/publication";
import { Explainer } from "./explain";
import { Judge } from "./judge";
import { MOST_ERRORS, type Violation, type Violations } from "./violations";

export interface ValueError {
  /** A JSON path such as `$.items[0].price`. */
  path: string;
  /** What was expected there, and what was found. */
  message: string;
}

/** Gives no faults for a valid value. Throws `UsageError` where it can reach no verdict. */
export type Validator = (value: Json) => Violations;

export interface ValidatorLimits {
  /** How long one match of a pattern may take. */
  patternMilliseconds?: number;
  /** How many of a value's violations are kept, 1 or more. The rest are counted. */
  mostErrors?: number;
}

export function createValidator(
  standalone: Schema,
  { patternMilliseconds = 2000, mostErrors = MOST_ERRORS }: ValidatorLimits = {},
): Validator {
  const judge = new Judge(standalone, patternMilliseconds);
  const explainer = new Explainer(judge, mostErrors);
  return (value) => judge.session(() => explainer.faults(standalone, value));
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
    return { errors: createValidator(standalone, { patternMilliseconds: milliseconds })(value).kept.map(spell) };
  } catch (error) {
    if (error instanceof UsageError) return { problem: error.message };
    throw error;
  }
}
