// Reports where a class's published fields differ from their types, validators and serializer.
import type { Annotation, SourceFix } from "../../../model/annotation";
import { isOneOf } from "../../../model/collections";
import type { JsonObject } from "../../../model/json";
import { ts } from "../../../project/compiler";
import { typeNodeOf } from "../../compiler/declarations";
import { isUnseen } from "../../types/members";
import type { ClassField } from "./class-fields";
import { type DeclaredType, typeOfDeclaration } from "./declared-type";
import { decoratorsNamed } from "./decorators";
import { designTypeOf } from "./design-type";
import { type OptionCode, optionsForDeclared } from "./fitting-options";
import { type Constructor, type Options, isConstructor, readOptions, without } from "./options";
import { TRANSFORMER, VALIDATOR } from "./plugin";
import type { PublishedProperty } from "./property-schema";
import { type Nest, SWAGGER } from "./settings";
import type { Site } from "./site";
import { acceptsNull, kindBetrayal } from "./type-checks";

function has({ decorators }: ClassField, library: string, ...names: string[]): boolean {
  return decoratorsNamed(decorators, library, ...names).length > 0;
}

function isValidated({ decorators }: ClassField): boolean {
  return decorators.all.some(({ library }) => library === VALIDATOR);
}

/** The options of `@Expose` or `@Exclude`, unless they limit it to one direction or to some groups. */
function transformerOptions(nest: Nest, field: ClassField, name: string): JsonObject | undefined {
  const [found] = decoratorsNamed(field.decorators, TRANSFORMER, name);
  const options = found && readOptions(nest, found.args[0], found.node);
  return options?.gaps.length === 0 && Object.keys(without(options.json, "name")).length === 0
    ? options.json
    : undefined;
}

function mayBeLeftOut(field: ClassField, type: DeclaredType): boolean {
  return (
    !!field.isPartial ||
    !!type.optional ||
    !!(field.declaration as ts.PropertyDeclaration).questionToken ||
    has(field, VALIDATOR, "IsOptional")
  );
}

/** A fix that sets options of the field's decorator, and registers the classes that those refer to. */
function fixWith(site: Site, title: string, options: OptionCode, models: readonly string[] = []): SourceFix {
  const holder = ts.findAncestor(site.declaration, ts.isClassLike)!;
  const changes: SourceFix["changes"] = [
    { span: site.span, annotation: { kind: "options", decorator: "ApiProperty", options } },
  ];
  if (models.length > 0) {
    const annotation: Annotation = {
      kind: "decorator",
      decorator: "ApiExtraModels",
      args: [...new Set(models)].join(", "),
    };
    changes.push({ span: site.nest.cx.spanOf(holder.name ?? holder), annotation });
  }
  return { title, preferred: true, changes };
}

/** The fix that publishes a field which has no decorator. `undefined` where no options can say its type. */
export function publishingFix(site: Site, field: ClassField): SourceFix | undefined {
  const { nest, declaration } = site;
  const type = typeOfDeclaration(nest, declaration);
  const found = ts.isPropertyDeclaration(declaration) ? optionsForDeclared(nest, type, declaration) : undefined;
  if (!found) return undefined;
  const isRecorded =
    isOneOf(type.kind, "string", "number", "boolean", "date") &&
    isConstructor(designTypeOf(nest, typeNodeOf(declaration)), type.kind as Constructor);
  const name = transformerOptions(nest, field, "Expose")?.name;
  const options = {
    ...(typeof name === "string" && { name: JSON.stringify(name) }),
    ...(isRecorded ? {} : found.options),
    ...(type.nullable && { nullable: "true" }),
    ...(mayBeLeftOut(field, type) && { required: "false" }),
  };
  return fixWith(site, `Add @ApiProperty to ${declaration.name!.getText()}`, options, found.models);
}

/** Whether its author means it to be in the JSON, for all that the class itself tells. */
export function isMeantToBePublished(field: ClassField): boolean {
  const { declaration, hidden, decorators } = field;
  const isData = declaration && !ts.isAccessor(declaration) && !isUnseen(declaration);
  return (
    !!isData &&
    !hidden &&
    !has(field, SWAGGER, "ApiHideProperty") &&
    !has(field, TRANSFORMER, "Exclude") &&
    decorators.unread.length === 0
  );
}

export function checkUnpublished(site: Site, key: string, field: ClassField): void {
  const isExposed = has(field, TRANSFORMER, "Expose");
  if (!isMeantToBePublished(field) || !(isExposed || isValidated(field))) return;
  const message = `\`${key}\` is ${isExposed ? "exposed" : "validated"}, but has no \`@ApiProperty\`. NestJS leaves it out of the document, so clients don't know of it.`;
  site.report("field-unpublished", "warning", message, [publishingFix(site, field)]);
}

