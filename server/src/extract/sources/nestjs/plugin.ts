// What the compiler plugin adds to a field, from its type, its initializer, its validators and its comment.
import { isOneOf } from "../../../model/collections";
import type { Json, JsonObject } from "../../../model/json";
import { ts } from "../../../project/compiler";
import { objectFlagsOf } from "../../../project/internals";
import { hasModifier } from "../../../project/syntax";
import { plainNameOf, typeNodeOf } from "../../compiler/declarations";
import { withoutWrappers } from "../../values/mutations";
import { type Locals, type Value, unknown } from "../../values/value";
import { commentOf, exampleIn } from "./comments";
import { type DeclaredType, checkedTypeOf, declaredTypeOf, innermost, typeOfDeclaration } from "./declared-type";
import type { Decorator, Decorators } from "./decorators";
import { classType } from "./design-type";
import { type NestType, type Options, mergeOptions, optionValue, optionsFrom, textType } from "./options";
import type { Nest, PluginOptions } from "./settings";

export const VALIDATOR = "class-validator";
export const TRANSFORMER = "class-transformer";

/** The keyword that each validator gives, and its value where that isn't the validator's argument. */
const VALIDATORS: [name: string, keyword: string, value?: Json][] = [
  ["Min", "minimum"],
  ["Max", "maximum"],
  ["MinLength", "minLength"],
  ["MaxLength", "maxLength"],
  ["ArrayNotEmpty", "minItems", 1],
  ["IsPositive", "minimum", 1],
  ["IsNegative", "maximum", -1],
  ["ArrayUnique", "uniqueItems", true],
  ["IsBase64", "format", "base64"],
  ["IsCreditCard", "format", "credit-card"],
  ["IsCurrency", "format", "currency"],
  ["IsEmail", "format", "email"],
  ["IsJSON", "format", "json"],
  ["IsUrl", "format", "uri"],
  ["IsUUID", "format", "uuid"],
  ["IsMobilePhone", "format", "mobile-phone"],
  ["IsAscii", "pattern", "^[\\x00-\\x7F]+$"],
  ["IsHexColor", "pattern", "^#?([0-9A-F]{3}|[0-9A-F]{4}|[0-9A-F]{6}|[0-9A-F]{8})$"],
  ["IsHexadecimal", "pattern", "^(0x|0h)?[0-9A-F]+$"],
  ["ArrayMinSize", "minItems"],
  ["ArrayMaxSize", "maxItems"],
  ["IsDivisibleBy", "multipleOf"],
  ["Contains", "pattern"],
  ["Length", "minLength"],
];

const OBJECT: NestType = { kind: "constructor", name: "object" };

/** What a promise or an observable holds, which the plugin publishes in its place. */
export function awaitedType({ cx }: Nest, type: ts.Type): ts.Type | undefined {
  const isWrapper = isOneOf((type.symbol as ts.Symbol | undefined)?.name, "Promise", "Observable");
  return isWrapper && objectFlagsOf(type) & ts.ObjectFlags.Reference
    ? cx.checker.getTypeArguments(type as ts.TypeReference)[0]
    : undefined;
}

/** The constructor that the plugin writes for a type. `undefined` where it writes none. */
export function pluginTypeOf(nest: Nest, declared: DeclaredType, at: ts.Node): NestType | undefined {
  if (declared.kind === "enum" && !(declared.nullable && nest.strictNulls)) {
    if (declared.isPart) return OBJECT;
    // Beside `undefined`, it takes the type of the last member.
    const isString = declared.optional && nest.strictNulls && typeof declared.values.at(-1) === "string";
    return isString ? { kind: "constructor", name: "string" } : undefined;
  }
  if (declared.nullable && nest.strictNulls && declared.kind !== "nothing") return OBJECT;
  if (declared.type.isIntersection()) return OBJECT;
  const awaited = awaitedType(nest, declared.type);
  if (awaited) return pluginTypeOf(nest, declaredTypeOf(nest, awaited), at);
  switch (declared.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "date":
      return { kind: "constructor", name: declared.kind };
    case "array": {
      const items = pluginTypeOf(nest, declared.items, at);
      return items && { kind: "list", items };
    }
    case "literals":
      return declared.values.length > 1
        ? OBJECT
        : typeof declared.values[0] === "string"
          ? { kind: "constructor", name: "string" }
          : undefined;
    case "class":
      return declared.hasArguments ? undefined : classType(nest, declared.declaration, at);
    case "object":
      return declared.name === "interface" || declared.name === "alias" ? OBJECT : undefined;
    case "record":
    case "other":
      return declared.type.aliasSymbol || objectFlagsOf(declared.type) & ts.ObjectFlags.Interface ? OBJECT : undefined;
    case "any":
    case "union":
      return OBJECT;
    case "unresolved":
      return { kind: "unread", cause: unknown(at) };
    default:
      return undefined;
  }
}

