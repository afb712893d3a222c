import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { sketch } from "../../data/sketch";
import { UsageError } from "../../model/diagnostic";
import type { Json } from "../../model/json";
import { LineIndex } from "../../model/text";
import type { Session } from "../session";

function readSample(text: string): Json {
  const errors: ParseError[] = [];
  const value = parse(text, errors, { allowTrailingComma: true }) as Json;
  const [error] = errors;
  if (!error) return value;
  const { line, character } = new LineIndex(text).position(error.offset);
  throw new UsageError(`This is not JSON: ${printParseErrorCode(error.error)} at ${line + 1}:${character + 1}.`);
}

/** Drafts a type from pasted JSON. */
export function serveSketch(session: Session): void {
  session.serveCustom("schemascope/sketch", ({ text, name }) => ({
    text: sketch([readSample(text)], { as: "typescript", name }),
  }));
}
