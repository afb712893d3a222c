// What the plugin takes from doc comments under `introspectComments`.
import type { Json } from "../../../model/json";
import type { ts } from "../../../project/compiler";
import { docExtentsIn, parseDocComment } from "../doc-comments/parse";

export interface Comment {
  summary: string;
  /** The texts of the tags with this name. */
  tagged(name: string): string[];
}

export function commentOf(node: ts.Node): Comment {
  const { text } = node.getSourceFile();
  const extent = docExtentsIn(text, { start: node.pos, end: node.getStart() }).at(-1);
  const comment = extent && parseDocComment(text, extent);
  return {
    summary: comment?.description ?? "",
    tagged: (name) => comment?.tags.flatMap((tag) => (tag.name === name ? [tag.text] : [])) ?? [],
  };
}

/** The first line of an `@example`. On a string it must be one word or in quotes, and else it is JSON if it can be. */
export function exampleIn(text: string, isString: boolean): Json[] {
  const line = text.split("\n")[0]!.trim();
  const quoted = line.replaceAll("'", '"');
  if (isString) {
    if (/^"[^"]*"$/.test(line)) return [line.slice(1, -1)];
    return quoted.includes(" ") && !quoted.startsWith('"') ? [] : [quoted.replaceAll('"', "")];
  }
  for (const candidate of [line, quoted]) {
    try {
      return [JSON.parse(candidate) as Json];
    } catch {
      // It is text, unless the other quotes make it JSON.
    }
  }
  return [quoted];
}
