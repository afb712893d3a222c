import { docComments } from "./doc-comments/index";
import type { Source } from "./source";

/** The more specific ones first: doc comments take whatever is left. */
export const SOURCES: readonly Source[] = [docComments];
