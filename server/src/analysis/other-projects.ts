// How an open file bears on the framework's API of another project, which is costly to read for nobody's sake.
import { folderOf, isSourceFile } from "../project/paths";
import type { Document } from "./document";

/** NestJS makes components of nothing else. */
const CLASS_OR_ENUM = /\b(class|enum)\s/;

/** Whether source files are open, and all of them are other projects' and hold no DTO for this one. */
export function isAttentionElsewhere(document: Document, all: readonly Document[], open: ReadonlySet<string>): boolean {
  const { plan, framework, workspace } = document;
  const isElsewhere = (file: string): boolean =>
    !plan.ownFiles.has(file) &&
    all.some((other) => other.plan.ownFiles.has(file)) &&
    !(framework?.name === "nestjs" && CLASS_OR_ENUM.test(workspace.files.read(file) ?? ""));
  const sources = [...open].filter(isSourceFile);
  return sources.length > 0 && sources.every(isElsewhere);
}

function mayImport({ plan, workspace: { packages } }: Document, file: string): boolean {
  const [own, other] = [packages.around(plan.folder), packages.around(folderOf(file))];
  if (!own || !other || own.folder === other.folder) return true;
  return !!packages.manifests.in(own.folder)?.dependencies.has(other.name);
}

/** tsoa publishes plain types, so nothing in a file shows whether an API that hasn't been read publishes them. */
export function unreadApiRemark(shownIn: Document, all: readonly Document[], file: string): string | undefined {
  if (shownIn.framework || shownIn.plan.configFile !== undefined) return undefined;
  const api = all.find(
    (each) => each.framework?.name === "tsoa" && (each.isPartial || !each.hasSettled) && mayImport(each, file),
  );
  if (!api) return undefined;
  const next = api.isPartial ? "Open one of its files, or the Components view, to see it." : "It is still being read.";
  return `\`${api.plan.title}\` may publish this through tsoa, with another schema. ${next}`;
}
