import { docComments } from "./doc-comments/index";
import { nestjs } from "./nestjs/index";
import type { Source } from "./source";
import { tsoa } from "./tsoa/index";

/** The more specific ones first: doc comments take whatever is left. */
export const SOURCES: readonly Source[] = [nestjs, tsoa, docComments];
