import type { Annotation } from "../../model/annotation";
import type { Extraction, Listing } from "../../model/component";
import type { NameInfo } from "../../model/name-info";
import type { Identity } from "../../model/identity";
import type { Node } from "../../model/node";
import type { Extent, Replacement, Span } from "../../model/text";
import type { ts } from "../../project/compiler";
import type { Framework } from "../../project/framework";
import type { Summary } from "../../project/summary";
import type { Context } from "../context";
import type { Overview } from "../facts";
import type { Open } from "../read/apply-annotations";
import type { JsonTraits } from "../types/written-type";
import type { LibraryValue, Value } from "../values/value";
import type { Annotations } from "./annotations";

/** Which of a file's types are wanted. */
export interface Wanted {
  tagged: boolean;
  /** `own`: those that it declares. `all`: those that it re-exports too. */
  exports?: "own" | "all";
}

export type Claims = Pick<Listing, "claims" | "problems" | "document"> & {
  /** Any change may alter them, and not only one to what has been read. */
  volatile?: boolean;
};

/**
 * One way of describing an API. Its results are the plain model, so no later layer knows which source they came from.
 * Sources are asked in the order of `SOURCES`, and `undefined` leaves a question to the next. Whatever an answer rests
 * on has to be recorded in the context, and may be cached by node only if it rests on that node's text alone.
 */
export interface Source {
  /** What it says of a type or a field, which may be declared in several places. */
  annotate?(cx: Context, declarations: readonly ts.Node[], on: "type" | "field"): Annotations | undefined;
  /** Whether `claimRoots` is worth parsing the file for. */
  mayClaimRoots?(summary: Summary, wanted: Wanted): boolean;
  claimRoots?(cx: Context, sourceFile: ts.SourceFile, wanted: Wanted): Claims;
  /** The files, in one project, that the document's framework starts from. Without any, the framework isn't this source's. */
  entryFiles?(framework: Framework): readonly string[] | undefined;
  /** The roots of the whole API. `cx` is that of the first of the `entryFiles`. */
  claimApi?(cx: Context, framework: Framework): Claims;
  /** What a name from a library is worth to the evaluator, where the source knows that library. */
  libraryValue?(cx: Context, value: LibraryValue): Value;
  /** Reads a component or an operation. */
  extract?(cx: Context, identity: Identity): Extraction | undefined;
  /**
   * Reads a type whose syntax means more to this source than to the checker, such as `z.infer<typeof user>`. `reader`
   * is the `Reader`, which this file can't name without an import cycle.
   */
  readType?(reader: { readonly cx: Context }, typeNode: ts.Node, open: Open): Node | undefined;
  /** Of a type that `readType` reads. */
  traitsOf?(cx: Context, typeNode: ts.Node): JsonTraits | undefined;
  /** For a source whose components are constants. */
  constants?: {
    mayExist(overview: Overview): boolean;
    /** The one that a file declares or exports under a qualified name. */
    named(cx: Context, sourceFile: ts.SourceFile, name: string): Identity | undefined;
    /** Of those whose components aren't called as they are. */
    nameInfosIn(cx: Context, sourceFile: ts.SourceFile): NameInfo[];
  };
  /** What the name under the cursor stands for. */
  atPosition?(cx: Context, name: ts.Node): AtPosition | undefined;
  /** A sentence for the hover at a name, where this source would read it otherwise if it were turned on. */
  remarkAt?(cx: Context, name: ts.Node): string | undefined;
  /** The edits that say something of the declaration at `offset`. None, where it is this source's and that can't be said. */
  write?(cx: Context, sourceFile: ts.SourceFile, offset: number, annotation: Annotation): Replacement[] | undefined;
}

/** What a place in a file stands for. `extent` is the name there. */
export type AtPosition = { extent: Extent; remark?: string } &
  /** `extraction` holds a `shared` component, which the document may not have. */
  (
    | { kind: "component"; identity: Identity; extraction?: Extraction }
    | { kind: "inline"; text: string; extraction: Extraction }
    /** `alone` reads the type that declares the field, for when `holder` doesn't show it. */
    | { kind: "field"; name: string; span: Span; holder?: Identity; alone: () => Extraction }
  );
