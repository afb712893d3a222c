import { checkValue } from "../../data/validate";
import { standaloneOf } from "../../emit/lower/closure";
import { sampleFor } from "../../emit/lower/notes";
import { remember } from "../../model/collections";
import type { Json } from "../../model/json";
import type { Node } from "../../model/node";
import type { Schema } from "../../model/publication";
import { abbreviate } from "../../model/text";
import type { Finding, Rule } from "../finding";
import { holdsUnread } from "../unread";

const PATTERN_MILLISECONDS = 250;
const MAX_REMEMBERED = 2000;

/** Compiling a validator takes milliseconds, and most edits leave a sample and its schema as they were. */
const verdicts = new Map<string, string | undefined>();

function verdictOn(schema: Schema, value: Json): string | undefined {
  const judge = (): string | undefined => {
    const result = checkValue(schema, value, PATTERN_MILLISECONDS);
    if ("problem" in result) return `can't be checked: ${result.problem.replace(/\.$/, "")}`;
    const [error] = result.errors;
    return error && `doesn't match its own schema: ${error.path === "$" ? "" : `at ${error.path}, `}${error.message}`;
  };
  const key = JSON.stringify([schema, value]);
  if (verdicts.size > MAX_REMEMBERED) verdicts.clear();
  return key.length > 10_000 ? judge() : remember(verdicts, key, judge);
}

export const exampleInvalid: Rule = {
  codes: ["example-invalid"],
  visits: ["noted"],
  check(trail, context) {
    const { node } = trail;
    if (node.kind !== "noted" || context.component.identity.library) return undefined;
    const samples = node.notes.tags.filter(({ keyword }) => keyword === "example" || keyword === "default");
    if (samples.length === 0) return undefined;
    const schema = standaloneOf({ ...context, nameOf: ({ path }) => path.join(".").replace(/[^\w.]/g, "_") }, node);
    const { asType, keys } = node.notes;
    const subject: Node = asType ? { kind: "override", schema: { type: asType } } : node.node;
    return samples.flatMap(({ keyword, value, span }): Finding[] => {
      const verdict = verdictOn(schema, sampleFor(context, subject, value, keys));
      if (!verdict || holdsUnread(context, node)) return [];
      const message = `The ${keyword} \`${abbreviate(JSON.stringify(value), 40)}\` ${verdict}.`;
      return [{ code: "example-invalid", severity: "warning", message, span, trail, forAuthors: true }];
    });
  },
};