function valueSchemaOf(value: DeclaredType, strictNulls: boolean): Json {
  if (strictNulls && (value.nullable || value.optional)) return true;
  if (isOneOf(value.kind, "string", "number", "boolean")) return { type: value.kind };
  if (value.kind === "bigint") return { type: "number" };
  if (value.kind === "array") return { type: "array", items: valueSchemaOf(value.items, strictNulls) };
  return value.kind === "record" && !value.isMap
    ? { type: "object", additionalProperties: valueSchemaOf(value.value, strictNulls) }
    : true;
}

function fieldsOfLiteral(nest: Nest, plugin: PluginOptions, { members }: ts.TypeLiteralNode): NestType {
  const fields = members.flatMap((member): [string, Options][] => {
    const name = plainNameOf(member);
    return name === undefined ? [] : [[name, typeOptions(nest, plugin, member)]];
  });
  return { kind: "fields", fields };
}

function optionsForType(nest: Nest, plugin: PluginOptions, node: ts.TypeNode): Options {
  const { has } = nest;
  const lazily = (result: NestType | undefined): Options => optionsFrom({}, result && { kind: "thunk", result });
  const declared = declaredTypeOf(nest, checkedTypeOf(nest, node));
  const isRecord = has.records && declared.kind === "record" && !declared.isMap;
  if (has.literalLists && ts.isArrayTypeNode(node) && ts.isTypeLiteralNode(node.elementType))
    return lazily({ kind: "list", items: fieldsOfLiteral(nest, plugin, node.elementType) });
  if (ts.isTypeLiteralNode(node) && !isRecord) return lazily(fieldsOfLiteral(nest, plugin, node));
  if (ts.isUnionTypeNode(node)) {
    const isNull = (each: ts.TypeNode): boolean =>
      ts.isLiteralTypeNode(each) && each.literal.kind === ts.SyntaxKind.NullKeyword;
    const [one, ...others] = node.types.filter(
      (each) => !isNull(each) && !(has.optionalUnions && each.kind === ts.SyntaxKind.UndefinedKeyword),
    );
    if (one && others.length === 0) {
      const { kind } = innermost(declaredTypeOf(nest, checkedTypeOf(nest, one))).items;
      const isEnum = (kind === "enum" && has.nullableEnums) || (kind === "literals" && has.literalUnions);
      return mergeOptions(
        isEnum ? undefined : optionsForType(nest, plugin, one),
        optionsFrom(node.types.some(isNull) ? { nullable: true } : {}),
      );
    }
  }
  const isNullable = !!declared.nullable && nest.strictNulls;
  if (declared.kind === "literals" && has.literalUnions) return optionsFrom(isNullable ? { nullable: true } : {});
  if (isRecord && !isNullable)
    return optionsFrom({ additionalProperties: valueSchemaOf(declared.value, nest.strictNulls) }, textType("object"));
  return lazily(pluginTypeOf(nest, declared, node));
}

function enumOptions(nest: Nest, plugin: PluginOptions, declared: DeclaredType): Options | undefined {
  const { has } = nest;
  const items = declared.kind === "array" ? declared.items : declared;
  const flag: JsonObject = items === declared ? {} : { isArray: true };
  if (items.kind === "literals" && has.literalUnions) return optionsFrom({ enum: items.values, ...flag });
  if (items.kind !== "enum" || (items.isPart && items.values.length > 1)) return undefined;
  // The plugin names the enum in its code, and the compiler leaves a `const enum` out of that.
  const { preserveConstEnums, isolatedModules, verbatimModuleSyntax } = nest.cx.program.ownOptions;
  const isKept = preserveConstEnums || isolatedModules || verbatimModuleSyntax;
  if (!isKept && hasModifier(items.declaration, ts.ModifierFlags.Const)) return undefined;
  const name: JsonObject = plugin.autoFillEnumName && !items.isPart ? { enumName: items.declaration.name.text } : {};
  return { ...optionsFrom({ enum: items.values, ...flag, ...name }), enumeration: { declaration: items.declaration } };
}

