import { window } from "vscode";
import { inert, messageOf, Refusal } from "../messages";
import { applyServerEdit, type Server } from "../server";
import { requireSubject, type SubjectArgument } from "../subjects";

/** Asks for the name unless one is given. Resolves to the new name. */
export async function renameComponent(
  server: Server,
  argument?: SubjectArgument,
  givenName?: unknown,
): Promise<string | undefined> {
  const subject = requireSubject(argument);
  const current = await server.request("schemascope/prepareRename", { subject });
  if (!current) throw new Refusal("There is no component here. Put the cursor on the name of a type.");

  const problemWith = async (name: string): Promise<string | undefined> =>
    (await server.request("schemascope/checkName", { subject, name })).problem;

  // A menu of a view passes the selected rows in this place.
  const name = typeof givenName === "string" ? givenName : await askName(current, problemWith);
  if (name === undefined) return undefined;
  const problem = await problemWith(name);
  if (problem) throw new Refusal(problem);

  await applyServerEdit(server, await server.request("schemascope/rename", { subject, name }));
  return name;
}

async function askName(
  current: { name: string; suggestion: string; renamesType?: true },
  problemWith: (name: string) => Promise<string | undefined>,
): Promise<string | undefined> {
  const effect = current.renamesType ? "is renamed too, everywhere" : "keeps its own";
  const answer = await window.showInputBox({
    title: inert(`Rename Component ${current.name}`),
    prompt: `Its name in the document and in generated clients. The TypeScript type ${effect}.`,
    value: current.suggestion,
    validateInput: async (value) => {
      const problem = await problemWith(value.trim()).catch(messageOf);
      return problem && inert(problem);
    },
  });
  return answer?.trim();
}
