// Works out the media types of an operation's request and responses.
import { MULTIPART, OCTET_STREAM, isMediaType } from "../../model/media-types";
import type { Node, Notes } from "../../model/node";
import { type Labelled, labelsOf } from "./labels";
import { type Leaf, type ModelAccess, keywordOf, leavesOf } from "./leaves";
import { type Message, parametersIn } from "./operation-parts";

/** The alternatives that are sent at all. */
export function sentLeavesOf(model: ModelAccess, node: Node): Leaf["node"][] {
  return leavesOf(model, node)
    .map((leaf) => leaf.node)
    .filter(({ kind }) => kind !== "undefined" && kind !== "null");
}

export function isContentType({ label }: Labelled): boolean {
  return label.toLowerCase() === "content-type";
}

/** The values of a `Content-Type` header, if they are all literal. Such a header is no parameter. */
export function mediaTypesOfHeader(model: ModelAccess, header: Labelled): string[] | undefined {
  if (!isContentType(header)) return undefined;
  const values = sentLeavesOf(model, header.field.node).map((leaf) =>
    leaf.kind === "literal" ? String(leaf.value) : "",
  );
  return values.length > 0 && values.every(isMediaType) ? values : undefined;
}

export function mediaTypeTagOf(node: Node): Notes["mediaTypes"] {
  return node.kind === "noted" ? (node.notes.mediaTypes ?? mediaTypeTagOf(node.node)) : undefined;
}

export function isBytes(node: Node): boolean {
  return (node.kind === "foreign" || node.kind === "object") && !!node.bytes;
}

/** Whether a body of this type is a binary string, once its media type isn't JSON. */
export function isRawBytes(model: ModelAccess, node: Node): boolean {
  const leaves = sentLeavesOf(model, node);
  return leaves.some(isBytes) && leaves.every((leaf) => isBytes(leaf) || leaf.kind === "string" || isFile(leaf));
}

function isFile(node: Node): boolean {
  return node.kind === "foreign" && !!node.file;
}

function mayBeFile(model: ModelAccess, node: Node): boolean {
  return sentLeavesOf(model, node).some(isFile);
}

/** What the files among a type's alternatives say that they hold. */
export function fileMediaTypes(model: ModelAccess, node: Node): string[] {
  const files = leavesOf(model, node).filter((leaf) => isFile(leaf.node));
  const lists = files.map((leaf) => (keywordOf(leaf, "contentMediaType") as string | undefined) ?? OCTET_STREAM);
  return [...new Set(lists.flatMap((list) => list.split(", ")))];
}

/** The type without those of its alternatives that are files. */
export function withoutFiles(model: ModelAccess, node: Node): Node {
  if (!mayBeFile(model, node)) return node;
  if (node.kind === "ref") return withoutFiles(model, model.lookup(node.identity)!.node);
  if (node.kind === "noted") return { ...node, node: withoutFiles(model, node.node) };
  if (node.kind === "union") return { ...node, members: node.members.map((member) => withoutFiles(model, member)) };
  return { kind: "never" };
}

export function mayBeFileList(model: ModelAccess, node: Node): boolean {
  return sentLeavesOf(model, node).some((leaf) =>
    leaf.kind === "tuple"
      ? leaf.elements.some((element) => mayBeFile(model, element.node))
      : (leaf.kind === "array" || leaf.kind === "set") && mayBeFile(model, leaf.items),
  );
}

function hasFileField(model: ModelAccess, node: Node): boolean {
  return sentLeavesOf(model, node).some((leaf) => {
    if (leaf.kind !== "object") return false;
    const values = [
      ...labelsOf(model, leaf).fields.map(({ field }) => field.node),
      ...leaf.indexes.map(({ value }) => value),
    ];
    return values.some((value) => mayBeFile(model, value) || mayBeFileList(model, value));
  });
}

/** From the tag, or else from the header. */
export function statedMediaTypes(model: ModelAccess, { body, headers }: Message): string[] {
  const tagged = body && mediaTypeTagOf(body.node)?.names;
  return [
    ...new Set(tagged ?? parametersIn(model, headers).flatMap((header) => mediaTypesOfHeader(model, header) ?? [])),
  ];
}

/** A request with a file in a field is a multipart form, unless it says otherwise. */
export function requestMediaTypes(model: ModelAccess, request: Message): string[] {
  const stated = statedMediaTypes(model, request);
  return stated.length === 0 && request.body && hasFileField(model, request.body.node) ? [MULTIPART] : stated;
}
