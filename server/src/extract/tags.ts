import JSON5 from "json5";
import type { Route } from "../model/component";
import { CODES, type Code } from "../model/diagnostic";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import { keywordProblem } from "../model/keywords";
import { didYouMean, nearest } from "../model/nearest";
import type { Notes, SumEncoding, TagProblem } from "../model/node";
import type { WrittenRule } from "../model/rule";
import { CASES, DIRECTIVES, JSON_TYPES, KEYWORDS, METHODS, SUM_ENCODINGS } from "../model/tags";
import { type Extent, type Span, abbreviate, listOf } from "../model/text";
import type { DocComment, Tag } from "./doc-comment";

/** Tags that change how a type's structure is encoded. */
export interface Shape {
  closed?: boolean;
  fieldLabels?: WrittenRule;
  tagValues?: WrittenRule;
  encoding?: { as: "tuple" | "unwrap"; span: Span };
  sumEncoding?: { as: SumEncoding; span: Span };
  discriminator?: { field: string; span: Span };
}

/** What a declaration's doc comments say. */
export interface Doc {
  notes: Notes;
  shape: Shape;
  root?: boolean;
  inline?: boolean;
  hidden?: boolean;
  name?: { text: string; span: Span };
  label?: string;
  route?: Route;
}

/** The other generators' spellings, as ours. */
const SYNONYMS: Record<string, [name: string, text?: string][]> = {
  ignore: [["hidden"]],
  defaultValue: [["default"]],
  isInt: [["format", "int32"]],
  isLong: [["format", "int64"]],
  isFloat: [["format", "float"]],
  isDouble: [["format", "double"]],
  isDate: [["format", "date"]],
  isDateTime: [["format", "date-time"]],
};

const UNFOLLOWED = new Set(["ref", "$ref"]);

function parseJson(text: string): Json | undefined {
  try {
    // The round trip turns what JSON5 allows and JSON doesn't, such as `NaN`, into a failure.
    const value = JSON5.parse<unknown>(text);
    return JSON.parse(
      JSON.stringify(value, (_, part: unknown) => (typeof part === "number" && !isFinite(part) ? 0n : part)),
    ) as Json;
  } catch {
    return undefined;
  }
}

function firstLine(text: string): string {
  return text.split("\n")[0]!.trim();
}

