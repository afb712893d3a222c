// The options that a class has stored for each field once its decorators, its bases and the plugin have had their say.
import { isOneOf } from "../../../model/collections";
import type { JsonObject } from "../../../model/json";
import { LIMITS } from "../../../model/limits";
import { ts } from "../../../project/compiler";
import { packageNameOf } from "../../../project/manifests";
import { hasModifier } from "../../../project/syntax";
import { isLibraryNode, plainNameOf, typeNodeOf } from "../../compiler/declarations";
import { jsonOf } from "../../values/json";
import {
  type ClassValue,
  type LibraryCall,
  type Unknown,
  type Value,
  is,
  isFromLibrary,
  nameInLibrary,
  unknown,
  unknownFrom,
} from "../../values/value";
import { type Decorator, type Decorators, decoratorsNamed, decoratorsOf, lineageOf } from "./decorators";
import { describedByHand } from "./describing-code";
import { designTypeOf, globalClass } from "./design-type";
import {
  type NestType,
  type Options,
  asPropertyOptions,
  isConstructor,
  mergeOptions,
  objectIn,
  only,
  optionsFrom,
  readOptions,
  without,
} from "./options";
import { VALIDATOR, pluginOptionsOf } from "./plugin";
import { COMMON, type Nest, SWAGGER, dependsOnGenerator, pluginFor } from "./settings";

export interface ClassField {
  declaration?: ts.NamedDeclaration;
  decorators: Decorators;
  /** From decorators, and which of them were written out. */
  stored?: Options;
  explicit: ReadonlySet<string>;
  /** From the plugin: of the class itself, then of each base that declares the field. */
  fromPlugin: readonly Options[];
  /** What the compiler records because of any decorator, where the plugin gives no type. */
  recordedType?: NestType;
  hidden?: boolean;
  /** A mapped type has made it optional. */
  isPartial?: boolean;
}

export interface ClassFields {
  fields: Map<string, ClassField>;
  /** What may bring further fields. */
  unread: Unknown[];
  /** A mapped type of `@nestjs/mapped-types` among its bases, which hides their fields from the generator. */
  blindMapping?: ts.Node;
}

export const PROPERTY_DECORATORS = ["ApiProperty", "ApiPropertyOptional", "ApiResponseProperty"];
const MAPPED_TYPES = ["PartialType", "DeepPartialType", "PickType", "OmitType", "IntersectionType"] as const;

const NO_FIELD: ClassField = { decorators: { all: [], unread: [] }, explicit: new Set(), fromPlugin: [] };

export function mappedTypeOf(value: Value, library = SWAGGER): (typeof MAPPED_TYPES)[number] | undefined {
  return is(value, "call") ? MAPPED_TYPES.find((name) => name === nameInLibrary(value.callee, library)) : undefined;
}

function decoratorOptions(nest: Nest, { name, args, node }: Decorator): Options {
  const given = readOptions(nest, args[0], node);
  if (name === "ApiPropertyOptional") return mergeOptions(given, optionsFrom({ required: false }));
  return name === "ApiResponseProperty" ? mergeOptions(optionsFrom({ readOnly: true }), given) : given;
}

function withOneEnum(nest: Nest, winner: Options, merged: Options): Options {
  const { json } = merged;
  const isOfItems = (options: JsonObject): boolean => "enum" in objectIn(options.items);
  if (!nest.has.oneEnum) return merged;
  if (!Array.isArray(winner.json.enum))
    return isOfItems(winner.json) ? { ...merged, json: without(json, "enum") } : merged;
  if (json.isArray) return asPropertyOptions(nest, merged);
  return isOfItems(json) && json.items !== winner.json.items ? { ...merged, json: without(json, "items") } : merged;
}

/** Whether a subclass's own type replaces the one that it inherits. */
function replacesType({ has }: Nest, { type, json }: Options, own: NestType | undefined): boolean {
  if (!has.ownOptions) return has.mergedOptions && !!own;
  const isBasic = (each: NestType | undefined): boolean =>
    isConstructor(each, "string", "number", "boolean", "object", "array");
  return !!own && !json.isArray && type?.kind !== "text" && (!isBasic(own) || isBasic(type));
}

