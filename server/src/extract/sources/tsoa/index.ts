import type { Framework } from "../../../project/framework";
import type { Context } from "../../context";
import type { Claims, Source } from "../source";
import { atPosition } from "./at-position";
import { extractModel, extractOperation, handlersIn, identityOfHandler } from "./components";
import { controllerFiles } from "./controllers";
import { documentOf, settingsProblems } from "./document";

function isActive(cx: Context): boolean {
  return cx.settings.framework?.name === "tsoa";
}

function claimApi(cx: Context, framework: Framework): Claims {
  const files = controllerFiles(cx, framework);
  const sourceFiles = files.flatMap((file) => cx.program.getSourceFile(file) ?? []);
  return {
    claims: sourceFiles
      .flatMap(handlersIn)
      .map((handler, order) => ({ identity: identityOfHandler(cx, handler), order, by: "name" })),
    problems: settingsProblems(cx, framework, files.length > 0),
    document: documentOf(cx, framework),
    // An import in any file may bring a controller in.
    volatile: true,
  };
}

/** Controllers and their types, as tsoa 6 publishes them. */
export const tsoa: Source = {
  entryFiles: ({ name, marked }) => (name === "tsoa" ? marked.route : undefined),
  claimApi,
  extract(cx, identity) {
    if (!isActive(cx) || identity.kind === "const") return undefined;
    return identity.kind === "method" ? extractOperation(cx, identity) : extractModel(cx, identity);
  },
  atPosition: (cx, name) => (isActive(cx) ? atPosition(cx, name) : undefined),
};
