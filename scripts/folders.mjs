import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("..", import.meta.url));
export const EXAMPLES = path.join(PROJECT, "examples");

/** Editors and sample packages are large, so they are kept outside the checkout, where they outlast `npm ci` and serve every clone. */
export const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache"), "schemascope");
