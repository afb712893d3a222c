// Builds the .vsix.
import { main } from "./vscode/main.mjs";
import { buildVsix } from "./vscode/vsix.mjs";

await main(buildVsix);
