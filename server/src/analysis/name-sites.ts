// Finds a component's name under the cursor, in a tag or in the base file.
import type { Position } from "../model/text";
import type { Workspace } from "../project/workspace";
import type { NameSite } from "./api";
import type { Documents } from "./documents";

function inBase(workspace: Workspace, documents: Documents, file: string, offset: number): NameSite | undefined {
  const document = documents.all.find(({ documentFiles }) => documentFiles.base?.file === file);
  const { refs = [], defined = [] } = document?.documentFiles.base ?? {};
  const ref = refs.find(({ extent }) => extent.start <= offset && offset <= extent.end);
  if (!document || !ref) return undefined;
  while (!document.hasSettled && document.step());
  const [holder] = defined.some(({ name }) => name === ref.name) ? [] : document.context.names.holders(ref.name);
  const { id } = document.plan;
  return {
    in: "base",
    range: workspace.lines(file).range(ref.extent),
    document: id,
    subject: holder && { document: id, component: holder.identity.id },
  };
}

function inTag(workspace: Workspace, documents: Documents, file: string, position: Position): NameSite | undefined {
  const lines = workspace.lines(file);
  const document = /@schemaName|\.(openapi|register)\(|\bid["']?\s*:\s*["'`]/.test(lines.line(position.line))
    ? documents.around(file)
    : undefined;
  const offset = lines.offset(position);
  for (const { explicit, span } of document?.extractor.nameInfosIn(file) ?? []) {
    const extent =
      explicit?.span.file === file && explicit.from !== "computed id" ? workspace.extentOf(explicit.span) : undefined;
    if (!extent || offset < extent.start || offset > extent.end) continue;
    return {
      in: "tag",
      range: lines.range(extent),
      document: document!.plan.id,
      subject: { file, position: workspace.locate(span).range.start },
    };
  }
  return undefined;
}

export function nameAt(
  workspace: Workspace,
  documents: Documents,
  file: string,
  position: Position,
): NameSite | undefined {
  documents.catchUp();
  return (
    inBase(workspace, documents, file, workspace.lines(file).offset(position)) ??
    inTag(workspace, documents, file, position)
  );
}
