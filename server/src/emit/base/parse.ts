import type { OutputFormat, Target } from "../../model/target";
import type { Extent } from "../../model/text";
import { dialectOf } from "../dialects";
import { words } from "../schema/keywords";
import { SECTIONS, readBase } from "./read";
import { type BaseReference, findReferences } from "./references";
import { type BaseProblem, entriesIn, nodeAt } from "./tree";

/** What the user's own document says of components and operations. */
export interface ParsedBase {
  problems: BaseProblem[];
  /** The dialect that it declares. */
  target?: Target;
  /** Its own schema components. */
  defined: { name: string; extent: Extent }[];
  refs: BaseReference[];
  /** Its own operations; the extent is that of the method, which is in lower case. */
  routes: { method: string; path: string; extent: Extent }[];
}

const METHODS = words("get put post delete options head patch trace");

/** Half-typed text gives problems, along with all that can still be made out. */
export function parseBase(text: string, format: OutputFormat): ParsedBase {
  const { root, problems, target } = readBase(text, format);
  const sections = SECTIONS.filter((path) => !target || dialectOf(target).refPrefix === `#/${path.join("/")}/`);
  const defined = sections.flatMap((path) =>
    Array.from(entriesIn(nodeAt(root, path)), ([name, { key }]) => ({ name, extent: key })),
  );
  const routes = [...entriesIn(nodeAt(root, ["paths"]))].flatMap(([path, item]) =>
    [...entriesIn(item.value)]
      .filter(([method]) => path.startsWith("/") && METHODS.has(method))
      .map(([method, { key }]) => ({ method, path, extent: key })),
  );
  return { problems, target, defined, refs: findReferences(root, text, problems), routes };
}
