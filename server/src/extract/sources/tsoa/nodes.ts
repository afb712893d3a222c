// Turns what has been read into the plain model.
import type { SourceFinding } from "../../../model/annotation";
import { uniqueBy } from "../../../model/collections";
import type { Component, Extraction, Route } from "../../../model/component";
import type { NameInfo } from "../../../model/name-info";
import { type Field, type Lineage, type Node, type Verbatim, withFindings } from "../../../model/node";
import type { Span } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { annotationsOf } from "../annotate";
import { type Reading, type Remark, isSynthetic } from "./reading";
import { componentSchema, propertySchema, requiredAmong } from "./schemas";
import {
  type Base,
  type Definition,
  type DraftObject,
  type Property,
  type Reference,
  type Shape,
  finished,
  inheritedFrom,
} from "./shape";

/** What one extraction is for. */
export interface Subject {
  nameInfo: NameInfo;
  declarations: readonly ts.Node[];
  json: DraftObject;
  /** What hover can show on its own, each with its part of `json`. */
  parts: readonly Part[];
  references: readonly Reference[];
  definition?: Definition;
  /** It is a service or a function, which hover passes over unless a route reaches it. */
  isBehaviour?: boolean;
  route?: Route;
}

export interface Part {
  property: Property;
  json: DraftObject;
}

function innerShapes(shape: Shape | Definition): Shape[] {
  if ("members" in shape) return shape.members;
  if ("properties" in shape) return shape.index ? [shape.index] : [];
  return shape.kind === "array" ? [shape.items] : shape.kind === "alias" ? [shape.shape] : [];
}

/** The fields of the outermost objects in it. References aren't followed. */
export function partsIn(reading: Reading, shape: Shape | Definition): Part[] {
  const own = "properties" in shape ? shape.properties : [];
  return [
    ...own.map((property) => ({ property, json: propertySchema(reading.settings, property) })),
    ...innerShapes(shape).flatMap((inner) => partsIn(reading, inner)),
  ];
}

function referencesOutsideFields(shape: Shape): Reference[] {
  return shape.kind === "reference" ? [shape] : innerShapes(shape).flatMap(referencesOutsideFields);
}

function refsTo(references: readonly Reference[], spanOf: (reference: Reference) => Span): Verbatim["refs"] {
  return uniqueBy(references, ({ identity }) => identity.id).map((reference) => {
    const { name, identity } = reference;
    return { kind: "ref", name, identity, span: spanOf(reference) };
  });
}

function inOrder(refs: Verbatim["refs"]): Verbatim["refs"] {
  return refs.map((ref, order) => ({ ...ref, order }));
}

function lineageFor(
  nameInfo: NameInfo,
  top: Definition | undefined,
  references: readonly Reference[],
): Lineage | undefined {
  if (top?.kind !== "model" || top.bases.length === 0) return undefined;
  const refsBefore = (index: number): number =>
    new Set(references.slice(0, index).map(({ identity }) => identity.id)).size;
  const describe = (own: readonly Property[], start: number, end: number): Omit<Lineage, "id" | "name" | "bases"> => ({
    fields: own.map(({ name }) => name),
    required: requiredAmong(own) ?? [],
    start: refsBefore(start),
    end: refsBefore(end),
  });
  const basesOf = (bases: readonly Base[], offset: number, above: readonly string[]): Lineage[] =>
    bases.map(({ reference, start, end }) => {
      const { id } = reference.identity;
      const definition = reference.definition();
      const model = definition?.kind === "model" && !above.includes(id) ? definition : undefined;
      return {
        id,
        name: reference.name,
        ...describe(model?.own ?? inheritedFrom(reference), offset + start, offset + end),
        bases: basesOf(model?.bases ?? [], offset + start, [...above, id]),
      };
    });
  const { id } = nameInfo.identity;
  return {
    id,
    name: nameInfo.framework!.name,
    ...describe(top.own, 0, references.length),
    bases: basesOf(top.bases, 0, [id]),
  };
}

class NodeWriter {
  /** Those that no field has taken yet. */
  private readonly remarks: Set<Remark>;

  constructor(private readonly reading: Reading) {
    this.remarks = new Set(reading.remarks.filter(({ code }) => !reading.lacksValue || code === "value-unread"));
  }

  root({ nameInfo, json, parts, references, declarations, definition }: Subject): Node {
    const { cx, named } = this.reading;
    const node = this.verbatim(json, parts, references);
    const published = new Set(references.map(({ name, identity }) => `${name} ${identity.id}`));
    const reserves = [...named].flatMap(([key, nameInfo]) => (published.has(key) ? [] : [nameInfo]));
    return withFindings(
      {
        ...node,
        refs: inOrder(node.refs),
        reserves: reserves.length > 0 ? reserves : undefined,
        lineage: lineageFor(nameInfo, definition, references),
      },
      this.take(() => true),
      annotationsOf(cx, declarations, "type").notes.ignored,
    );
  }

  private verbatim(json: DraftObject, parts: readonly Part[], references: readonly Reference[]): Verbatim {
    const { cx } = this.reading;
    const fields = parts.flatMap((part) => this.field(part) ?? []);
    return { kind: "verbatim", json: finished(json), fields, refs: refsTo(references, ({ at }) => cx.spanOf(at)) };
  }

  private field({ property: { name, shape, optional, declaration }, json }: Part): Field | undefined {
    const { cx } = this.reading;
    if (!declaration?.name || isSynthetic(declaration)) return undefined;
    const node = this.verbatim(json, partsIn(this.reading, shape), referencesOutsideFields(shape));
    const findings = this.take(({ at }) => !!ts.findAncestor(at, (outer) => outer === declaration));
    const { ignored } = annotationsOf(cx, [declaration], "field").notes;
    return {
      name,
      node: withFindings(node, findings, ignored),
      optional,
      span: cx.spanOf(declaration.name),
      declared: true,
    };
  }

  private take(isWanted: (remark: Remark) => boolean): SourceFinding[] {
    const taken = [...this.remarks].filter(isWanted);
    for (const remark of taken) this.remarks.delete(remark);
    return taken.map(({ at, ...finding }) => ({ ...finding, span: this.reading.cx.spanOf(at) }));
  }
}

/** It has to come out the same from every use, so it holds no finding and no place but its declaration's. */
function sharedComponent(reading: Reading, nameInfo: NameInfo): Component {
  const { identity, span } = nameInfo;
  const { definition, references } = reading.defined.get(identity.id)!;
  const json = finished(componentSchema(reading.settings, definition!));
  const node: Verbatim = {
    kind: "verbatim",
    json,
    fields: [],
    refs: inOrder(refsTo(references, () => span)),
    lineage: lineageFor(nameInfo, definition, references),
  };
  return { identity, nameInfo, node, faults: [], data: true, inline: false };
}

export function extractionOf(reading: Reading, subject: Subject): Extraction {
  const { cx } = reading;
  const { nameInfo, route } = subject;
  const node = new NodeWriter(reading).root(subject);
  const faults = [...cx.faults, ...reading.faults];
  return {
    components: [
      { identity: nameInfo.identity, nameInfo, node, route, faults, data: !subject.isBehaviour, inline: false },
      ...Array.from(reading.shared.values(), (each) => sharedComponent(reading, each)),
    ],
    reads: cx.reads,
  };
}