function decorate(
  nest: Nest,
  field: ClassField,
  given: Options,
  ownType: () => NestType | undefined,
  isInherited: boolean,
): ClassField {
  let options = asPropertyOptions(nest, given);
  const explicit = new Set([...field.explicit, ...Object.keys(options.json), ...(options.type ? ["type"] : [])]);
  let { stored } = field;
  if (!options.type && (!stored || (isInherited && replacesType(nest, stored, ownType()))))
    options = { ...options, type: ownType() };
  if (stored && isInherited && nest.has.ownOptions) stored = { ...stored, json: without(stored.json, "required") };
  return { ...field, explicit, stored: stored ? withOneEnum(nest, options, mergeOptions(stored, options)) : options };
}

function membersOfClass(node: ts.ClassLikeDeclaration): ts.NamedDeclaration[] {
  return node.members
    .flatMap((member): ts.NamedDeclaration[] =>
      ts.isConstructorDeclaration(member)
        ? member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
        : [member],
    )
    .filter(
      (member) =>
        !(ts.isMethodDeclaration(member) && !ts.getDecorators(member)) && !hasModifier(member, ts.ModifierFlags.Static),
    );
}

function addMember(nest: Nest, owner: ClassValue, declaration: ts.NamedDeclaration, inherited: ClassField): ClassField {
  const decorators = decoratorsOf(nest, declaration, owner);
  const plugin = ts.isClassDeclaration(owner.node) ? pluginFor(nest, declaration, "models") : undefined;
  const isRead =
    ts.isPropertyDeclaration(declaration) || (ts.isParameter(declaration) && !!plugin?.parameterProperties);
  const own = plugin && isRead ? pluginOptionsOf(nest, plugin, declaration, decorators, owner.locals) : undefined;
  const marks = ts.isParameter(declaration) ? [] : decoratorsNamed(decorators, SWAGGER, ...PROPERTY_DECORATORS);
  const isHidden = nest.has.hiddenFields && decoratorsNamed(decorators, SWAGGER, "ApiHideProperty").length > 0;
  let field: ClassField = {
    ...inherited,
    declaration,
    decorators: decorators.all.length + decorators.unread.length > 0 ? decorators : inherited.decorators,
    fromPlugin: own ? [own, ...inherited.fromPlugin] : inherited.fromPlugin,
    hidden: isHidden || (inherited.hidden && marks.length === 0 && !own),
    isPartial: false,
  };
  if (own && !own.type && ts.isPropertyDeclaration(declaration) && ts.getDecorators(declaration))
    field.recordedType = designTypeOf(nest, declaration.type);
  if (own && marks.length === 0 && inherited.stored && nest.has.ownOptions) {
    const kept = [...inherited.explicit].filter((option) => option !== "isArray");
    field.stored = { ...inherited.stored, type: undefined, json: only(inherited.stored.json, ...kept) };
  }
  const ownType = (): NestType | undefined =>
    ts.isMethodDeclaration(declaration)
      ? globalClass("Function", declaration.name)
      : (own?.type ?? designTypeOf(nest, typeNodeOf(declaration)));
  marks.forEach((mark, index) => (field = decorate(nest, field, decoratorOptions(nest, mark), ownType, index === 0)));
  return field;
}

function ofClass(nest: Nest, start: ClassValue, depth: number): ClassFields {
  const { classes, root } = lineageOf(nest, start);
  const found: ClassFields =
    root === undefined
      ? { fields: new Map<string, ClassField>(), unread: [] }
      : classFieldsOf(nest, root, start.node, depth + 1);
  for (const owner of classes.toReversed()) {
    if (isLibraryNode(owner.node)) continue;
    found.unread.push(...describedByHand(nest, owner.node));
    for (const declaration of membersOfClass(owner.node)) {
      const name = plainNameOf(declaration);
      const isSecondAccessor = ts.isSetAccessor(declaration) && !ts.getDecorators(declaration);
      if (name === undefined || isSecondAccessor) continue;
      const field = addMember(nest, owner, declaration, found.fields.get(name) ?? NO_FIELD);
      if (field.stored || !ts.isMethodDeclaration(declaration)) found.fields.set(name, field);
    }
  }
  return found;
}

