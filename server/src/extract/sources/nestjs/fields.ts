// Reads the fields of a class as NestJS publishes them, each with what is wrong with it.
import type { JsonObject } from "../../../model/json";
import type { Field } from "../../../model/node";
import { ts } from "../../../project/compiler";
import { type ClassField, type ClassFields, publishedOptions } from "./class-fields";
import { innermost, typeOfDeclaration } from "./declared-type";
import { type Options, mergeOptions, only, optionsFrom, withThunkOpened, without } from "./options";
import { pluginTypeOf } from "./plugin";
import type { Nest } from "./settings";
import { Site } from "./site";

/** Where one of these isn't known, neither is the kind of value. */
const STRUCTURAL = [
  "type",
  "enum",
  "isArray",
  "items",
  "oneOf",
  "anyOf",
  "allOf",
  "required",
  "nullable",
  "name",
  "additionalProperties",
  "properties",
];

export interface ReadField {
  key: string;
  site: Site;
  field: ClassField;
  /** Absent for a field that isn't published. */
  options?: Options;
}

/** What stands in for options that aren't known: the field's TypeScript type, as far as options can say it. */
function optionsOfType(nest: Nest, declaration: ts.NamedDeclaration): Options {
  const declared = typeOfDeclaration(nest, declaration);
  const { items, depth } = innermost(declared);
  const isOptional = !!declared.optional || !!(declaration as ts.PropertyDeclaration).questionToken;
  const json: JsonObject = { required: !isOptional, isArray: depth > 0, ...(declared.nullable && { nullable: true }) };
  const type =
    "values" in items
      ? { kind: "values" as const, values: items.values }
      : pluginTypeOf(nest, { ...items, nullable: false }, declaration);
  return optionsFrom(json, type ?? { kind: "constructor", name: "object" });
}

function withFallback(site: Site, field: ClassField, given: Options | undefined): Options | undefined {
  const { nest, declaration } = site;
  const type = given && withThunkOpened(given).type;
  const gaps = [...(given?.gaps ?? []), ...field.decorators.unread.map((cause) => ({ option: undefined, cause }))];
  const isTypeUnread = type?.kind === "unread" && !ts.isTypeNode(type.cause.node);
  for (const { cause } of isTypeUnread ? [...gaps, type] : gaps) site.unread(cause);
  if (field.hidden) return undefined;
  const unknowns = new Set(gaps.map(({ option }) => option));
  const ofType = (): Options => optionsOfType(nest, declaration);
  if (unknowns.has(undefined) || unknowns.has("enum") || isTypeUnread) {
    const known = given && !isTypeUnread && field.explicit.has("type") ? given : given && { ...given, type: undefined };
    return mergeOptions(
      ofType(),
      known && { ...known, json: without(known.json, ...(known.type ? [] : ["isArray", "enumName"])) },
    );
  }
  const lost = STRUCTURAL.filter((option) => unknowns.has(option));
  return given && lost.length > 0 ? mergeOptions(optionsFrom(only(ofType().json, ...lost)), given) : given;
}

export function readFields(nest: Nest, { fields }: ClassFields): ReadField[] {
  const all = Array.from(fields, ([key, field]): ReadField => {
    const site = new Site(nest, field.declaration!);
    return { key, site, field, options: withFallback(site, field, publishedOptions(nest, field)) };
  });
  // The generator lists decorated fields as they are declared, and then the plugin's.
  return [...all.filter(({ field }) => field.stored), ...all.filter(({ field }) => !field.stored)];
}

/** Whether anything that the checks look at is unknown, or the generator stops before it publishes the field. */
export function isInDoubt({ site, field, options }: ReadField): boolean {
  if (site.findings.some(({ code }) => code === "generator-fails")) return true;
  const isStructural = ({ option }: Options["gaps"][number]): boolean =>
    option === undefined || STRUCTURAL.includes(option);
  const onlyRemarks =
    !!options && options.gaps.length > 0 && !options.gaps.some(isStructural) && field.decorators.unread.length === 0;
  return site.hasUnread && !(onlyRemarks && site.findings.length <= options.gaps.length);
}

export function fieldNode({ key, site }: ReadField, json: JsonObject | undefined, required: boolean): Field {
  return { name: key, node: site.node(json), optional: !required, span: site.span, declared: true };
}
