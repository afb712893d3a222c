// The common functions of `Object`, `Array`, strings and the like. Each gives what JavaScript's would, or is unknown.
import { isOneOf } from "../../model/collections";
import { ts } from "../../project/compiler";
import { packageNameOf } from "../../project/manifests";
import type { Evaluator } from "./evaluator";
import { jsonOf } from "./json";
import { spreadInto } from "./literals";
import { MUTATING_METHODS } from "./mutations";
import { areSame, bounded, textOf } from "./operators";
import {
  type LibraryValue,
  type ListValue,
  type ObjectValue,
  type Primitive,
  Stuck,
  type Unknown,
  type Value,
  is,
  isComposite,
  isFromLibrary,
  isGlobalClass,
  isTruthy,
  keysOf,
  listValue,
  nameInLibrary,
  objectValue,
  unknown,
  unknownFrom,
} from "./value";

type Method = (...args: unknown[]) => Primitive | string[];

const names = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const STRING_METHODS = names(`at charAt concat endsWith includes indexOf lastIndexOf replace replaceAll slice split
  startsWith substring toLowerCase toString toUpperCase trim trimEnd trimStart`);
const MATH = names("abs ceil floor max min pow round sqrt trunc");
const CONSTANTS = new Map<string, Primitive>(
  Object.entries({
    undefined,
    NaN,
    Infinity,
    "Math.PI": Math.PI,
    "Number.EPSILON": Number.EPSILON,
    "Number.MAX_SAFE_INTEGER": Number.MAX_SAFE_INTEGER,
    "Number.MIN_SAFE_INTEGER": Number.MIN_SAFE_INTEGER,
    "Number.MAX_VALUE": Number.MAX_VALUE,
    "Number.MIN_VALUE": Number.MIN_VALUE,
    "Number.POSITIVE_INFINITY": Infinity,
    "Number.NEGATIVE_INFINITY": -Infinity,
  }),
);

