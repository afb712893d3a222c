import { camelCase, constantCase, kebabCase, pascalCase, snakeCase } from "change-case";
import type { Span } from "./text";

/**
 * How a serializer turns a name into a label, or a value into the one that it writes.
 * @schemaName Rule
 */
export interface NameRule {
  /**
   * How many leading characters to drop.
   * @format int32
   * @minimum 0
   */
  drop?: number;
  /** A prefix to remove where it is present. */
  stripPrefix?: string;
  /** The case to convert to. */
  case?: "camel" | "pascal" | "snake" | "kebab" | "constant";
}

/** A rule from a tag, with the span of the tag's text. */
export interface TaggedNameRule extends NameRule {
  span?: Span;
}

const CONVERTERS = { camel: camelCase, pascal: pascalCase, snake: snakeCase, kebab: kebabCase, constant: constantCase };

export function applyRule(rule: NameRule | undefined, name: string): string {
  if (!rule) return name;
  let text = rule.drop ? [...name].slice(rule.drop).join("") : name;
  if (rule.stripPrefix && text.startsWith(rule.stripPrefix)) text = text.slice(rule.stripPrefix.length);
  return rule.case ? CONVERTERS[rule.case](text, { mergeAmbiguousCharacters: true }) : text;
}

/** As a tag spells it. */
export function ruleText({ drop, stripPrefix, case: toCase }: NameRule): string {
  return [drop && `drop=${drop}`, stripPrefix && `stripPrefix=${stripPrefix}`, toCase && `case=${toCase}`]
    .filter(Boolean)
    .join(" ");
}
