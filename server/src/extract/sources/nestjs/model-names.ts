// The names that classes are published under.
import { isOneOf } from "../../../model/collections";
import { ts } from "../../../project/compiler";
import { isLibraryNode } from "../../compiler/declarations";
import { targetOf } from "../../types/resolve";
import { jsonOf } from "../../values/json";
import { classValue } from "../../values/names";
import { type Unknown, type Value, is, unknown, unknownFrom } from "../../values/value";
import { classFieldsOf, mappedTypeOf, publishedOptions } from "./class-fields";
import { decoratorsNamed, decoratorsOf } from "./decorators";
import { type Options, optionsFrom, readOptions } from "./options";
import { type Nest, SWAGGER } from "./settings";
import { zodDtoOf } from "./zod-dto";

const OLD_NAMES = {
  PartialType: "PartialTypeClass",
  DeepPartialType: "DeepPartialTypeClass",
  PickType: "PickTypeClass",
  OmitType: "OmitTypeClass",
};

/** The options of the class's own `@ApiSchema`, which isn't inherited. */
export function schemaOptionsOf(nest: Nest, value: Value): Options {
  const own = is(value, "class") && !isLibraryNode(value.node) ? decoratorsOf(nest, value.node, value) : undefined;
  const last = own && decoratorsNamed(own, SWAGGER, "ApiSchema").at(-1);
  return last ? readOptions(nest, last.args[0], last.node) : optionsFrom({});
}

/** What the `name` of a class says. */
export function classNameOf(nest: Nest, value: Value, at: ts.Node): string | Unknown {
  if (is(value, "class")) {
    nest.cx.readText(value.node);
    if (isLibraryNode(value.node)) return value.name;
    const name = decoratorsOf(nest, value.node, value).className ?? nest.evaluator.member(value, "name", at);
    return typeof name === "string" ? name : unknownFrom(name, at);
  }
  if (is(value, "library")) return value.path.at(-1) ?? unknown(at);
  const mapped = mappedTypeOf(value);
  if (!mapped || !is(value, "call")) return unknownFrom(value, is(value, "call") ? value.node : at);
  if (mapped !== "IntersectionType" && !nest.has.mappedNames) return OLD_NAMES[mapped];
  const names = (mapped === "IntersectionType" ? value.args : value.args.slice(0, 1)).map((each) =>
    classNameOf(nest, each, at),
  );
  const gaps = names.filter((name) => typeof name !== "string");
  const keys = isOneOf(mapped, "PickType", "OmitType") ? jsonOf(nest.evaluator, value.args[1], at, gaps) : [];
  const { fields } = classFieldsOf(nest, value.args[0], at);
  const words = [keys]
    .flat()
    .map(String)
    .filter((key) => fields.has(key) && publishedOptions(nest, fields.get(key)!));
  const suffixes = words.map((key) => key.replace(/[^\w$]/g, "_").replace(/^./, (letter) => letter.toUpperCase()));
  return gaps[0] ?? [mapped.slice(0, -"Type".length), ...(names as string[]), ...suffixes].join("");
}

export function publishedNameOf(nest: Nest, value: Value, at: ts.Node): string | Unknown {
  const dto = zodDtoOf(nest, value);
  if (dto?.name !== undefined && (dto.id !== undefined || dto.side === "output")) return dto.name;
  const { json, gaps } = schemaOptionsOf(nest, value);
  const gap = gaps.find(({ option }) => option === undefined || option === "name");
  return typeof json.name === "string" ? json.name : (gap?.cause ?? classNameOf(nest, value, at));
}

/** A class that a library declares, where the library is installed. Any other value is returned as it is. */
export function withLibraryClass({ cx }: Nest, value: Value): Value {
  if (!is(value, "library") || value.module === "") return value;
  const declaration = targetOf(cx, cx.checker.getSymbolAtLocation(value.node), ts.SymbolFlags.Value)?.valueDeclaration;
  return declaration && ts.isClassDeclaration(declaration) ? classValue(declaration, undefined) : unknown(value.node);
}