/** A date with no offset would depend on the machine's time zone. */
const ABSOLUTE_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:?\d\d))?$/;
/** With more than two repetitions, or a repeated group, matching can take any time. */
const MAY_RUN_AWAY = /\)[*+{]|([*+{].*){3}/;
const LONGEST_SEARCHED = 500;

export function globalValue(value: LibraryValue): Value {
  const name = value.path.join(".");
  if (CONSTANTS.has(name)) return CONSTANTS.get(name);
  const [owner, member] = value.path;
  return member === "name" && isGlobalClass({ ...value, path: [owner!] }) ? owner : value;
}

/** Throws unless the function in progress may change the value. */
export function requireOwn(value: Value, at: ts.Node): asserts value is ListValue | ObjectValue {
  if ((!is(value, "list") && !is(value, "object")) || value.frozen) throw new Stuck(unknownFrom(value, at));
}

function entriesOf(value: Value): [string, () => Value][] | undefined {
  if (is(value, "list") && !value.partial) return value.items.map((item, index) => [String(index), () => item]);
  if (!is(value, "object") || value.partial) return undefined;
  return keysOf(value).map((key) => [key, () => value.properties.get(key)!.get()]);
}

function callObject(evaluator: Evaluator, name: string, args: readonly Value[], at: ts.Node): Value {
  const [first, second, third] = args;
  const entries = entriesOf(first);
  if (name === "freeze") return first;
  if (name === "keys" && entries) return listValue(entries.map(([key]) => key));
  if (name === "values" && entries) return listValue(entries.map(([, get]) => get()));
  if (name === "entries" && entries) return listValue(entries.map(([key, get]) => listValue([key, get()])));
  if (name === "fromEntries" && is(first, "list") && !first.partial) {
    const pairs = first.items.map((pair) => (is(pair, "list") && !isComposite(pair.items[0]) ? pair.items : undefined));
    const textOf = (key: Primitive): string => String(key);
    if (!pairs.includes(undefined)) return objectValue(pairs.map((pair) => [textOf(pair![0] as Primitive), pair![1]]));
  }
  if (name === "assign" && is(first, "object")) {
    requireOwn(first, at);
    for (const each of args.slice(1)) spreadInto(first, each, at);
    return first;
  }
  if (name === "defineProperty" && is(first, "class") && second === "name" && first.locals) {
    const given = evaluator.member(third, "value", at);
    first.name = typeof given === "string" ? given : unknownFrom(given, at);
    return first;
  }
  return unknownFrom(first, at);
}

function construct(name: string, [first, second]: readonly Value[], at: ts.Node): Value {
  if (name === "Set" && first === undefined) return { ...listValue([]), isSet: true };
  if (name === "Set" && is(first, "list"))
    return { ...listValue([...new Set(first.items)], first.partial), isSet: true };
  if (name === "Date" && second === undefined && (typeof first === "number" || typeof first === "string")) {
    const time = typeof first === "number" || ABSOLUTE_DATE.test(first) ? new Date(first).getTime() : NaN;
    if (!Number.isNaN(time)) return { kind: "date", time };
  }
  return unknownFrom(first, at);
}

/** Calls, or constructs, a global such as `Object.keys` or `RegExp`. */
export function callGlobal(evaluator: Evaluator, path: readonly string[], given: readonly Value[], at: ts.Node): Value {
  const args = given.map((each) => (path[0] === "Object" || path[0] === "Array" ? evaluator.concrete(each) : each));
  const [owner = "", name] = path;
  const [first, second] = args;
  const primitives = args.some(isComposite) ? undefined : (args as Primitive[]);
  if (owner === "Object" && name) return callObject(evaluator, name, args, at);
  if (owner === "Math" && name && MATH.has(name) && primitives?.every((each) => typeof each === "number"))
    return (Math[name as "max"] as Method)(...primitives) as number;
  if (owner === "RegExp" && !name && (typeof first === "string" || is(first, "regexp")) && !isComposite(second)) {
    const base = typeof first === "string" ? { source: escapeSlashes(first), flags: "" } : first;
    return { kind: "regexp", source: base.source, flags: second === undefined ? base.flags : String(second) };
  }
  if (ts.isNewExpression(at)) return construct(owner, args, at);
  switch (path.join(".")) {
    case "require":
      return typeof first === "string" && packageNameOf(first) ? evaluator.library(first, [], at) : unknown(at);
    case "Array.isArray":
      return isTruthy(first) === undefined ? unknownFrom(first, at) : is(first, "list") && !first.isSet;
    case "Array.from":
      if (!is(first, "list")) break;
      return second ? callOnList(evaluator, first, "map", [second], at) : listValue([...first.items], first.partial);
    case "Boolean":
      return isTruthy(first) ?? unknownFrom(first, at);
    case "String":
      return textOf(first, at);
    case "Number":
      return primitives ? Number(first) : unknownFrom(first, at);
    case "isNaN":
      return primitives ? Number.isNaN(Number(first)) : unknownFrom(first, at);
    case "Number.isNaN":
      return primitives ? Number.isNaN(first) : unknownFrom(first, at);
    case "Number.isInteger":
      return primitives ? Number.isInteger(first) : unknownFrom(first, at);
    case "JSON.stringify": {
      const gaps: Unknown[] = [];
      const json = jsonOf(evaluator, first, at, gaps);
      const indent = typeof args[2] === "number" ? args[2] : undefined;
      return gaps[0] ?? (second ? unknown(at) : JSON.stringify(json, undefined, indent));
    }
  }
  return unknown(at);
}

/** As the `source` of a regular expression has them. */
function escapeSlashes(pattern: string): string {
  return pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\//g, (part) => (part === "/" ? "\\/" : part));
}

function callOnString(text: string, name: string, args: readonly Value[], at: ts.Node): Value {
  const isSafe = (each: Value): boolean =>
    !isComposite(each) || (is(each, "regexp") && !MAY_RUN_AWAY.test(each.source) && text.length <= LONGEST_SEARCHED);
  if (!STRING_METHODS.has(name) || !args.every(isSafe)) return unknownFrom(args.find(isComposite), at);
  try {
    const plain = args.map((each) => (is(each, "regexp") ? new RegExp(each.source, each.flags) : each));
    const result = (text[name as "trim"] as Method).apply(text, plain);
    return Array.isArray(result) ? listValue(result) : result;
  } catch {
    // The user's own code would throw here too.
    return unknown(at);
  }
}

function changeList(list: ListValue, name: string, args: readonly Value[], at: ts.Node): Value {
  requireOwn(list, at);
  if (name === "push") return list.items.push(...args);
  if (name === "unshift") return list.items.unshift(...args);
  if (name === "reverse") list.items.reverse();
  else if (name === "sort" && args.length === 0 && !list.items.some(isComposite)) list.items.sort();
  else throw new Stuck(unknown(at));
  return list;
}

function callOnList(evaluator: Evaluator, list: ListValue, name: string, args: readonly Value[], at: ts.Node): Value {
  if (MUTATING_METHODS.has(name)) return changeList(list, name, args, at);
  const { items, partial } = list;
  const [first, second] = args;
  const mapped = (): Value[] => items.map((item, index) => evaluator.call(first, [item, index], at));
  const flattened = (parts: readonly Value[]): Value => {
    const gaps = parts.map((part) => (is(part, "list") ? part.partial : is(part, "unknown") ? part : undefined));
    const flat = parts.flatMap((part) => (is(part, "list") ? part.items : is(part, "unknown") ? [] : [part]));
    return listValue(flat, partial ?? gaps.find(Boolean));
  };
  if (name === "map") return listValue(mapped(), partial && unknownFrom(partial, at));
  if (name === "flatMap") return flattened(mapped());
  if (name === "flat" && args.length === 0) return flattened(items);
  if (name === "concat") return flattened([listValue(items), ...args.map((each) => evaluator.concrete(each))]);
  if (name === "filter") {
    // What a library returns isn't known, but `.filter(Boolean)` is only ever meant to drop what was left out.
    const dropsEmpty = nameInLibrary(first, "") === "Boolean";
    const verdicts = (dropsEmpty ? items : mapped()).map(
      (each) => (dropsEmpty && isFromLibrary(each)) || isTruthy(each),
    );
    const doubtful = items.filter((_, index) => verdicts[index] === undefined);
    const gap =
      doubtful.length > 0 ? { ...unknownFrom(doubtful[0], at), candidates: [listValue(doubtful)] } : undefined;
    return listValue(
      items.filter((_, index) => verdicts[index]),
      partial ?? gap,
    );
  }
  if (partial) return evaluator.unfollowed(partial, args, at);
  if (name === "forEach") return void mapped();
  if (name === "reduce" && args.length === 2)
    return items.reduce((sum, item, index) => evaluator.call(first, [sum, item, index], at), second);
  if (isOneOf(name, "find", "some", "every", "includes", "has", "indexOf")) {
    const verdicts = isOneOf(name, "find", "some", "every")
      ? mapped().map(isTruthy)
      : items.map((each) => areSame(each, first));
    if (verdicts.includes(undefined)) return unknown(at);
    const index = verdicts.indexOf(true);
    return name === "find"
      ? items[index]
      : name === "indexOf"
        ? index
        : name === "every"
          ? !verdicts.includes(false)
          : index >= 0;
  }
  if (args.some(isComposite)) return evaluator.unfollowed(list, args, at);
  if (name === "slice") return listValue(items.slice(...(args as number[])));
  if (name === "at") return items.at(first as number);
  if (items.some(isComposite)) return unknownFrom(items.find(isComposite), at);
  if (name === "join") return (items as Primitive[]).join(first as string | undefined);
  if (name === "toSorted") return listValue(items.toSorted());
  return name === "toString" ? textOf(list, at) : unknown(at);
}

/** Whether `callMethod` is what calls this value's methods. */
export function hasStandardMethods(value: Value): boolean {
  return (
    typeof value === "string" ||
    typeof value === "number" ||
    is(value, "list") ||
    is(value, "date") ||
    is(value, "regexp")
  );
}

export function callMethod(
  evaluator: Evaluator,
  owner: Value,
  name: string,
  args: readonly Value[],
  at: ts.Node,
): Value {
  if (typeof owner === "string") return bounded(callOnString(owner, name, args, at), at);
  if (is(owner, "list")) return bounded(callOnList(evaluator, owner, name, args, at), at);
  if (is(owner, "date")) {
    if (name === "getTime") return owner.time;
    return isOneOf(name, "toISOString", "toJSON") ? new Date(owner.time).toISOString() : unknown(at);
  }
  return name === "toString" && args.length === 0 ? textOf(owner, at) : unknown(at);
}
