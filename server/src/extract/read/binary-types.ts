// Marks the types of the runtime that an operation can send as bytes.
import type { Node } from "../../model/node";

const FILES = new Set(["File", "Blob"]);
const BYTES = new Set(["Buffer", "Uint8Array", "ArrayBuffer", "ReadableStream", "Readable", "ReadStream"]);

export function isFileType(name: string): boolean {
  return FILES.has(name);
}

/** `node` is how JSON has the runtime's type `name`. */
export function markedAsBinary(node: Node, name: string): Node {
  if (node.kind === "foreign" && isFileType(name)) return { ...node, file: true };
  return (node.kind === "foreign" || node.kind === "object") && BYTES.has(name) ? { ...node, bytes: true } : node;
}
