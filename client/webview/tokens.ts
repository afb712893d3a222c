import { parseDocument, visit } from "yaml";

/** A longer text is shown without colours: parsing it at every keystroke would make the preview lag. */
const LONGEST_COLOURED = 100_000;

export interface Token {
  text: string;
  kind?: "key" | "string" | "number" | "keyword";
}

/** Splits JSON or YAML (of which JSON is a subset) into pieces that join up to the same text. */
export function tokenize(text: string): Token[] {
  if (text.length > LONGEST_COLOURED) return [{ text }];
  const tokens: Token[] = [];
  let offset = 0;
  visit(parseDocument(text, { uniqueKeys: false }), {
    Scalar(role, { range, value }) {
      if (!range || range[0] < offset) return;
      const [start, end] = range;
      tokens.push({ text: text.slice(offset, start) }, { text: text.slice(start, end), kind: kindOf(role, value) });
      offset = end;
    },
  });
  tokens.push({ text: text.slice(offset) });
  return tokens.filter((token) => token.text !== "");
}

function kindOf(role: unknown, value: unknown): Token["kind"] {
  if (role === "key") return "key";
  if (typeof value === "string") return "string";
  return typeof value === "number" ? "number" : "keyword";
}
