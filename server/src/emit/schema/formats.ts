import { fullFormats } from "ajv-formats/dist/formats.js";
import { INTEGER_FORMATS } from "../../model/tags";

type TextTest = RegExp | ((text: string) => boolean);

/** Where ajv-formats is wrong for us: it takes any text with one base64 line as `byte`, and no local host as `url`. */
const OWN_TESTS = new Map<string, TextTest>([
  ["byte", (text) => text.length % 4 === 0 && /^[a-z0-9+/]*={0,2}$/i.test(text)],
  ["url", (text) => matchesFormat("uri", text)],
]);

function textTestOf(format: string): TextTest | undefined {
  if (!Object.hasOwn(fullFormats, format)) return undefined;
  const known = fullFormats[format as keyof typeof fullFormats];
  if (known instanceof RegExp || typeof known === "function") return known;
  return typeof known === "object" && known.type !== "number" ? (known.validate as TextTest) : undefined;
}

/** A format says nothing of values of another type, and an unknown one allows all. */
export function matchesFormat(format: string, value: string | number): boolean {
  if (typeof value === "number") {
    const bounds = INTEGER_FORMATS.get(format);
    return !bounds || (Number.isInteger(value) && value >= bounds[0] && value <= bounds[1]);
  }
  const test = OWN_TESTS.get(format) ?? textTestOf(format);
  return test instanceof RegExp ? test.test(value) : (test?.(value) ?? true);
}

/** Whether Ajv's usual set of formats has it. */
export function isWellKnownFormat(format: string): boolean {
  return Object.hasOwn(fullFormats, format);
}
