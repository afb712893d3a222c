// The constants and small functions of NestJS that decorators' arguments use, known without its code.
import { VERBATIM_REF_PREFIX } from "../../../model/node";
import type { ts } from "../../../project/compiler";
import { type LibraryValue, type Unknown, type Value, listValue, nameInLibrary, objectValue } from "../../values/value";
import { COMMON, SWAGGER } from "./settings";

const STATUS_NAMES = `100 CONTINUE SWITCHING_PROTOCOLS PROCESSING EARLYHINTS
  200 OK CREATED ACCEPTED NON_AUTHORITATIVE_INFORMATION NO_CONTENT RESET_CONTENT PARTIAL_CONTENT MULTI_STATUS
  ALREADY_REPORTED 210 CONTENT_DIFFERENT
  300 AMBIGUOUS MOVED_PERMANENTLY FOUND SEE_OTHER NOT_MODIFIED 307 TEMPORARY_REDIRECT PERMANENT_REDIRECT
  400 BAD_REQUEST UNAUTHORIZED PAYMENT_REQUIRED FORBIDDEN NOT_FOUND METHOD_NOT_ALLOWED NOT_ACCEPTABLE
  PROXY_AUTHENTICATION_REQUIRED REQUEST_TIMEOUT CONFLICT GONE LENGTH_REQUIRED PRECONDITION_FAILED PAYLOAD_TOO_LARGE
  URI_TOO_LONG UNSUPPORTED_MEDIA_TYPE REQUESTED_RANGE_NOT_SATISFIABLE EXPECTATION_FAILED I_AM_A_TEAPOT
  421 MISDIRECTED UNPROCESSABLE_ENTITY LOCKED FAILED_DEPENDENCY 428 PRECONDITION_REQUIRED TOO_MANY_REQUESTS
  456 UNRECOVERABLE_ERROR
  500 INTERNAL_SERVER_ERROR NOT_IMPLEMENTED BAD_GATEWAY SERVICE_UNAVAILABLE GATEWAY_TIMEOUT HTTP_VERSION_NOT_SUPPORTED
  507 INSUFFICIENT_STORAGE LOOP_DETECTED`;

/** The names count up from the number before them. */
function numbered(text: string): Map<string, number> {
  const numbers = new Map<string, number>();
  let next = 0;
  for (const word of text.split(/\s+/)) {
    if (Number.isNaN(Number(word))) numbers.set(word, next++);
    else next = Number(word);
  }
  return numbers;
}

export const HTTP_STATUS = numbered(STATUS_NAMES);
export const REQUEST_METHODS = numbered("GET POST PUT DELETE PATCH ALL OPTIONS HEAD SEARCH");
export const VERSIONING_TYPES = numbered("URI HEADER MEDIA_TYPE CUSTOM");

/** A symbol in NestJS, which no version's text can be equal to. */
export const VERSION_NEUTRAL = "\0neutral";

/** The status of each decorator such as `ApiNotFoundResponse`. */
export const RESPONSE_DECORATORS = new Map<string, number | "default">([
  ...Array.from(HTTP_STATUS, ([name, status]): [string, number] => [
    `Api${name.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())}Response`,
    status,
  ]),
  ["ApiDefaultResponse", "default"],
]);

function enumeration(members: ReadonlyMap<string, number>): Value {
  const reverse = Array.from(members, ([name, number]): [string, Value] => [String(number), name]);
  return { ...objectValue([...members, ...reverse]), frozen: true };
}

const CONSTANTS = new Map<string, Value>([
  ["HttpStatus", enumeration(HTTP_STATUS)],
  ["RequestMethod", enumeration(REQUEST_METHODS)],
  ["VersioningType", enumeration(VERSIONING_TYPES)],
  ["VERSION_NEUTRAL", VERSION_NEUTRAL],
]);

/** `nameOf` gives the name that a class is published under. */
export function nestValue(value: LibraryValue, nameOf: (model: Value, at: ts.Node) => string | Unknown): Value {
  const pathOf = (model: Value, at: ts.Node): Value => {
    const name = typeof model === "string" ? model : nameOf(model, at);
    return typeof name === "string" ? VERBATIM_REF_PREFIX + name : name;
  };
  const common = nameInLibrary(value, COMMON);
  if (common === "mixin") return { kind: "modelled", call: ([given]) => given };
  switch (nameInLibrary(value, SWAGGER)) {
    case "getSchemaPath":
      return { kind: "modelled", call: ([model], at) => pathOf(model, at) };
    case "refs":
      return {
        kind: "modelled",
        call: (models, at) => listValue(models.map((each) => objectValue([["$ref", pathOf(each, at)]]))),
      };
    default:
      return common === undefined ? undefined : CONSTANTS.get(common);
  }
}
