import { accessSync, constants, readFileSync } from "node:fs";
import { UsageError } from "../model/diagnostic";
import { type FileEdit, applyEdits } from "../model/text";
import { decode, encode } from "../project/encoding";
import { reasonOf, writeAtomically } from "../project/write";
import { shownPath } from "./terminal";

function editedBytes({ file, create, edits }: FileEdit, analysedText: string | undefined): Buffer {
  if (create) return Buffer.from(applyEdits("", edits));
  const refusal = (reason: string): Error =>
    new UsageError(`Can't fix ${shownPath(file)}: ${reason}. No file was changed.`);
  let bytes: Buffer;
  try {
    accessSync(file, constants.W_OK);
    bytes = readFileSync(file);
  } catch (error) {
    throw refusal(reasonOf(error));
  }
  const { text, encoding, lossy } = decode(bytes);
  if (lossy) throw refusal("it has bytes that aren't valid Unicode and would be lost; save it as UTF-8");
  if (text !== analysedText) throw refusal("it changed while it was being checked");
  return encode(applyEdits(text, edits), encoding);
}

/** Keeps each file's encoding. If one file can't be edited, none is. */
export function writeEdits(edits: readonly FileEdit[], analysedText: (file: string) => string | undefined): void {
  const contents = edits.map((edit) => ({ file: edit.file, bytes: editedBytes(edit, analysedText(edit.file)) }));
  for (const { file, bytes } of contents) writeAtomically(file, bytes);
}
