// The options, as code, that make NestJS publish what a type says.
import type { Json } from "../../../model/json";
import { ts } from "../../../project/compiler";
import { descend, hasModifier } from "../../../project/syntax";
import { symbolAt } from "../../types/resolve";
import { valueSymbolAt } from "../../values/names";
import { type DeclaredType, innermost } from "./declared-type";
import { enumSchemaOf } from "./options";
import type { Nest } from "./settings";

export type OptionCode = Record<string, string | null>;

const CONSTRUCTOR_CODE = { string: "String", number: "Number", boolean: "Boolean", date: "Date", bigint: "BigInt" };

/** The name by which the code at `at` can use a class or an enum as a value, if it has one. */
export function valueNameOf({ cx }: Nest, declaration: ts.NamedDeclaration, at: ts.Node): string | undefined {
  let found: string | undefined;
  descend(at, (node) => {
    if (
      !ts.isIdentifier(node) ||
      !ts.isTypeReferenceNode(node.parent) ||
      symbolAt(cx, node)?.valueDeclaration !== declaration
    )
      return;
    const imported = valueSymbolAt(cx, node)?.declarations?.[0];
    if (imported && !ts.isTypeOnlyImportDeclaration(imported)) found = node.text;
  });
  return found;
}

/** A class that is declared further down, or is the field's own, isn't there yet when the decorator runs. */
function isDeclaredBefore(declaration: ts.Node, at: ts.Node): boolean {
  return declaration.getSourceFile() !== at.getSourceFile() || declaration.end <= at.pos;
}

/** A schema as an object literal. `models` gets the classes that it refers to, which have to be registered. */
function schemaCode(nest: Nest, type: DeclaredType, at: ts.Node, models: string[]): string | undefined {
  const literal = (...parts: string[]): string =>
    `{ ${[...parts, ...(type.nullable ? ["nullable: true"] : [])].join(", ")} }`;
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
      return literal(`type: "${type.kind}"`);
    case "date":
      return literal('type: "string"', 'format: "date-time"');
    case "enum":
    case "literals":
      return literal(`type: "${enumSchemaOf(type.values).type as string}"`, `enum: ${listCode(type.values)}`);
    case "array": {
      const items = schemaCode(nest, type.items, at, models);
      return items && literal('type: "array"', `items: ${items}`);
    }
    case "class": {
      const isUsable = !type.hasArguments && !type.nullable && isDeclaredBefore(type.declaration, at);
      const name = isUsable ? valueNameOf(nest, type.declaration, at) : undefined;
      if (name) models.push(name);
      return name && `{ $ref: getSchemaPath(${name}) }`;
    }
    case "record": {
      const value = type.value.kind === "any" ? "true" : schemaCode(nest, type.value, at, models);
      return value && literal('type: "object"', `additionalProperties: ${value}`);
    }
    default:
      return undefined;
  }
}

function listCode(values: readonly Json[]): string {
  return `[${values.map((value) => JSON.stringify(value)).join(", ")}]`;
}

/** `undefined` where no options can say the type. `at` is the declaration, whose annotation has the names to use. */
export function optionsForDeclared(
  nest: Nest,
  type: DeclaredType,
  at: ts.Node,
): { options: OptionCode; models: string[] } | undefined {
  const models: string[] = [];
  const { items, depth } = innermost(type);
  const cleared: OptionCode = { type: null, isArray: null, enum: null };
  const result = (options: OptionCode): ReturnType<typeof optionsForDeclared> => ({
    options: { ...cleared, ...options },
    models,
  });
  const listed = (code: string): string => (depth === 1 ? `[${code}]` : code);
  if (depth > 1 || (depth === 1 && (items.nullable || items.kind === "record"))) {
    const inner = type.kind === "array" && schemaCode(nest, type.items, at, models);
    return inner ? result({ type: '"array"', items: inner }) : undefined;
  }
  switch (items.kind) {
    case "string":
    case "number":
    case "boolean":
    case "date":
    case "bigint":
      return result({ type: listed(CONSTRUCTOR_CODE[items.kind]) });
    case "enum":
    case "literals": {
      const name =
        items.kind === "enum" &&
        !items.isPart &&
        !hasModifier(items.declaration, ts.ModifierFlags.Const) &&
        isDeclaredBefore(items.declaration, at) &&
        valueNameOf(nest, items.declaration, at);
      return result({ enum: name || listCode(items.values), isArray: depth === 1 ? "true" : null });
    }
    case "class": {
      const name = items.hasArguments ? undefined : valueNameOf(nest, items.declaration, at);
      return name ? result({ type: `() => ${listed(name)}` }) : undefined;
    }
    case "record": {
      const value = items.value.kind === "any" ? "true" : schemaCode(nest, items.value, at, models);
      return value ? result({ type: '"object"', additionalProperties: value }) : undefined;
    }
    case "union": {
      const members = items.members.map((member) => schemaCode(nest, member, at, models));
      if (members.includes(undefined)) return undefined;
      const anyOf = `[${members.join(", ")}]`;
      return result(depth === 1 ? { type: '"array"', items: `{ anyOf: ${anyOf} }` } : { anyOf });
    }
    case "any":
      return result({ type: listed("Object") });
    default:
      return undefined;
  }
}
