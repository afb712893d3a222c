import type { Identity, KeywordType } from "./identity";
import type { Span } from "./text";

/** The name that a framework's generator gives a component, which no tag or config changes. */
export interface FrameworkNaming {
  /** For messages: `NestJS` or `tsoa`. */
  generator: string;
  name: string;
  /** What changes it: an annotation on the declaration, renaming the declaration, or one at each reference. */
  changedBy?: "annotation" | "renaming" | "references";
  /** The generator stops at a namesake. Otherwise it keeps one of them. */
  stopsAtClash?: true;
  /** A namesake with the same values is the same thing to its author, and no clash. */
  sharedIfEqual?: true;
  /** What the name is made from, such as `Page<User>`. The generator takes all with the same one for one type. */
  expression?: string;
  /** The generator has lost the type arguments at this use, and with them the fields. */
  erased?: true;
}

/** All that the code says about a type's name. */
export interface NameInfo {
  identity: Identity;
  /** The name in its declaration. */
  span: Span;
  /** From `@schemaName`, or else from a schema's id. The text of a computed id isn't there to be replaced. */
  explicit?: { text: string; span: Span; from?: "id" | "computed id" };
  /** For one side of a schema: its name takes the suffix while the document holds the other side `to`, or else always. */
  yields?: { to?: string; suffix: string };
  /** For a type that is inferred from a schema of the same name: where that is named. The two are renamed together. */
  constant?: Pick<NameInfo, "span" | "explicit">;
  framework?: FrameworkNaming;
  /** The names of a generic's type parameters. */
  parameters: string[];
  args: (NameInfo | KeywordType)[];
  /** For an unnamed recursive type: the name of the component in which it was found. */
  owner?: NameInfo;
}
