// Turns the drafts of fixes into edits of files.
import type { FixDraft } from "../../diagnostics/finding";
import { groupBy, uniqueBy } from "../../model/collections";
import type { FileEdit, Replacement } from "../../model/text";
import { configEdit } from "../../project/config-edits";
import { isLibraryFile } from "../../project/paths";
import type { Document } from "../document";

/** With spans that have no anchors. `undefined` where a draft can't be carried out. */
export function replacementsOf(
  { workspace, documentFiles: { configFile } }: Document,
  drafts: readonly FixDraft[],
): Replacement[] | undefined {
  const replacements = drafts.flatMap((draft) => draft.replacements?.flat() ?? []);
  if (!replacements.every((each) => each !== undefined) || replacements.some(({ span }) => isLibraryFile(span.file)))
    return undefined;
  const settings = drafts.flatMap((draft) => draft.settings ?? []);
  const placed = uniqueBy(
    replacements.map(({ span, text }) => {
      const { start, end } = workspace.extentOf(span);
      return { span: { file: span.file, start, end }, text };
    }),
    (each) => JSON.stringify(each),
  );
  if (settings.length === 0) return placed;
  const { text, ...extent } = configEdit(workspace.files.read(configFile) ?? "", settings);
  return [...placed, { span: { file: configFile, ...extent }, text }];
}

/** Of two replacements in one place, as two documents may want, the first is kept. */
export function toFileEdits(workspace: Document["workspace"], replacements: readonly Replacement[]): FileEdit[] {
  return Array.from(
    groupBy(replacements, ({ span }) => span.file),
    ([file, own]) => {
      const edits = uniqueBy(
        own.map(({ span, text }) => ({ range: workspace.locate(span).range, newText: text })),
        ({ range }) => JSON.stringify(range),
      );
      return workspace.files.read(file) === undefined ? { file, create: true, edits } : { file, edits };
    },
  );
}
