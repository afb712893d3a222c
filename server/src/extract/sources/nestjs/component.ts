// A class, or a named enum, as a component.
import type { Annotation } from "../../../model/annotation";
import { groupBy } from "../../../model/collections";
import type { Component, Extraction } from "../../../model/component";
import type { FrameworkNaming, NameInfo } from "../../../model/name-info";
import type { Identity } from "../../../model/identity";
import type { JsonObject } from "../../../model/json";
import { type Node, withFindings } from "../../../model/node";
import { abbreviate, listOf } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { typesIn } from "../../compiler/declarations";
import { withOwnedComponents } from "../../read/component";
import { Reader } from "../../read/reader";
import { jsonOf } from "../../values/json";
import { type Unknown, type Value, is, unknown } from "../../values/value";
import { withSide } from "../zod/extract";
import { SchemaReader } from "../zod/read-schema";
import { type ClassFields, classFieldsOf } from "./class-fields";
import { type Decorators, decoratorsNamed, decoratorsOf, lineageOf } from "./decorators";
import { checkPublished, checkUnpublished, isMeantToBePublished, publishingFix } from "./field-checks";
import { type ReadField, fieldNode, isInDoubt, readFields } from "./fields";
import { publishedNameOf, schemaOptionsOf } from "./model-names";
import { without } from "./options";
import { type PublishedProperty, propertyOf } from "./property-schema";
import { homeClassOf } from "./recipes";
import { type Nest, SWAGGER } from "./settings";
import { Site } from "./site";
import { type ZodDto, zodDtoOf } from "./zod-dto";

export function extensionsOf(nest: Nest, decorators: Decorators, gaps: Unknown[]): JsonObject {
  const entries = decoratorsNamed(decorators, SWAGGER, "ApiExtension").flatMap(({ args: [key, value], node }) => {
    const json = jsonOf(nest.evaluator, value, node, gaps);
    return typeof key === "string" && json !== undefined ? [[key, json] as const] : [];
  });
  return Object.fromEntries(entries.reverse());
}

/** The decorators of a class and of its bases, those of the bases first. */
export function inheritedDecorators(nest: Nest, value: Value): Decorators {
  const classes = is(value, "class") ? lineageOf(nest, value).classes.toReversed() : [];
  const each = classes.map((owner) => decoratorsOf(nest, owner.node, owner));
  return { all: each.flatMap(({ all }) => all), unread: each.flatMap(({ unread }) => unread) };
}

export function registerExtraModels(site: Site, decorators: Decorators, overwrites: boolean): void {
  for (const { args, node } of decoratorsNamed(decorators, SWAGGER, "ApiExtraModels"))
    for (const model of args) site.refer(model, node, overwrites);
}

function reportDuplicates(published: readonly (ReadField & { property: PublishedProperty })[]): void {
  for (const [label, sharers] of groupBy(published, ({ property }) => property.name)) {
    for (const { site, key, options } of sharers.length > 1 ? sharers : []) {
      const names = listOf(sharers.map((each) => `\`${each.key}\``));
      const annotation: Annotation = { kind: "options", decorator: "ApiProperty", options: { name: null } };
      const isFree = typeof options?.json.name === "string" && !published.some(({ property }) => property.name === key);
      const fix = isFree && {
        title: `Keep the name ${key}`,
        preferred: true,
        changes: [{ span: site.span, annotation }],
      };
      site.report(
        "label-duplicate",
        "error",
        `${names} are published as \`${label}\`, so clients get only the last of them.`,
        [fix],
      );
    }
  }
}

/** Returns whether the class is published with none of the fields that it has. */
function checkEmpty(site: Site, name: string, all: readonly ReadField[], { blindMapping }: ClassFields): boolean {
  if (blindMapping) {
    const message = `\`${name}\` is published without the fields that it maps, since the generator can't see through \`@nestjs/mapped-types\`. Import the mapped type from \`${SWAGGER}\`.`;
    site.report("field-unpublished", "warning", message);
  }
  const meant = all.filter(({ field }) => isMeantToBePublished(field));
  if (blindMapping || meant.length === 0 || all.some(({ options }) => options) || site.hasUnread) return false;
  const isOwn = ({ site: own }: ReadField): boolean => own.declaration.parent === site.declaration;
  const fixes = meant.map((each) => (isOwn(each) ? publishingFix(each.site, each.field) : undefined));
  const fix = fixes.every((each) => each?.changes.length === 1) && {
    title: "Add @ApiProperty to every field",
    preferred: true,
    changes: fixes.flatMap((each) => each!.changes),
  };
  const keys = abbreviate(listOf(meant.map(({ key }) => `\`${key}\``)), 100);
  site.report(
    "field-unpublished",
    "warning",
    `\`${name}\` is published as an empty object, since no field has \`@ApiProperty\`. Clients don't know of ${keys}.`,
    [fix],
  );
  return true;
}