/** Older plugins look past `null` or `undefined` but not both, and the oldest not past `null` to a list. */
function hidesEnum({ has, strictNulls }: Nest, declared: DeclaredType, hasQuestionMark: boolean): boolean {
  if (has.optionalUnions || !strictNulls || !declared.nullable) return false;
  if (has.nullableEnums) return declared.kind === "enum" && !!declared.optional;
  return declared.kind === "array" || (declared.kind === "enum" && (hasQuestionMark || !!declared.optional));
}

function typeOptions(nest: Nest, plugin: PluginOptions, declaration: ts.NamedDeclaration): Options {
  const node = typeNodeOf(declaration);
  const declared = typeOfDeclaration(nest, declaration);
  const hasQuestionMark = !!(declaration as ts.PropertyDeclaration).questionToken;
  return mergeOptions(
    optionsFrom({ required: !hasQuestionMark }),
    node ? optionsForType(nest, plugin, node) : optionsFrom({}, { kind: "thunk", result: OBJECT }),
    hidesEnum(nest, declared, hasQuestionMark) ? undefined : enumOptions(nest, plugin, declared),
  );
}

function commentOptions(nest: Nest, plugin: PluginOptions, declaration: ts.NamedDeclaration): JsonObject {
  const comment = commentOf(declaration);
  const examples = comment
    .tagged("example")
    .flatMap((text) => exampleIn(text, typeOfDeclaration(nest, declaration).kind === "string"));
  return {
    ...(comment.summary && { [plugin.dtoKeyOfComment]: comment.summary }),
    ...(examples.length === 1 ? { example: examples[0]! } : examples.length > 1 ? { examples } : {}),
    ...(comment.tagged("deprecated").length > 0 && { deprecated: true }),
  };
}

function validatorOptions(nest: Nest, { all }: Decorators): Options {
  const options = optionsFrom({});
  const find = (name: string): Decorator | undefined => all.findLast((each) => each.isDirect && each.name === name);
  const set = (keyword: string, value: Value, at: ts.Node): void => {
    const json = optionValue(nest, keyword, value, at, options.gaps);
    if (json !== undefined) options.json[keyword] = json;
  };
  const [isIn, length, matches] = [find("IsIn"), find("Length"), find("Matches")];
  if (isIn) set("enum", isIn.args[0], isIn.node);
  if (isIn && nest.has.listsOfChoices && nest.evaluator.member(isIn.args[1], "each", isIn.node) === true)
    options.json.isArray = true;
  for (const [name, keyword, value] of VALIDATORS) {
    const found = find(name);
    if (found && value !== undefined) options.json[keyword] = value;
    else if (found) set(keyword, found.args[0], found.node);
  }
  if (length) set("maxLength", length.args[1], length.node);
  // The plugin takes the text of the argument, and doesn't follow a constant.
  const pattern =
    matches && (withoutWrappers((matches.node as ts.Decorator).expression) as ts.CallExpression).arguments[0];
  if (pattern && ts.isRegularExpressionLiteral(pattern) && nest.has.optionalQueries)
    options.json.pattern = pattern.text.slice(1, pattern.text.lastIndexOf("/"));
  else if (pattern && (ts.isStringLiteral(pattern) || ts.isRegularExpressionLiteral(pattern)))
    options.json.pattern = pattern.text;
  return options;
}

/** `undefined` for a field that the plugin passes over. */
export function pluginOptionsOf(
  nest: Nest,
  plugin: PluginOptions,
  declaration: ts.PropertyDeclaration | ts.ParameterDeclaration,
  decorators: Decorators,
  locals: Locals | undefined,
): Options | undefined {
  const { classTransformerShim: shim } = plugin;
  const isMarked = (name: string, other: string): boolean =>
    decorators.all.some((each) => each.isDirect && (each.name === name || (!!shim && each.name === other)));
  if (isMarked("ApiHideProperty", "Exclude") || (shim === "exclusive" && !isMarked("ApiProperty", "Expose")))
    return undefined;
  const own = optionsFrom(plugin.introspectComments ? commentOptions(nest, plugin, declaration) : {});
  const { initializer } = declaration;
  if (initializer && !plugin.skipDefaultValues) {
    const value = optionValue(nest, "default", nest.evaluator.evaluate(initializer, locals), initializer, own.gaps);
    if (value !== undefined) own.json.default = value;
  }
  const validators =
    plugin.classValidatorShim && ts.isPropertyDeclaration(declaration) ? validatorOptions(nest, decorators) : undefined;
  return mergeOptions(typeOptions(nest, plugin, declaration), own, validators);
}
