import type { Route } from "../../../model/component";
import { CODES, type Code } from "../../../model/diagnostic";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import { keywordProblem } from "../../../model/keywords";
import type { TaggedNameRule } from "../../../model/name-rule";
import { didYouMean, nearest } from "../../../model/nearest";
import type { TagProblem } from "../../../model/node";
import {
  CASES,
  DIRECTIVES,
  type Directive,
  JSON_TYPES,
  KEYWORDS,
  METHODS,
  SUM_ENCODINGS,
  TAGS,
  isDirective,
} from "../../../model/tags";
import { type Extent, type Span, abbreviate, listOf } from "../../../model/text";
import type { Annotations } from "../annotations";
import { leadingMediaTypes, mediaTypesIn, schemesIn, tagNamesIn } from "./operation-tags";
import { type DocComment, PEER_PREFIX, type Tag, readable } from "./parse";
import { patternIn } from "./pattern-text";
import { extensionsIn, firstLine, tagValueOf, textDefaultIn, unquoted } from "./tag-values";

/** The other generators' spellings, as ours. */
const SYNONYMS: Record<string, [name: string, text?: string][]> = {
  defaultValue: [["default"]],
  inheritdoc: [["inheritDoc"]],
  isInt: [["format", "int32"]],
  isLong: [["format", "int64"]],
  isFloat: [["format", "float"]],
  isDouble: [["format", "double"]],
  isDate: [["format", "date"]],
  isDateTime: [["format", "date-time"]],
};

/** Other tools' tags that are one letter away from one of ours. */
const NO_SLIPS = new Set(["returns", "defaults", "require", "requires", "requireds", "descriptor", "category"]);

/** The peers take a schema from elsewhere by these. */
const UNFOLLOWED = new Set(["ref", "$ref"]);

class DocReader {
  constructor(
    private readonly annotations: Annotations,
    /** The tags that belong to `@operation`, which may stand before it or in another comment. */
    private readonly operation: Partial<Route>,
    private readonly on: "type" | "field",
    private readonly spanOf: (extent: Extent) => Span,
  ) {}

