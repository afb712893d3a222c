// zod's string formats. A pattern says only what zod demands beyond the `format` beside it.
import type { JsonObject } from "../../../model/json";
import { escapePattern } from "../../../model/patterns";
import { schemaPatternOf } from "../../../model/regular-expression";
import { type Value, is, isComposite } from "../../values/value";
import type { Call } from "./call";

const HEX = "[0-9a-fA-F]";
/** Crockford's, which has no I, L, O or U. */
const BASE_32 = "[0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]";
const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const HOURS_AND_MINUTES = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const MONTH_AND_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const DAY = String.raw`(?:\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const ANY_GUID = `^${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}$`;
const HASH_BYTES = new Map(Object.entries({ md5: 16, sha1: 20, sha256: 32, sha384: 48, sha512: 64 }));

/** `undefined` where an option that matters isn't known. */
type Format = (call: Call) => JsonObject | undefined;

function fixed(pattern: string | undefined, format?: string): Format {
  return () => ({ ...(format && { format }), ...(pattern && { pattern }) });
}

function uuid(version: string | undefined): JsonObject {
  const versioned = `${HEX}{8}-${HEX}{4}-${version ?? "[1-8]"}${HEX}{3}-[89abAB]${HEX}{3}-${HEX}{12}`;
  const special = version ? "" : "|0{8}(?:-0{4}){3}-0{12}|f{8}(?:-f{4}){3}-f{12}";
  return { format: "uuid", pattern: `^(?:${versioned}${special})$` };
}

function seconds(precision: Value, mayLack: boolean): string {
  if (precision === -1) return "";
  if (typeof precision === "number") return String.raw`:[0-5]\d${precision > 0 ? String.raw`\.\d{${precision}}` : ""}`;
  return mayLack ? String.raw`(?::[0-5]\d(?:\.\d+)?)?` : String.raw`:[0-5]\d(?:\.\d+)?`;
}

const dateTime: Format = (call): JsonObject | undefined => {
  const [precision, offset, local] = ["precision", "offset", "local"].map((name) => call.option(0, name));
  if ([precision, offset, local].some(isComposite)) return undefined;
  const zone = offset ? `(?:Z|[+-]${call.zod.isV3 ? String.raw`\d\d:?\d\d` : HOURS_AND_MINUTES})` : "Z";
  const zoned = seconds(precision, false) + zone;
  // RFC 3339 needs seconds and a zone, so `format` would refuse these.
  if (local || precision === -1)
    return { pattern: `^${DAY}T${HOURS_AND_MINUTES}${local ? `(?:${zoned}|${seconds(precision, true)})` : zoned}$` };
  // With a fraction that no usual sample has, an example has to come from the pattern alone.
  const start = precision ? `${DAY}T${HOURS_AND_MINUTES}` : String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d`;
  return { format: "date-time", pattern: `^${start}${zoned}$` };
};

const email: Format = (call) => {
  const own = call.option(0, "pattern");
  if (own === undefined)
    return {
      format: "email",
      pattern: String.raw`^(?:[\w'+-]+\.)*[\w'+-]*[\w+-]@(?:[A-Za-z\d][A-Za-z\d-]*\.)+[A-Za-z]{2,}$`,
    };
  const result = is(own, "regexp") && schemaPatternOf(own.source, own.flags);
  return result && "pattern" in result ? { format: "email", pattern: result.pattern } : undefined;
};

const hash: Format = (call) => {
  const bytes = HASH_BYTES.get(call.data(0) as string);
  const encoding = call.option(1, "enc") ?? "hex";
  if (!bytes || isComposite(encoding)) return undefined;
  const length = Math.ceil((bytes * 4) / 3);
  if (encoding === "hex") return { pattern: `^${HEX}{${2 * bytes}}$` };
  if (encoding === "base64url") return { pattern: String.raw`^[\w-]{${length}}$` };
  return { pattern: String.raw`^[A-Za-z\d+/]{${length}}${"=".repeat((4 - (length % 4)) % 4)}$` };
};

