// What the tags and the decorators of a type or a field say.
import { ts } from "../../../project/compiler";
import { type Tag, descriptionAt, hasTag, tagTexts, tagsOf } from "./comments";
import { decoratorsOf, valuesOf } from "./decorators";
import type { Reading } from "./reading";
import type { Draft, DraftObject, Facts } from "./shape";

const BOUNDS = new Set(["minimum", "maximum", "minItems", "maxItems", "minLength", "maxLength"]);
const STRING_OR_COMMENT = /(["'`])((?:\\[^]|(?!\1)[^\\])*)\1|\/\/.*\n?/g;

export function parseJson(text: string): Draft {
  try {
    return JSON.parse(text) as Draft;
  } catch {
    return undefined;
  }
}

function nameOf(declaration: ts.Node): ts.Node {
  return ts.getNameOfDeclaration(declaration as ts.Declaration) ?? declaration;
}

/** The keywords that tags give. tsoa checks dates and `@uniqueItems` at run time, and publishes neither. */
export function limitsFrom(reading: Reading, tags: readonly Tag[], declaration: ts.Node): DraftObject {
  const limits: DraftObject = {};
  for (const { name, text } of tags) {
    const word = text ? text.split(" ")[0] : undefined;
    const needs = (what: string): void => void reading.stop(nameOf(declaration), `\`@${name}\` needs ${what}.`);
    if (BOUNDS.has(name)) {
      if (Number.isNaN(Number(word))) needs("a number");
      else limits[name] = Number(word);
    } else if (name === "pattern" || name === "title") {
      if (word === undefined) needs("a value");
      else limits[name] = name === "title" ? text!.split("\n")[0] : word.replace(/^`([^]*)`$/, "$1");
    } else if (
      (name === "minDate" || name === "maxDate") &&
      !/^[+-]?\d{4}(-?[\dW][\d-]*([T\s]\S*)?)?$/.test(word ?? "")
    )
      needs("a date in ISO 8601");
  }
  return limits;
}

/** `@default` holds JSON, whose strings may have any of JavaScript's quotes. */
export function taggedDefault(reading: Reading, declaration: ts.Node): Draft {
  const [text] = tagTexts(declaration, "default");
  if (text === undefined || text === "undefined") return undefined;
  const escaped = (content: string): string =>
    content.replace(/\\([^])|"/g, (whole, letter?: string) => {
      if (letter === undefined) return '\\"';
      return 'ntrbf\\"'.includes(letter) ? whole : letter.replace(/[v0]/, "");
    });
  const value = parseJson(
    text.replace(STRING_OR_COMMENT, (_, quote?: string, content?: string) => (quote ? `"${escaped(content!)}"` : "")),
  );
  if (value === undefined) reading.stop(nameOf(declaration), "`@default` needs a JSON value. Put a string in quotes.");
  return value;
}

export function exampleOf(reading: Reading, declaration: ts.Node): Draft {
  const [text] = tagTexts(declaration, "example");
  return text === undefined ? valuesOf(reading, decoratorsOf(declaration, "Example")[0])[0] : parseJson(text);
}

export function isDeprecated(declaration: ts.Node): boolean {
  return hasTag(declaration, "deprecated") || decoratorsOf(declaration, "Deprecated").length > 0;
}

function isWhole(value: Draft): boolean {
  return Array.isArray(value) ? value.every(isWhole) : value !== undefined;
}

export function decoratedExtensions(reading: Reading, declaration: ts.Node): DraftObject {
  const extensions: DraftObject = {};
  for (const decorator of decoratorsOf(declaration, "Extension")) {
    const [key, value] = valuesOf(reading, decorator);
    const isPlain = decorator.args[0] && (ts.isStringLiteral(decorator.args[0]) || ts.isIdentifier(decorator.args[0]));
    if (isPlain && typeof key === "string" && key.startsWith("x-") && isWhole(value)) extensions[key] = value;
    else
      reading.stop(
        decorator.node,
        "`@Extension` needs a key that starts with `x-` and a value, each a literal or a constant.",
      );
  }
  return extensions;
}

function extensionsOf(reading: Reading, declaration: ts.Node): DraftObject {
  const tagged = tagTexts(declaration, "extension").flatMap((text) =>
    Object.entries((parseJson(text) ?? {}) as DraftObject),
  );
  if (tagged.some(([key]) => !key.startsWith("x-")))
    reading.stop(nameOf(declaration), "the keys of an `@extension` must start with `x-`.");
  return { ...decoratedExtensions(reading, declaration), ...Object.fromEntries(tagged) };
}

/** All but the default, which each kind of declaration has its own way to find. */
export function factsOf(reading: Reading, declaration: ts.Node): Facts {
  return {
    description: descriptionAt(reading, declaration),
    example: exampleOf(reading, declaration),
    format: tagTexts(declaration, "format")[0],
    deprecated: isDeprecated(declaration),
    limits: limitsFrom(reading, tagsOf(declaration), declaration),
    extensions: ts.isTypeAliasDeclaration(declaration) ? undefined : extensionsOf(reading, declaration),
  };
}
