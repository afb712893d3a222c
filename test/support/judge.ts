import { ts } from "../../server/src/project/compiler";
import { Workspace } from "../../server/src/project/workspace";
import { fullProgramOf } from "./full-program";

/** The compiler's verdict on whether each value is assignable to each type. Both are aliases that `file` declares. */
export function compilerOn(folder: string, file: string) {
  const workspace = new Workspace([], false);
  workspace.setFolders([folder]);
  workspace.refresh();
  const program = fullProgramOf(workspace.projectsOf(workspace.plans[0])[0]);
  const checker = program.getTypeChecker();
  const aliases = program.getSourceFile(`${folder}/${file}`)?.statements.filter(ts.isTypeAliasDeclaration) ?? [];
  const byName = new Map(aliases.map((alias) => [alias.name.text, alias]));
  const typeOf = (name: string) => checker.getTypeFromTypeNode(byName.get(name)!.type);
  return {
    checker,
    typeOf,
    isAssignable: (value: string, type: string) => checker.isTypeAssignableTo(typeOf(value), typeOf(type)),
  };
}
