import { docComments } from "./doc-comments/index";
import { nestjs } from "./nestjs/index";
import type { Source } from "./source";
import { tsoa } from "./tsoa/index";
import { zod } from "./zod/index";

/** The more specific ones first: doc comments take every type that is left. A name means a constant only after that. */
export const SOURCES: readonly Source[] = [nestjs, tsoa, docComments, zod];