function unquoted(text: string): string {
  const parsed = /^["']/.test(text) ? parseJson(text) : undefined;
  return typeof parsed === "string" ? parsed : text;
}

/** The JSON in an `@example` or `@default`, which may stand in backticks or before a remark. */
function sampleIn(text: string): Json | undefined {
  const code = /^```(?:json[c5]?)?\n([\s\S]*?)```$|^`([^`]+)`\.?$/.exec(text);
  const value = parseJson(code?.[1] ?? code?.[2] ?? text);
  return value !== undefined || code ? value : parseJson(firstLine(text));
}

class DocReader {
  readonly doc: Doc = { notes: { keywords: {}, tags: [] }, shape: {} };
  private readonly operation: Partial<Route> = {};

  constructor(
    private readonly on: "type" | "field",
    private readonly spanOf: (extent: Extent) => Span,
  ) {}

  read({ description, tags }: DocComment): void {
    if (description) this.doc.notes.keywords.description = description;
    for (const tag of tags) {
      const forPeer = tag.name.startsWith("TJS-");
      const name = forPeer ? tag.name.slice(4) : tag.name;
      const spellings = Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name]! : [[name]];
      for (const [own, text = tag.text] of spellings) this.tag(own, { ...tag, text });
    }
    if (this.doc.route) Object.assign(this.doc.route, this.operation);
  }

  private fail(tag: Tag, message: string, more: Partial<TagProblem> = {}): undefined {
    (this.doc.notes.problems ??= []).push({ message, span: this.spanOf(tag), ...more });
    return undefined;
  }

  /** Fails at a word in the tag's text, with the nearest of the right ones. */
  private choose<Choice extends string>(
    tag: Tag,
    word: string,
    choices: readonly Choice[],
    what: string,
  ): Choice | undefined {
    const chosen = choices.find((choice) => choice === word);
    if (chosen) return chosen;
    const at = firstLine(tag.text).lastIndexOf(word);
    const replacement = word && at >= 0 ? nearest(word, choices) : undefined;
    const expected = choices.length > 8 ? "one that Schemascope knows" : listOf(choices, "or");
    const message = `${what} must be ${expected}${word && `, not \`${abbreviate(word)}\``}.${didYouMean(replacement)}`;
    const start = tag.textStart + at;
    return this.fail(
      tag,
      message,
      replacement ? { replacement, span: this.spanOf({ start, end: start + word.length }) } : {},
    );
  }

  private tag(name: string, tag: Tag): void {
    const info = DIRECTIVES.get(name);
    if (info && info.on !== "both" && info.on !== this.on) {
      // Names such as `@summary` and `@tags` have other uses.
      if (/^(schemaName|field|sum[E]|tagValues|unwrap)/.test(name)) {
        this.fail(tag, `\`@${name}\` belongs on a ${info.on}, and does nothing on a ${this.on}.`);
      }
    } else if (info) this.directive(name, tag);
    else if (KEYWORDS.has(name.split(".")[0]!)) this.keyword(name, tag);
    else this.foreign(name, tag);
  }

  private foreign(name: string, tag: Tag): void {
    const word = firstLine(tag.text);
    if (name === "internal" && this.on === "type") this.doc.inline = true;
    // In JSDoc, `@type {…}` is the type itself.
    else if (name === "type" && (tag.name !== name || JSON_TYPES.some((type) => type === word)))
      this.directive("asType", tag);
    else if (name === "comment" || name === "$comment") this.doc.notes.keywords.$comment = tag.text;
    else if (name === "extension") Object.assign(this.doc.notes.keywords, extensionsIn(tag.text));
    else if (UNFOLLOWED.has(name) && word) {
      this.fail(tag, `\`@${name}\` isn't followed. Give this type a schema under \`overrides\`.`, { doubtful: true });
    } else if (name.length >= 7 && !/^(returns?|defaults|required?s?|descriptor|category)$/.test(name)) {
      const replacement = nearest(name, [...DIRECTIVES.keys(), ...KEYWORDS.keys()], 1);
      const span = this.spanOf({ start: tag.start + 1, end: tag.start + 1 + tag.name.length });
      if (
        replacement &&
        (replacement.startsWith("schema") || !/^(desc|depr|exam|summ|oper|defa|read)/.test(replacement))
      ) {
        this.fail(tag, `\`@${name}\` is ignored.${didYouMean(replacement)}`, { span, replacement, doubtful: true });
      }
    }
  }

  private directive(name: string, tag: Tag): void {
    const { doc } = this;
    const line = firstLine(tag.text);
    const words = line.split(/[\s,]+/).filter(Boolean);
    const word = words[0] ?? "";
    const needs = (what: string): undefined => this.fail(tag, `\`@${name}\` needs ${what}.`);
    switch (name) {
      case "schema":
        doc.root = true;
        break;
      case "schemaName":
        if (!line) needs("a name");
        else doc.name = { text: line, span: this.spanOf({ start: tag.textStart, end: tag.textStart + line.length }) };
        break;
      case "schemaIgnore": {
        // After the codes may come a reason.
        const codes = words.filter((code, index) => index === 0 || CODES.some((known) => known === code));
        const known = (codes.length > 0 ? codes : [""]).map((code) => this.choose(tag, code, CODES, "The code"));
        doc.notes.ignored = [...(doc.notes.ignored ?? []), ...known.filter((code): code is Code => !!code)];
        break;
      }
      case "fieldLabel":
        doc.label = line ? unquoted(line) : needs("a label");
        break;
      case "fieldLabels":
      case "tagValues":
        doc.shape[name] = words.length > 0 ? this.rule(tag, words) : needs("a rule, such as `case=snake`");
        break;
      case "tuple":
      case "unwrap":
        doc.shape.encoding = { as: name, span: this.spanOf(tag) };
        break;
      case "sumEncoding": {
        const as = this.choose(tag, word, SUM_ENCODINGS, "`@sumEncoding`");
        doc.shape.sumEncoding = as && { as, span: this.spanOf(tag) };
        break;
      }
      case "discriminator":
        doc.shape.discriminator = word ? { field: unquoted(word), span: this.spanOf(tag) } : needs("a field's name");
        break;
      case "inline":
      case "hidden":
        doc[name] = word !== "false";
        break;
      case "closed":
        doc.shape.closed = word !== "false";
        break;
      case "nullable":
        if (word !== "false") doc.notes.nullable = true;
        break;
      case "asType":
        doc.notes.asType = this.choose(tag, unquoted(word), JSON_TYPES, `\`@${tag.name}\``);
        break;
      case "operation":
        doc.route = this.route(tag, words);
        break;
      case "tags":
        this.operation.tags = [...new Set([...(this.operation.tags ?? []), ...words])];
        break;
      case "summary":
        if (line) this.operation.summary = tag.text;
        break;
      case "operationId":
        this.operation.id = word || needs("an id");
    }
  }

  private route(tag: Tag, [verb = "", path = ""]: string[]): Route | undefined {
    const method = this.choose(
      tag,
      METHODS.some((known) => known === verb.toUpperCase()) ? verb.toUpperCase() : verb,
      METHODS,
      "The method",
    );
    if (!method) return undefined;
    if (!path.startsWith("/"))
      return this.fail(tag, "`@operation` needs a path that starts with `/`, as in `GET /users/{id}`.");
    return { method: method.toLowerCase(), path, span: this.spanOf(tag), tags: [] };
  }

  private rule(tag: Tag, words: string[]): WrittenRule {
    const rule: WrittenRule = {
      span: this.spanOf({ start: tag.textStart, end: tag.textStart + firstLine(tag.text).length }),
    };
    for (const word of words) {
      const [, written = "", value = ""] = /^([^=]*)=?(.*)$/s.exec(word)!;
      const key = this.choose(tag, written, ["drop", "stripPrefix", "case"], `Each key of \`@${tag.name}\``);
      if (key === "case") rule.case = this.choose(tag, value, CASES, "`case`");
      else if (key === "stripPrefix")
        rule.stripPrefix = unquoted(value) || this.fail(tag, "`stripPrefix` needs a prefix.");
      else if (key)
        rule.drop = /^\d{1,6}$/.test(value) ? Number(value) : this.fail(tag, "`drop` needs a whole number.");
    }
    return rule;
  }

  private keyword(name: string, tag: Tag): void {
    const [outer, ...inner] = name.split(".") as [string, ...string[]];
    const keyword = inner.at(-1) ?? outer;
    let value = valueOf(keyword, tag.text);
    // These have other meanings in JSDoc, where they hold code, prose or nothing.
    if (value === undefined && /^(example|examples|default|const|enum|required|description|title)$/.test(keyword))
      return;
    if (value === undefined) return this.fail(tag, `\`@${name}\` needs a JSON value.`);
    for (const key of inner.toReversed()) value = Object.fromEntries<Json>([[key, value]]);
    if (outer === "additionalProperties" && typeof value === "boolean") return void (this.doc.shape.closed = !value);
    const problem = keywordProblem(outer, value);
    if (problem)
      return this.fail(tag, `${problem.replace("`", "`@")}${tag.text && `, not \`${abbreviate(tag.text)}\``}.`);
    const { keywords, tags } = this.doc.notes;
    const span = this.spanOf(tag);
    if (outer === "example" || outer === "examples") {
      const samples = outer === "example" ? [value] : (value as Json[]);
      keywords.examples = [...((keywords.examples as Json[] | undefined) ?? []), ...samples];
      tags.push(...samples.map((sample) => ({ keyword: "example", value: sample, span })));
      return;
    }
    const earlier = keywords[outer];
    keywords[outer] = inner.length > 0 && isJsonObject(earlier) ? { ...earlier, ...(value as JsonObject) } : value;
    tags.push({ keyword: outer, value, span });
  }
}

function valueOf(keyword: string, text: string): Json | undefined {
  const line = firstLine(text);
  switch (KEYWORDS.get(keyword)?.value ?? (keyword === "type" ? "text" : "json")) {
    case "flag":
      return line !== "false";
    case "number":
    case "count": {
      // tsoa allows a message after the number.
      const word = line.split(/\s/)[0]!;
      return parseJson(word.replaceAll("_", "")) ?? word;
    }
    case "text":
      if (keyword === "description" || keyword === "title")
        return unquoted(keyword === "title" ? line : text) || undefined;
      return keyword === "pattern" ? (/^"(.*)"$/.test(line) ? unquoted(line) : line) : unquoted(line.split(/\s/)[0]!);
    default: {
      const value = sampleIn(text);
      if (keyword === "required" || keyword === "enum" || keyword === "examples")
        return Array.isArray(value) ? value : undefined;
      // One bare word is a string, as the other generators read it. More is prose or code.
      const isWord =
        /^(example|default|const)$/.test(keyword) &&
        /^[^\s`(){}[\]"';]+$/.test(text) &&
        !/^(undefined|NaN|-?Infinity|-)$/.test(text);
      return value === undefined && isWord ? text : value;
    }
  }
}

function extensionsIn(text: string): JsonObject {
  const value = parseJson(text);
  return Object.fromEntries(Object.entries(isJsonObject(value) ? value : {}).filter(([key]) => key.startsWith("x-")));
}

/** Reads the comments of one declaration. Whatever they hold, the result is usable: a wrong tag is a problem in it. */
export function readDoc(
  comments: readonly { comment: DocComment; spanOf: (extent: Extent) => Span }[],
  on: "type" | "field",
): Doc {
  let current = comments[0]?.spanOf;
  const reader = new DocReader(on, (extent) => current!(extent));
  for (const { comment, spanOf } of comments) {
    current = spanOf;
    reader.read(comment);
  }
  return reader.doc;
}