/** The options that the generator writes a field from. `undefined` if it doesn't publish the field. */
export function publishedOptions(nest: Nest, field: ClassField): Options | undefined {
  const { stored, fromPlugin, recordedType, hidden } = field;
  if (hidden) return undefined;
  return fromPlugin.reduce<Options | undefined>((existing, each) => {
    const added = asPropertyOptions(nest, each);
    if (existing) return withOneEnum(nest, existing, mergeOptions(added, existing));
    return added.type || !recordedType ? added : { ...added, type: recordedType };
  }, stored);
}

/** A mapped type decorates its own class anew, with the options of the class that it maps. */
function copyField(nest: Nest, field: ClassField, before: ClassField | undefined, change: JsonObject): ClassField {
  const changed = (options: Options): Options => mergeOptions(options, optionsFrom(change));
  const copy: ClassField = {
    ...field,
    stored: field.stored && before?.stored,
    // It is copied along with the field's validators.
    recordedType: field.decorators.all.some(({ library }) => library === VALIDATOR) ? field.recordedType : undefined,
    fromPlugin: field.fromPlugin.slice(0, 1).map(changed),
    isPartial: field.isPartial || change.required === false,
  };
  const { stored } = field;
  if (!stored) return { ...copy, stored: nest.has.ownOptions ? undefined : before?.stored };
  const options = changed(stored.type ? stored : mergeOptions(field.fromPlugin[0], stored));
  const explicit = new Set([...field.explicit, ...Object.keys(change)]);
  // The copied type passes for a written one.
  if (!nest.has.explicitOptions) explicit.add("type");
  return { ...decorate(nest, copy, options, () => undefined, false), explicit };
}

function ofMappedType(
  nest: Nest,
  { args, node }: LibraryCall,
  name: (typeof MAPPED_TYPES)[number],
  depth: number,
): ClassFields {
  const found: ClassFields = { fields: new Map(), unread: [] };
  const keys = isOneOf(name, "PickType", "OmitType") ? jsonOf(nest.evaluator, args[1], node, found.unread) : [];
  // The deeper levels would be classes of their own.
  if (name === "DeepPartialType") found.unread.push(unknown(node));
  for (const part of name === "IntersectionType" ? args : args.slice(0, 1)) {
    const inner = classFieldsOf(nest, part, node, depth + 1);
    found.unread.push(...inner.unread);
    found.blindMapping ??= inner.blindMapping;
    for (const [key, field] of inner.fields) {
      const isListed = Array.isArray(keys) && keys.map(String).includes(key);
      if (Array.isArray(keys) && isListed !== (name === "PickType")) continue;
      const change: JsonObject = isOneOf(name, "PartialType", "DeepPartialType") ? { required: false } : {};
      found.fields.set(key, copyField(nest, field, found.fields.get(key), change));
    }
  }
  return found;
}

/** Of a class, or of whatever else one may extend. */
export function classFieldsOf(nest: Nest, value: Value, at: ts.Node, depth = 0): ClassFields {
  const none: ClassFields = { fields: new Map(), unread: [] };
  if (depth > LIMITS.evaluation.depth) return { ...none, unread: [unknown(at)] };
  if (is(value, "class")) return ofClass(nest, value, depth);
  const mapped = mappedTypeOf(value);
  if (is(value, "call") && mapped) return ofMappedType(nest, value, mapped, depth);
  if (is(value, "call") && mappedTypeOf(value, "@nestjs/mapped-types")) return { ...none, blindMapping: value.node };
  if (is(value, "library") && !mayBeDecorated(nest, value.module)) return none;
  return { ...none, unread: [unknownFrom(value, isFromLibrary(value) ? value.node : at)] };
}

/** Whether a library's classes may have decorators for the generator, which its declarations wouldn't show. */
export function mayBeDecorated(nest: Nest, module: string): boolean {
  const name = packageNameOf(module);
  if (name === undefined || isOneOf(name, COMMON, "typeorm", "mongoose", "sequelize", "sequelize-typescript"))
    return false;
  return dependsOnGenerator(nest, name) ?? true;
}
