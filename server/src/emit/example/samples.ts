// Plausible values for fields with well-known names.
import { snakeCase } from "change-case";
import { seededRandom } from "./pattern";

/** Gives a different value for each variant, as far as there are any. */
type Sample<T> = (variant: number) => T;

function oneOf(...texts: string[]): Sample<string> {
  return (variant) => texts[variant] ?? `${texts[0]}${variant + 1}`;
}

function hex(variant: number, length: number): string {
  const random = seededRandom(variant + 1);
  return Array.from({ length }, () => random(0, 15).toString(16)).join("");
}

const uuid: Sample<string> = (n) => hex(n, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, "$1-$2-4$3-a$4-");
const dateTime: Sample<string> = (n) => new Date(Date.UTC(2024, 0, 15 + n, 9, 30, n)).toISOString().replace(".000", "");
const date: Sample<string> = (n) => dateTime(n).slice(0, 10);
const time: Sample<string> = (n) => dateTime(n).slice(11);
const user = oneOf("ada", "alan", "grace");
const email: Sample<string> = (n) => `${user(n)}@example.com`;
const path: Sample<string> = (n) => `/items/${n + 1}`;
const url: Sample<string> = (n) => `https://example.com${n ? path(n) : ""}`;
const host: Sample<string> = (n) => (n ? `host${n}.example.com` : "example.com");
const ipv4: Sample<string> = (n) => `192.0.${2 + (n >> 8)}.${(n + 1) % 256}`;
const password = oneOf("correct-horse-battery");
const person = oneOf("Ada Lovelace", "Alan Turing", "Grace Hopper");

const BY_FORMAT: ReadonlyMap<string, Sample<string>> = new Map(
  Object.entries<Sample<string>>({
    "date-time": dateTime,
    "iso-date-time": dateTime,
    date,
    time,
    "iso-time": time,
    duration: (n) => `P${n + 1}D`,
    email,
    "idn-email": email,
    hostname: host,
    "idn-hostname": host,
    ipv4,
    ipv6: (n) => `2001:db8::${(n + 1).toString(16)}`,
    uri: url,
    url,
    iri: url,
    "uri-reference": path,
    "iri-reference": path,
    "uri-template": (n) => `${url(n)}/{id}`,
    uuid,
    regex: (n) => `^[a-z]{${n + 1},}$`,
    "json-pointer": path,
    "json-pointer-uri-fragment": (n) => `#${path(n)}`,
    "relative-json-pointer": (n) => `${n}/name`,
    byte: (n) => btoa(`example${n || ""}`),
    password,
    int64: (n) => String(n + 1),
    uint64: (n) => String(n + 1),
  }),
);

/** The shortest that a format allows, for a tight `maxLength`, and room to grow, for a high `minLength`. */
const STRETCHED: ReadonlyMap<string, (filler: string) => string> = new Map(
  Object.entries<(filler: string) => string>({
    email: (filler) => `${filler}@b.co`,
    hostname: (filler) => filler.replace(/(.{40}).(?=.)/g, "$1."),
    uri: (filler) => `a:${filler}`,
    url: (filler) => `a:${filler}`,
    byte: (filler) => filler.padEnd(Math.ceil(filler.length / 4) * 4, "A"),
  }),
);

/** Each is tried on the last words of a name in snake case. The first that matches wins. */
function byEnding<T>(samples: Record<string, Sample<T>>): [RegExp, Sample<T>][] {
  return Object.entries(samples).map(([words, sample]) => [new RegExp(`(^|_)(${words})(e?s)?$`), sample]);
}

const TEXT_BY_NAME = byEnding<string>({
  "e_?mail(_address)?": email,
  "url|uri|href|link|website|homepage|avatar": url,
  "uuid|guid": uuid,
  "ip(_address)?": ipv4,
  "host(_?name)?|domain": host,
  "at|timestamp|time|created|updated|modified": dateTime,
  "date|birthday|date_of_birth": date,
  "(first|given)_?name": oneOf("Ada", "Alan", "Grace"),
  "(last|family|sur)_?name": oneOf("Lovelace", "Turing", "Hopper"),
  "user_?name|login|handle|nickname": user,
  "(full|display|(user|person|customer|author|owner|member|contact|employee)s?(_s)?)_name|author|recipient": person,
  "file(_?name)?": oneOf("report.pdf", "photo.png"),
  "password|secret": password,
  "phone(_number)?|mobile": (n) => `+1202555${String(100 + n).padStart(4, "0")}`,
  "street|address|line_?1": (n) => `${n + 12} Main Street`,
  "city|town": oneOf("London", "Paris"),
  "country(_code)?": oneOf("GB", "FR", "US"),
  "zip(_code)?|post(al)?_?code": (n) => String(10001 + n),
  "currency(_code)?": oneOf("USD", "EUR", "GBP"),
  "locale|language|lang": oneOf("en", "fr", "de"),
  "time_?zone": oneOf("Europe/London", "America/New_York"),
  "colou?r": (n) => `#${hex(n, 6)}`,
  "(mime|content|media)_type": oneOf("application/json", "text/plain"),
  version: (n) => `1.${n}.0`,
  path,
  "sha|hash|token|cursor|etag": (n) => hex(n, 16),
  id: (n) => hex(n, 8),
  "description|summary|message|comment|note|text|body": oneOf("Some text.", "Some more text."),
  "name|title|label": oneOf("Example", "Another example"),
});

const NUMBER_BY_NAME = byEnding<number>({
  age: (n) => 36 + n,
  year: (n) => 2024 + n,
  port: (n) => 8080 + n,
  "lat|latitude": (n) => 51.5 + n,
  "lon|lng|longitude": (n) => n - 0.12,
  "price|amount|total|cost|balance": (n) => 25 + n,
  cent: (n) => 2500 + n,
  "percent|percentage": (n) => 50 + n,
  "limit|page_size|per_page": (n) => 20 + n,
  "width|height|size": (n) => 100 + n,
  "status(_code)?": (n) => 200 + n,
  "offset|index": (n) => n,
  "at|timestamp|created|updated": (n) => Date.parse(dateTime(n)) / 1000,
});

function byName<T>(table: [RegExp, Sample<T>][], names: readonly string[], variant: number): T[] {
  return names.flatMap((name) => table.find(([ending]) => ending.test(snakeCase(name)))?.[1](variant) ?? []);
}

export function textsOfFormat(format: string, variant: number): string[] {
  const sample = BY_FORMAT.get(format);
  return sample ? [sample(variant)] : [];
}

/** A text of the format with about `length` characters, where its length can vary. */
export function stretchedText(format: string, length: number, variant: number): string | undefined {
  const stretch = STRETCHED.get(format);
  return stretch?.(`a${variant || ""}`.padEnd(length - stretch("").length, "a"));
}

/** What fields or types with these names usually hold. */
export function textsForNames(names: readonly string[], variant: number): string[] {
  return byName(TEXT_BY_NAME, names, variant);
}

export function numbersForNames(names: readonly string[], variant: number): number[] {
  return byName(NUMBER_BY_NAME, names, variant);
}
