import { atPosition } from "../../queries/at-position";
import { extractComponent } from "../../read/component";
import type { Source } from "../source";
import { addTag } from "./add-tag";
import { readComments } from "./comments";
import { claimTypes } from "./roots";

/** Plain types, with tags in their doc comments. */
export const docComments: Source = {
  annotate: readComments,
  mayClaimRoots: ({ hasRootTags, names }, { exports }) =>
    hasRootTags || exports === "all" || (exports === "own" && names.length > 0),
  claimRoots: claimTypes,
  extract: (cx, identity) => (identity.kind ? undefined : extractComponent(cx, identity)),
  atPosition,
  write(_, sourceFile, offset, annotation) {
    const replacement = addTag(sourceFile, offset, annotation);
    return replacement && [replacement];
  },
};
