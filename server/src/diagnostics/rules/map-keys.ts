import { kebabCase } from "change-case";
import { type KeyPart, entriesOf, keyPartsOf } from "../../emit/lower/keys";
import { keywordOf } from "../../emit/lower/leaves";
import { type Index, type Trail, withoutNotes } from "../../model/node";
import { type ComponentContext, type Finding, type Rule, subjectAt, useNewerTarget, usePairs } from "../finding";
import { isUnread } from "../unread";

interface Keys {
  index: Index;
  parts: KeyPart[];
  /** Such as "The keys of `stock`, of type `Sku`,". */
  subject: string;
  /** It is a `Map`, and not an object. */
  isMap: boolean;
  context: ComponentContext;
}

type Verdict = Omit<Finding, "span" | "trail"> | undefined;

function notString({ index: { reference }, parts, subject, isMap, context }: Keys): Verdict {
  const isSymbol = parts.some(({ leaf: { node } }) => node.kind === "foreign" && node.what === "symbol");
  const outcome = isSymbol
    ? "`JSON.stringify` leaves such entries out."
    : isMap
      ? "The map is published as a list of `[key, value]` pairs."
      : 'In an object they all become text such as "[object Object]".';
  return {
    code: "map-key-not-string",
    severity: "warning",
    message: `${subject} can't be written as strings, which JSON keys must be. ${outcome}`,
    fixes: (tools) => (reference && !isSymbol ? [usePairs(reference, context, tools)] : []),
  };
}

/** Whether a string key can be the same text as one of another type. */
function canCollide(parts: readonly KeyPart[]): boolean {
  const [strings, others] = [
    parts.filter(({ type }) => type === "string"),
    parts.filter(({ type }) => type !== "string"),
  ];
  const admits = (part: KeyPart, key: string): boolean =>
    part.values?.includes(key) ?? (part.type === "string" ? !part.restricted : String(Number(key)) === key);
  const meet = (a: KeyPart, b: KeyPart): boolean =>
    a.values?.some((key) => admits(b, key)) ?? b.values?.some((key) => admits(a, key)) ?? !a.restricted;
  return (
    strings.some((string) => others.some((other) => meet(string, other))) ||
    new Set(others.filter(({ values }) => !values).map(({ type }) => type)).size > 1
  );
}

function coerced({ index: { keySpan, key }, parts, subject }: Keys): Verdict {
  if (parts.every(({ type }) => type === "string")) return undefined;
  const collides = canCollide(parts);
  const outcome = collides ? 'so two keys such as `1` and `"1"` become one' : "so clients have to convert them back";
  const type = collides ? "string" : `\`\${${key.kind === "foreign" ? key.what : key.kind}}\``;
  const isPlain = collides || key.kind === "number" || key.kind === "boolean" || key.kind === "foreign";
  return {
    code: "map-key-coerced",
    severity: collides ? "warning" : "information",
    message: `${subject} become strings in JSON, ${outcome}.`,
    fixes: (tools) =>
      keySpan
        ? [
            {
              title: "Say that the keys are strings",
              effect: "types",
              preferred: true,
              replacements: [{ span: keySpan, text: isPlain ? type : `\`\${${tools.text(keySpan)}}\`` }],
            },
          ]
        : [],
  };
}

function lost({ parts, subject, context }: Keys): Verdict {
  if (
    context.dialect.can.keyTypes ||
    parts.length === 0 ||
    !parts.every(({ restricted }) => restricted) ||
    parts.every(({ values }) => values)
  )
    return undefined;
  return {
    code: "map-key-lost",
    severity: "warning",
    message: `${subject} are published as plain strings, because ${context.dialect.title} can't restrict keys. Validators and generated clients accept any key.`,
    fixes: () => [useNewerTarget(context)],
  };
}

function opaque({ index, parts, subject, context }: Keys): Verdict {
  const [part, ...others] = parts;
  if (
    !part ||
    others.length > 0 ||
    part.restricted ||
    part.leaf.node.kind !== "string" ||
    keywordOf(part.leaf, "examples")
  )
    return undefined;
  const key = withoutNotes(index.key);
  if (key.kind !== "ref" && !part.leaf.node.branded) return undefined;
  const declaration = key.kind === "ref" ? context.lookup(key.identity)?.nameInfo.span : undefined;
  const sample = `${kebabCase(index.keyText).replace(/-(id|key)$/, "")}-1`;
  return {
    code: "map-key-opaque",
    severity: "information",
    message: `${subject} are published as plain strings, so clients can't tell what they look like. Give the key's type a \`@format\`, a \`@pattern\` or an \`@example\`.`,
    related: declaration && [{ span: declaration, message: "The key's type" }],
    fixes: (tools) => [
      {
        title: `Add an example to ${index.keyText}`,
        effect: "shared",
        preferred: true,
        replacements: [
          declaration && tools.annotate(declaration, { kind: "keyword", keyword: "example", value: sample }),
        ],
      },
      context.dialect.can.keyTypes && {
        title: `Say that ${index.keyText} is a UUID`,
        effect: "shared",
        replacements: [
          declaration && tools.annotate(declaration, { kind: "keyword", keyword: "format", value: "uuid" }),
        ],
      },
    ],
  };
}

function check(index: Index, trail: Trail, context: ComponentContext): Finding[] {
  if (isUnread(context, index.key)) return [];
  const parts = keyPartsOf(context, index.key);
  const subject = `The keys of ${subjectAt(trail, context)}, of type ${index.keyText.includes("`") ? index.keyText : `\`${index.keyText}\``},`;
  const keys = { index, parts, subject, isMap: trail.node.kind === "map", context };
  const verdicts = parts.some(({ type }) => type === "none")
    ? [notString(keys)]
    : [coerced(keys), lost(keys), opaque(keys)];
  return verdicts.flatMap((verdict) => (verdict ? [{ ...verdict, span: index.span, trail }] : []));
}

/** The four `map-key-…` diagnostics, which all follow from what a key type is made of. */
export const mapKeys: Rule = {
  codes: ["map-key-not-string", "map-key-coerced", "map-key-lost", "map-key-opaque"],
  visits: ["object", "map"],
  check(trail, context) {
    const entries = entriesOf(trail.node);
    if (entries.length === 0) return undefined;
    return entries
      .filter(({ key }) => key.kind !== "string" || key.pattern || key.format || key.branded)
      .flatMap((index) => check(index, trail, context));
  },
};
