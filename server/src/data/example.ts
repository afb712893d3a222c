import { type Example, exampleWith } from "../emit/example/example";
import { resolverOf } from "../emit/schema/parts";
import { UsageError } from "../model/diagnostic";
import type { Schema } from "../model/publication";
import { Explainer } from "./explain";
import { Judge } from "./judge";
import { spell } from "./validate";

const PATTERN_MILLISECONDS = 200;

/** A value that Ajv has found valid, or why there is none. */
export function checkedExample(standalone: Schema): Example {
  const judge = new Judge(standalone, PATTERN_MILLISECONDS);
  try {
    return judge.session(() => {
      const accepts = judge.accepts.bind(judge);
      const example = exampleWith(standalone, resolverOf(standalone), { accepts });
      const [fault] =
        "value" in example ? new Explainer(judge, 1).faults(standalone, example.value).kept.map(spell) : [];
      return fault ? { problem: `the best attempt fails at ${fault.path}: ${fault.message}` } : example;
    });
  } catch (error) {
    if (error instanceof UsageError) return { problem: error.message };
    throw error;
  }
}