export function checkPublished(
  site: Site,
  key: string,
  field: ClassField,
  options: Options,
  { name, required, schema }: PublishedProperty,
): void {
  const { nest, declaration } = site;
  if (options.json.name === "") {
    const message = `\`name\` is empty, so NestJS ignores it and publishes \`${key}\`.`;
    site.report("label-empty", "error", message, [fixWith(site, `Keep the name ${key}`, { name: null })]);
  }
  if (transformerOptions(nest, field, "Exclude")) {
    const hide: SourceFix = {
      title: `Leave ${key} out of the document`,
      preferred: true,
      changes: [{ span: site.span, annotation: { kind: "hidden" } }],
    };
    const message = `\`${key}\` is published, but \`@Exclude()\` keeps it out of the JSON. Clients expect a field that they never get.`;
    return site.report("decorator-mismatch", "warning", message, [(nest.has.hiddenFields || !field.stored) && hide]);
  }
  const type = typeOfDeclaration(nest, declaration);
  const isTyped = ["type", "enum", "oneOf", "anyOf", "allOf"].some((option) => field.explicit.has(option));
  const isTransformed = has(field, TRANSFORMER, "Transform");
  const isNarrowed = has(field, VALIDATOR, "IsIn", "IsEnum", "Equals", "IsNotIn");
  const betrayal = kindBetrayal(site, type, schema, { isTyped, isTransformed, isNarrowed });
  // What the options say of the items, such as `"integer"` or the name of an enum, is worth keeping.
  const lacksOnlyArray =
    betrayal?.code === "decorator-mismatch" &&
    (options.type?.kind === "text" || field.explicit.has("enum")) &&
    isTyped &&
    schema.type !== "array" &&
    !kindBetrayal(site, type, { type: "array", items: schema }, { isTyped: false, isTransformed, isNarrowed });
  const fitting: ReturnType<typeof optionsForDeclared> = lacksOnlyArray
    ? { options: { isArray: "true" }, models: [] }
    : betrayal && optionsForDeclared(nest, type, declaration);
  // A named enum has to stay one.
  const retyping = fitting && { ...fitting.options, ...(fitting.options.enum === null && { enumName: null }) };
  if (betrayal && betrayal.code !== "decorator-mismatch") {
    const kept = required ? {} : { required: "false" };
    const fix =
      retyping &&
      fixWith(site, `Say the type of ${key}`, field.stored ? retyping : { ...retyping, ...kept }, fitting.models);
    site.report(betrayal.code, "warning", `\`${key}\` ${betrayal.text}.`, [fix]);
  }
  const exposed = transformerOptions(nest, field, "Expose")?.name;
  const isDemanded =
    !required &&
    isValidated(field) &&
    !mayBeLeftOut(field, type) &&
    !(declaration as ts.PropertyDeclaration).initializer &&
    !has(field, VALIDATOR, "ValidateIf", "Allow", "IsEmpty") &&
    field.decorators.all.every(({ isDirect }) => isDirect) &&
    field.decorators.all.length === (ts.getDecorators(declaration as ts.HasDecorators)?.length ?? 0);
  const mismatches: [holds: boolean, text: string, options: OptionCode | undefined][] = [
    [betrayal?.code === "decorator-mismatch", betrayal?.text ?? "", retyping],
    [
      !!type.nullable && type.kind !== "nothing" && !acceptsNull(schema),
      "may be `null`, but isn't published as nullable, so clients fail on a null",
      { nullable: "true" },
    ],
    [
      required && mayBeLeftOut(field, type),
      "may be left out, but is published as required, so clients always send and expect it",
      { required: "false" },
    ],
    [isDemanded, "is published as optional, but its validators refuse a request without it", { required: "true" }],
    [
      typeof exposed === "string" && exposed !== name,
      `is published as \`${name}\`, but \`@Expose\` calls it \`${exposed as string}\` in the JSON`,
      { name: JSON.stringify(exposed) },
    ],
  ];
  const found = mismatches.filter(([holds]) => holds);
  if (found.length === 0) return;
  const message = found.map(([, text], index) => `${index === 0 ? `\`${key}\`` : "It"} ${text}.`).join(" ");
  const mended = Object.assign({}, ...found.map(([, , each]) => each)) as OptionCode;
  const fix =
    found.every(([, , each]) => each) &&
    fixWith(site, `Mend the options of ${key}`, mended, betrayal?.code === "decorator-mismatch" ? fitting?.models : []);
  site.report("decorator-mismatch", "warning", message, [fix]);
}