const mac: Format = (call) => {
  const delimiter = call.option(0, "delimiter") ?? ":";
  if (typeof delimiter !== "string") return undefined;
  const form = (digit: string): string => `${digit}{2}(?:${escapePattern(delimiter)}${digit}{2}){5}`;
  return { pattern: `^(?:${form("[0-9A-F]")}|${form("[0-9a-f]")})$` };
};

const CIDR_V4 = String.raw`^${OCTET}(?:\.${OCTET}){3}/(?:3[0-2]|[12]?\d)$`;
const CIDR_V6 = String.raw`^[0-9a-fA-F:]+/(?:12[0-8]|1[01]\d|[1-9]?\d)$`;

/** zod 3 takes either version of an address, unless it is told one. */
function byVersion(v4: JsonObject, v6: JsonObject): Format {
  return (call) => {
    const version = call.option(0, "version");
    return version === "v4" ? v4 : version === "v6" ? v6 : { anyOf: [v4, v6] };
  };
}

export const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>(
  Object.entries({
    email,
    hash,
    mac,
    datetime: dateTime,
    url: fixed(undefined, "uri"),
    httpUrl: fixed(undefined, "uri"),
    date: fixed(undefined, "date"),
    hostname: fixed(undefined, "hostname"),
    ipv4: fixed(undefined, "ipv4"),
    ipv6: fixed("^[^.]*$", "ipv6"),
    jwt: fixed(undefined, "jwt"),
    duration: fixed(undefined, "duration"),
    guid: fixed(ANY_GUID, "uuid"),
    uuid(call) {
      const version = call.option(0, "version");
      if (call.zod.isV3) return { format: "uuid", pattern: ANY_GUID };
      return isComposite(version) ? undefined : uuid(typeof version === "string" ? version.slice(1) : undefined);
    },
    uuidv4: () => uuid("4"),
    uuidv6: () => uuid("6"),
    uuidv7: () => uuid("7"),
    time(call) {
      const precision = call.option(0, "precision");
      return isComposite(precision) ? undefined : { pattern: `^${HOURS_AND_MINUTES}${seconds(precision, true)}$` };
    },
    nanoid(call) {
      const length = call.option(0, "length") ?? 21;
      return typeof length === "number" ? { pattern: String.raw`^[\w-]{${length}}$` } : undefined;
    },
    cuid: ({ zod }) => ({ pattern: zod.isV3 ? String.raw`^[cC][^\s-]{8,}$` : String.raw`^[cC][a-z\d]{6,}$` }),
    cuid2: fixed(String.raw`^[a-z\d]+$`),
    ulid: ({ zod }) => ({ pattern: `^${zod.isV3 ? BASE_32 : "[0-7]"}${BASE_32}{25}$` }),
    xid: fixed(String.raw`^[A-Va-v\d]{20}$`),
    ksuid: fixed(String.raw`^[A-Za-z\d]{27}$`),
    hex: fixed(`^${HEX}*$`),
    e164: fixed(String.raw`^\+[1-9]\d{6,14}$`),
    emoji: fixed(String.raw`^(?![#*\d]+$)[\p{Emoji_Component}\p{Extended_Pictographic}]+$`),
    base64: () => ({
      contentEncoding: "base64",
      pattern: String.raw`^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}[A-Za-z\d+/=]=)?$`,
    }),
    base64url: ({ zod }) => ({
      contentEncoding: "base64url",
      pattern: String.raw`^(?:[\w-]{4})*(?:[\w-]{2,3}${zod.isV3 ? "={0,2}" : ""})?$`,
    }),
    cidrv4: fixed(CIDR_V4),
    cidrv6: fixed(CIDR_V6),
    ip: byVersion({ format: "ipv4" }, { format: "ipv6" }),
    cidr: byVersion({ pattern: CIDR_V4 }, { pattern: CIDR_V6 }),
    // These go by a list or a check digit, which no keyword says.
    creditCard: () => undefined,
    iban: () => undefined,
    currencyCode: () => undefined,
  } satisfies Record<string, Format>),
);