  read({ description, tags }: DocComment): void {
    if (description) this.annotations.notes.keywords.description = description;
    for (const tag of tags) {
      const name = tag.name.replace(PEER_PREFIX, "");
      const spellings = Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name]! : [[name]];
      for (const [own, text = tag.text] of spellings) this.tag(own, { ...tag, text });
    }
    const { keywords } = this.annotations.notes;
    const remarks = tags.filter(({ name, text }) => name === "remarks" && text).map(({ text }) => readable(text));
    if (remarks.length > 0)
      keywords.description = [keywords.description as string | undefined, ...remarks].filter(Boolean).join("\n\n");
    if (this.annotations.route) Object.assign(this.annotations.route, this.operation);
  }

  private fail(tag: Tag, message: string, more: Partial<TagProblem> = {}): undefined {
    (this.annotations.notes.problems ??= []).push({ message, span: this.spanOf(tag), ...more });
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
      if (info.onlyOurs) {
        this.fail(tag, `\`@${name}\` belongs on a ${info.on}, and does nothing on a ${this.on}.`);
      }
    } else if (isDirective(name)) this.directive(name, tag);
    else if (KEYWORDS.has(name.split(".")[0]!)) this.keyword(name, tag);
    else this.foreign(name, tag);
  }

  private foreign(name: string, tag: Tag): void {
    const word = firstLine(tag.text);
    if (name === "internal" && this.on === "type") this.annotations.inline = true;
    // In JSDoc, `@type {…}` is the type itself.
    else if (name === "type" && (tag.name !== name || JSON_TYPES.some((type) => type === word)))
      this.directive("asType", tag);
    else if (name === "comment" || name === "$comment") this.annotations.notes.keywords.$comment = tag.text;
    else if (name === "extension") Object.assign(this.annotations.notes.keywords, extensionsIn(tag.text));
    else if (UNFOLLOWED.has(name) && word) {
      this.fail(tag, `\`@${name}\` isn't supported. Give this type a schema under \`overrides\` in schemascope.json.`, {
        doubtful: true,
      });
    } else if (name.length >= 7 && !NO_SLIPS.has(name)) {
      const replacement = nearest(name, TAGS.keys(), 1);
      const span = this.spanOf({ start: tag.start + 1, end: tag.start + 1 + tag.name.length });
      if (replacement && !TAGS.get(replacement)!.everyday) {
        this.fail(tag, `\`@${name}\` is ignored.${didYouMean(replacement)}`, { span, replacement, doubtful: true });
      }
    }
  }

  private directive(name: Directive, tag: Tag): void {
    const { annotations } = this;
    const line = firstLine(tag.text);
    const words = line.split(/[\s,]+/).filter(Boolean);
    const word = words[0] ?? "";
    const needs = (what: string): undefined => this.fail(tag, `\`@${name}\` needs ${what}.`);
    switch (name) {
      case "schema":
        annotations.root = true;
        break;
      case "schemaName":
        if (!line) needs("a name");
        else
          annotations.name = {
            text: line,
            span: this.spanOf({ start: tag.textStart, end: tag.textStart + line.length }),
          };
        break;
      case "schemaIgnore": {
        // After the codes may come a reason.
        const codes = words.filter((code, index) => index === 0 || CODES.some((known) => known === code));
        const known = (codes.length > 0 ? codes : [""]).map((code) => this.choose(tag, code, CODES, "The code"));
        annotations.notes.ignored = [
          ...(annotations.notes.ignored ?? []),
          ...known.filter((code): code is Code => !!code),
        ];
        break;
      }
      case "fieldLabel":
        annotations.label = line ? unquoted(line) : needs("a label");
        break;
      case "fieldLabels":
      case "tagValues":
        annotations.encodingTags[name] =
          words.length > 0 ? this.rule(tag, words) : needs("a rule, such as `case=snake`");
        break;
      case "tuple":
      case "unwrap":
        annotations.encodingTags.encoding = { as: name, span: this.spanOf(tag) };
        break;
      case "sumEncoding": {
        const as = this.choose(tag, word, SUM_ENCODINGS, "`@sumEncoding`");
        annotations.encodingTags.sumEncoding = as && { as, span: this.spanOf(tag) };
        break;
      }
      case "discriminator":
        annotations.encodingTags.discriminator = word
          ? { field: unquoted(word), span: this.spanOf(tag) }
          : needs("a field's name");
        break;
      case "inheritDoc":
        annotations.inherits = { from: words.length === 1 && /^[\w$.#]+$/.test(word) ? word : undefined };
        break;
      case "remarks":
        // They follow the description, which a later tag may still give.
        break;
      case "inline":
        annotations.inline = word !== "false";
        break;
      case "hidden":
      case "ignore":
        annotations.hidden = word !== "false";
        break;
      case "closed":
        annotations.encodingTags.closed = word !== "false";
        break;
      case "nullable":
        if (word !== "false") annotations.notes.nullable = true;
        break;
      case "asType":
        annotations.notes.asType = this.choose(tag, unquoted(word), JSON_TYPES, `\`@${tag.name}\``);
        break;
      case "operation":
        if (annotations.isOperation)
          this.fail(tag, "A type describes one operation. Put this `@operation` on an alias of it.");
        else annotations.route = this.route(tag, words);
        annotations.isOperation = true;
        break;
      case "tags":
        this.operation.tags = [...new Set([...(this.operation.tags ?? []), ...tagNamesIn(tag)])];
        break;
      case "summary":
        if (line) this.operation.summary = tag.text;
        break;
      case "operationId":
        this.operation.id = word || needs("an id");
        if (/^\p{L}/u.test(words[1] ?? ""))
          this.fail(tag, `An operation's id is one word, so this one is published as \`${word}\`.`, { doubtful: true });
        break;
      case "security":
        (this.operation.security ??= []).push(schemesIn(tag, this.spanOf));
        break;
      case "mediaType": {
        const names = mediaTypesIn(tag);
        if (names)
          annotations.notes.mediaTypes = {
            names: [...(annotations.notes.mediaTypes?.names ?? []), ...names],
            span: this.spanOf(tag),
          };
        else needs("a media type, such as `text/csv`");
        break;
      }
      default:
        name satisfies never;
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

  private rule(tag: Tag, words: string[]): TaggedNameRule {
    const rule: TaggedNameRule = {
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
    const mediaTypes = keyword === "contentMediaType" ? leadingMediaTypes(tag) : undefined;
    let value = mediaTypes ?? tagValueOf(keyword, tag.text);
    const text = value === undefined && name === "default" ? textDefaultIn(tag.text) : undefined;
    if (text !== undefined) {
      this.annotations.notes.keywords.default = text;
      this.annotations.notes.defaultIsText = true;
    }
    if (value === undefined && KEYWORDS.get(keyword)?.mayBeProse) return;
    if (value === undefined) return this.fail(tag, `\`@${name}\` needs a JSON value.`);
    if (keyword === "pattern") {
      const result = patternIn(value as string);
      if ("problem" in result)
        return this.fail(
          tag,
          `\`@${name}\` needs a regular expression (${result.problem}), not \`${abbreviate(tag.text)}\`.`,
        );
      value = result.pattern;
    }
    for (const key of inner.toReversed()) value = Object.fromEntries<Json>([[key, value]]);
    if (outer === "additionalProperties" && typeof value === "boolean")
      return void (this.annotations.encodingTags.closed = !value);
    const problem = keywordProblem(outer, value);
    if (problem)
      return this.fail(tag, `${problem.replace("`", "`@")}${tag.text && `, not \`${abbreviate(tag.text)}\``}.`);
    const { keywords, tags } = this.annotations.notes;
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

/** Reads the comments of one declaration. Whatever they hold, the result is usable: a wrong tag is a problem in it. */
export function readDoc(
  comments: readonly { comment: DocComment; spanOf: (extent: Extent) => Span }[],
  on: "type" | "field",
): Annotations {
  const annotations: Annotations = { notes: { keywords: {}, tags: [] }, encodingTags: {} };
  const operation: Partial<Route> = {};
  for (const { comment, spanOf } of comments) new DocReader(annotations, operation, on, spanOf).read(comment);
  return annotations;
}
