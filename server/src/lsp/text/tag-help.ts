import { CODES } from "../../model/diagnostic";
import { MEDIA_TYPES } from "../../model/media-types";
import { NO_SECURITY, SECURITY_WORD, type SchemeFacts } from "../../model/security";
import {
  CASES,
  FORMATS,
  INTEGER_FORMATS,
  JSON_TYPES,
  METHODS,
  SUM_ENCODINGS,
  TAGS,
  type TagInfo,
} from "../../model/tags";

export interface TagValueHelp {
  value: string;
  /** Backticks set off code. */
  summary?: string;
}

const CASE_SAMPLES: Record<(typeof CASES)[number], string> = {
  camel: "firstName",
  pascal: "FirstName",
  snake: "first_name",
  kebab: "first-name",
  constant: "FIRST_NAME",
};

const ENCODING_SAMPLES: Record<(typeof SUM_ENCODINGS)[number], string> = {
  tagged: '{ "kind": "a", … }',
  "single-field": '{ "a": { … } }',
  "two-element": '["a", { … }]',
};

const RULE_STEPS: TagValueHelp[] = [
  { value: "drop=", summary: "Drops this many characters from the start." },
  { value: "stripPrefix=", summary: "Drops this prefix where a name has it." },
  { value: "case=", summary: "Changes the case of what is left." },
];

/** The tag that `items.format` or `TJS-format` stands for. */
function plainName(tag: string): string {
  return tag.replace(/^(?:TJS-)?(?:items\.)*/, "");
}

export function tagInfo(tag: string): TagInfo | undefined {
  return TAGS.get(plainName(tag));
}

function formatHelp(value: string): TagValueHelp {
  if (!INTEGER_FORMATS.has(value)) return { value };
  const size = `${value.replace(/\D+/, "")} bits`;
  return { value, summary: value.startsWith("u") ? `An unsigned integer of ${size}.` : `A signed integer of ${size}.` };
}

function bare(values: readonly string[]): TagValueHelp[] {
  return values.map((value) => ({ value }));
}

function securityValues(valueBefore: string, schemes: ReadonlyMap<string, SchemeFacts>): TagValueHelp[] {
  const words: string[] = valueBefore.match(SECURITY_WORD) ?? [];
  const [name, ...scopes] = words.slice(words.lastIndexOf("&") + 1);
  if (name !== undefined)
    return bare([...new Set(schemes.get(name)?.scopes)].filter((scope) => !scopes.includes(scope)));
  return [
    ...Array.from(schemes, ([value, { type }]) => ({ value, summary: type && `A scheme of the type \`${type}\`.` })),
    ...(valueBefore === ""
      ? [{ value: NO_SECURITY, summary: "Anyone may call it, whatever the document's `security` says." }]
      : []),
  ];
}

/** The words that may follow a tag and the start of its value. */
export function tagValues(
  tag: string,
  valueBefore: string,
  schemes = (): ReadonlyMap<string, SchemeFacts> => new Map(),
): TagValueHelp[] {
  const name = plainName(tag);
  if (name === "security") return securityValues(valueBefore, schemes());
  if (name === "mediaType") return bare(MEDIA_TYPES.filter((each) => !valueBefore.split(/[\s,]+/).includes(each)));
  if (name === "schemaIgnore") return bare(CODES.filter((code) => !valueBefore.split(/[\s,]+/).includes(code)));
  if (name === "fieldLabels" || name === "tagValues") {
    if (valueBefore.endsWith("case=")) return CASES.map((value) => ({ value, summary: `\`${CASE_SAMPLES[value]}\`` }));
    return /\S$/.test(valueBefore) ? [] : RULE_STEPS.filter(({ value }) => !valueBefore.includes(value));
  }
  if (valueBefore !== "") return [];
  switch (name) {
    case "format":
      return FORMATS.map(formatHelp);
    case "sumEncoding":
      return SUM_ENCODINGS.map((value) => ({ value, summary: `\`${ENCODING_SAMPLES[value]}\`` }));
    case "asType":
      return bare(JSON_TYPES);
    case "operation":
      return bare(METHODS);
    default:
      return [];
  }
}
