/**
 * What a tag's text is read as. `word` is its first word, `line` its first line and `text` all of it. `sample` is JSON or
 * one bare word, and `list` a JSON array. `own` has a grammar of its own.
 */
export type TagValue =
  "flag" | "number" | "count" | "word" | "line" | "text" | "pattern" | "json" | "sample" | "list" | "own";

export interface TagInfo {
  on: "type" | "field" | "both";
  value: TagValue;
  /** One sentence of Markdown, for completion and hover. */
  summary: string;
  /** A typical value. */
  sample?: string;
  /** The JSON type that a constraint acts on. */
  constrains?: "string" | "number" | "array" | "object";
  /** A keyword that doesn't constrain: it is `about` the named thing, or gives a `sample` of its values. */
  role?: "about" | "sample";
  /** No other tool has a tag of this name, so it is a mistake wherever it does nothing. */
  onlyOurs?: true;
  /** An everyday word. A tag that is spelt nearly like it is more likely another tool's than a slip. */
  everyday?: true;
  /** Its text may hold an `@`, so only a tag that we know ends it within a line. */
  freeText?: true;
  /** JSDoc has the tag too, with prose, code or nothing after it. Text that can't be read is then no mistake. */
  mayBeProse?: true;
}

export const CASES = ["camel", "pascal", "snake", "kebab", "constant"] as const;
export const SUM_ENCODINGS = ["tagged", "single-field", "two-element"] as const;
export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "QUERY"] as const;
export const JSON_TYPES = ["string", "number", "integer", "boolean", "object", "array", "null"] as const;

/** Formats that make a number a bounded integer. */
export const INTEGER_FORMATS: ReadonlyMap<string, readonly [minimum: number, maximum: number]> = new Map(
  [8, 16, 32, 64].flatMap((bits): [string, [number, number]][] => [
    [`int${bits}`, [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1]],
    [`uint${bits}`, [0, 2 ** bits - 1]],
  ]),
);

/** Offered in completion; any other format is passed on as written. */
export const FORMATS: readonly string[] = [
  ..."date-time date time duration email hostname ipv4 ipv6 uri uri-reference uuid regex json-pointer".split(" "),
  ..."byte binary password float double".split(" "),
  ...INTEGER_FORMATS.keys(),
];

function tag(on: TagInfo["on"], value: TagValue, summary: string, sample?: string): TagInfo {
  return { on, value, summary, sample };
}

function constraint(constrains: TagInfo["constrains"], value: TagValue, summary: string, sample?: string): TagInfo {
  return { on: "both", value, summary, sample, constrains };
}

/** Tags that direct Schemascope. */
const DIRECTIVE_TAGS = {
  schema: tag("type", "own", "Makes this type a root of the document."),
  schemaName: {
    ...tag("type", "own", "The component's name. On a generic, `{T}` stands for an argument's name.", "Name"),
    onlyOurs: true,
  },
  schemaIgnore: tag("both", "own", "Silences the diagnostics with these codes here.", "map-key-opaque"),
  fieldLabel: { ...tag("field", "own", "This field's label in JSON. It wins over any rule.", "label"), onlyOurs: true },
  fieldLabels: {
    ...tag("type", "own", "A rule for labels: `drop`, `stripPrefix` and `case`, in that order.", "case=snake"),
    onlyOurs: true,
  },
  tagValues: {
    ...tag("type", "own", "A rule for enum and tag values: `drop`, `stripPrefix` and `case`.", "case=snake"),
    onlyOurs: true,
  },
  tuple: tag("type", "flag", "Encodes the fields by position, as an array."),
  unwrap: { ...tag("type", "flag", "Encodes a record with one field as that field."), onlyOurs: true },
  sumEncoding: {
    ...tag("type", "own", "How a union's members are told apart in JSON.", "single-field"),
    onlyOurs: true,
  },
  discriminator: tag("both", "own", "The field that tells a union's members apart.", "kind"),
  inheritDoc: {
    ...tag("both", "own", "Takes the comment of the field that this overrides, or of the type that it extends."),
    everyday: true,
  },
  remarks: { ...tag("both", "own", "Further paragraphs of the description."), everyday: true, freeText: true },
  inline: tag("both", "flag", "Writes the schema in place, with no component."),
  closed: tag("both", "flag", "Rejects fields that the type doesn't declare."),
  hidden: tag("both", "flag", "Leaves this out of the schema."),
  ignore: tag("both", "flag", "The same as `@hidden`."),
  nullable: tag("both", "flag", "Also accepts `null`."),
  asType: tag("both", "own", "Replaces the schema by a JSON type.", "integer"),
  operation: {
    ...tag("type", "own", "Describes an operation by fields such as `path`, `query`, `body` and `responses`.", "GET /"),
    everyday: true,
  },
  tags: tag("type", "own", "The operation's tags.", "users"),
  summary: {
    ...tag("type", "own", "The operation's summary. The default is the comment's first line."),
    everyday: true,
    freeText: true,
  },
  operationId: {
    ...tag("type", "own", "The operation's id. The default is the type's name in camel case."),
    everyday: true,
  },
  security: {
    ...tag("type", "own", "A security scheme that the operation accepts, then its scopes. `none` opts out.", "token"),
    everyday: true,
  },
  mediaType: {
    ...tag("field", "own", "The media type of an operation's `body`, or of one of its responses.", "text/csv"),
    onlyOurs: true,
  },
} satisfies Record<string, TagInfo>;

