import { type ParseError, type Node as Syntax, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Extent } from "../../model/text";
import { Numeral } from "../text/data";
import { type Mapping, type Node, type Reading, type Scalar, addEntry } from "./tree";

/** Comments and trailing commas are allowed. */
export function readJson(text: string): Reading {
  const errors: ParseError[] = [];
  const syntax = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // Later errors mostly follow from the first.
  const problems = errors.slice(0, 1).map((error) => {
    const cause = printParseErrorCode(error.error).replace(/\B(?=[A-Z])/g, " ");
    return { message: `This isn't valid JSON: ${cause.toLowerCase()}.`, extent: extentOf(error) };
  });

  const convert = (node: Syntax): Node => {
    const extent = extentOf(node);
    const children = node.children ?? [];
    if (node.type === "array") return { kind: "list", extent, items: children.map(convert) };
    if (node.type !== "object") {
      const value =
        node.type === "number" ? new Numeral(text.slice(extent.start, extent.end)) : (node.value as Scalar["value"]);
      return { kind: "scalar", extent, value };
    }
    const mapping: Mapping = { kind: "mapping", extent, flow: true, entries: new Map() };
    for (const property of children) {
      const [key, value] = property.children ?? [];
      if (key && value) addEntry(mapping, String(key.value), { key: extentOf(key), value: convert(value) }, problems);
    }
    return mapping;
  };
  return { root: syntax && convert(syntax), problems };
}

function extentOf({ offset, length }: { offset: number; length: number }): Extent {
  return { start: offset, end: offset + length };
}