function classNode(site: Site, value: Value, name: string): { node: Node; hasFields: boolean } {
  const { nest } = site;
  const found = classFieldsOf(nest, value, site.declaration);
  const decorators = inheritedDecorators(nest, value);
  const options = schemaOptionsOf(nest, value);
  const gaps = [...found.unread, ...options.gaps.map(({ cause }) => cause)];
  const extensions = extensionsOf(nest, decorators, gaps);
  for (const cause of gaps) site.unread(cause);
  registerExtraModels(site, decorators, false);
  const all = readFields(nest, found);
  const published = all.flatMap((each) =>
    each.options ? [{ ...each, property: propertyOf(each.site, each.key, each.options, each.field.explicit) }] : [],
  );
  for (const each of published)
    if (!isInDoubt(each)) checkPublished(each.site, each.key, each.field, each.options!, each.property);
  reportDuplicates(published);
  const unpublished = all.filter((each) => !each.options);
  if (!checkEmpty(site, name, all, found))
    for (const each of unpublished) checkUnpublished(each.site, each.key, each.field);
  const required = published.filter(({ property }) => property.required).map(({ property }) => property.name);
  const json = {
    type: "object",
    properties: Object.fromEntries(published.map(({ property }) => [property.name, property.schema])),
    ...extensions,
    ...without(options.json, "name"),
    ...(required.length > 0 && { required }),
  };
  const fields = [
    ...published.map((each) => fieldNode(each, each.property.schema, each.property.required)),
    ...unpublished.map((each) => fieldNode(each, undefined, false)),
  ];
  return { node: site.node(json, fields), hasFields: published.length > 0 };
}

export function frameworkComponent(
  nest: Nest,
  identity: Identity,
  at: ts.Node,
  node: Node,
  more: Partial<Component> & { naming?: Omit<FrameworkNaming, "generator"> },
): Extraction {
  const { cx } = nest;
  const { naming, ...rest } = more;
  const nameInfo: NameInfo = {
    identity,
    span: cx.spanOf(at),
    parameters: [],
    args: [],
    framework: naming && { generator: "NestJS", ...naming },
  };
  return {
    components: [{ identity, nameInfo, node, faults: [...cx.faults], data: true, inline: false, ...rest }],
    reads: cx.reads,
  };
}

function extractZodDto(
  site: Site,
  identity: Identity,
  dto: ZodDto,
  naming: Omit<FrameworkNaming, "generator">,
): Extraction {
  const { nest, declaration } = site;
  const { schema, side, id } = dto;
  const at = declaration.name ?? declaration;
  const reader = new Reader(nest.cx, identity, at);
  const from = new SchemaReader(reader, side, "component");
  // With an id, the class shares the component that other schemas refer to.
  const node = withSide(id === undefined ? from.open(schema, true) : from.read(schema), side);
  // The generator would merge these with the schema's fields.
  for (const member of (declaration as ts.ClassLikeDeclaration).members)
    if (ts.isPropertyDeclaration(member) && ts.getDecorators(member)) site.unread(unknown(member.name));
  const [component] = frameworkComponent(nest, identity, at, withFindings(node, site.findings), { naming }).components;
  return withOwnedComponents(reader, component!);
}

export function extractClass(nest: Nest, identity: Identity, value: Value): Extraction {
  const home = homeClassOf(value)?.node;
  if (!home) {
    const node: Node = { kind: "verbatim", json: { type: "object", properties: {} }, fields: [], refs: [] };
    return frameworkComponent(nest, identity, nest.cx.program.getSourceFile(identity.file)!.endOfFileToken, node, {
      naming: { name: identity.path[0]! },
    });
  }
  const site = new Site(nest, home);
  const given = publishedNameOf(nest, value, home);
  const name = typeof given === "string" ? given : identity.path.join(".");
  const dto = zodDtoOf(nest, value);
  const isDeclared = identity.detail === undefined && !identity.library && dto?.id === undefined;
  const naming = { name, changedBy: !isDeclared ? undefined : nest.has.apiSchema ? "annotation" : "renaming" } as const;
  if (dto) return extractZodDto(site, identity, dto, naming);
  const { node, hasFields } = classNode(site, value, name);
  const hasMethods = home.members.some((member) => ts.isMethodDeclaration(member));
  return frameworkComponent(nest, identity, home.name ?? home, node, {
    data: hasFields || !hasMethods,
    naming,
  });
}

/** All that it says is in its identity, since it comes from the decorators that use it. */
export function extractEnum(nest: Nest, identity: Identity, name: string, json: JsonObject): Extraction | undefined {
  const { cx } = nest;
  const sourceFile = cx.program.getSourceFile(identity.file);
  if (!sourceFile) return undefined;
  const own = identity.path[0]!;
  cx.readName(sourceFile, own);
  const declaration =
    typesIn(sourceFile).get(own) ??
    cx.checker.resolveName(own, sourceFile, ts.SymbolFlags.Value, true)?.valueDeclaration;
  const at = (declaration && ts.getNameOfDeclaration(declaration)) ?? sourceFile.statements[0] ?? sourceFile;
  const node: Node = { kind: "verbatim", json, fields: [], refs: [] };
  return frameworkComponent(nest, identity, at, node, {
    naming: { name, changedBy: "references", sharedIfEqual: true },
  });
}