/** Tags that become the JSON Schema keyword of the same name. */
const KEYWORD_TAGS = {
  title: { ...tag("both", "line", "A short title."), role: "about", freeText: true, mayBeProse: true },
  description: {
    ...tag("both", "text", "Replaces the comment's text as the description."),
    role: "about",
    everyday: true,
    freeText: true,
    mayBeProse: true,
  },
  markdownDescription: {
    ...tag("both", "text", "A description in Markdown, which JSON editors show in place of the plain one."),
    role: "about",
    freeText: true,
    mayBeProse: true,
  },
  deprecationMessage: {
    ...tag("both", "text", "The warning that JSON editors show where this is used."),
    role: "about",
    freeText: true,
    mayBeProse: true,
  },
  deprecated: { ...tag("both", "flag", "Tells clients to stop using this."), role: "about", everyday: true },
  default: {
    ...tag("both", "sample", "The value that is assumed when none is given."),
    role: "sample",
    everyday: true,
    freeText: true,
    mayBeProse: true,
  },
  example: {
    ...tag("both", "sample", "A value to show in the docs. It may be repeated."),
    role: "sample",
    everyday: true,
    freeText: true,
    mayBeProse: true,
  },
  examples: {
    ...tag("both", "list", "A list of values to show in the docs.", "[]"),
    role: "sample",
    everyday: true,
    freeText: true,
    mayBeProse: true,
  },
  readOnly: { ...tag("both", "flag", "Only the server sends this."), role: "about", everyday: true },
  writeOnly: { ...tag("both", "flag", "Only the client sends this."), role: "about" },
  const: { ...tag("both", "sample", "The only value allowed."), freeText: true, mayBeProse: true },
  enum: { ...tag("both", "list", "The values allowed.", "[]"), freeText: true, mayBeProse: true },
  format: tag("both", "word", "A format such as `uuid`. `int8` to `uint64` give a bounded integer.", "uuid"),
  pattern: {
    ...constraint("string", "pattern", "A regular expression that the string must match.", "^$"),
    freeText: true,
  },
  minLength: constraint("string", "count", "The fewest characters.", "1"),
  maxLength: constraint("string", "count", "The most characters.", "255"),
  contentMediaType: constraint("string", "word", "The media type of the string's content.", "image/png"),
  contentEncoding: constraint("string", "word", "How the string encodes its content.", "base64"),
  minimum: constraint("number", "number", "The least value.", "0"),
  maximum: constraint("number", "number", "The greatest value.", "100"),
  exclusiveMinimum: constraint("number", "number", "Values must be greater than this.", "0"),
  exclusiveMaximum: constraint("number", "number", "Values must be less than this.", "100"),
  multipleOf: constraint("number", "number", "Values must be a multiple of this.", "1"),
  minItems: constraint("array", "count", "The fewest items.", "1"),
  maxItems: constraint("array", "count", "The most items.", "100"),
  uniqueItems: constraint("array", "flag", "No two items may be equal."),
  items: constraint("array", "json", "Keywords for each item, as JSON. Also written `@items.minimum 0`.", "{}"),
  contains: constraint("array", "json", "A schema that at least one item must match.", "{}"),
  minProperties: constraint("object", "count", "The fewest entries.", "1"),
  maxProperties: constraint("object", "count", "The most entries.", "100"),
  propertyNames: constraint("object", "json", "A schema that every key must match.", "{}"),
  additionalProperties: constraint("object", "json", "Whether, or which, undeclared fields are allowed.", "true"),
  required: { ...constraint("object", "list", "Further labels that must be present.", "[]"), mayBeProse: true },
  if: tag("both", "json", "A schema that chooses between `@then` and `@else`.", "{}"),
  then: tag("both", "json", "A schema that applies when `@if` matches.", "{}"),
  else: tag("both", "json", "A schema that applies when `@if` doesn't match.", "{}"),
} satisfies Record<string, TagInfo>;

export type Directive = keyof typeof DIRECTIVE_TAGS;

export const DIRECTIVES: ReadonlyMap<string, TagInfo> = new Map(Object.entries(DIRECTIVE_TAGS));
export const KEYWORDS: ReadonlyMap<string, TagInfo> = new Map(Object.entries(KEYWORD_TAGS));
export const TAGS: ReadonlyMap<string, TagInfo> = new Map([...DIRECTIVES, ...KEYWORDS]);

export function isDirective(name: string): name is Directive {
  return DIRECTIVES.has(name);
}

/** On a list, a tag for strings or numbers can only mean its items. */
export function isForItems(keyword: string): boolean {
  const type = KEYWORDS.get(keyword)?.constrains;
  return keyword === "format" || type === "string" || type === "number";
}

/** Any keyword of JSON Schema that neither describes nor gives a sample is a `constraint`. */
export function roleOf(keyword: string): NonNullable<TagInfo["role"]> | "constraint" {
  return keyword === "$comment" || keyword.startsWith("x-") ? "about" : (KEYWORDS.get(keyword)?.role ?? "constraint");
}
