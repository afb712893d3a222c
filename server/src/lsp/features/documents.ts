import type { ComponentInfo } from "../../analysis/api";
import { writeGenerated } from "../../project/write";
import type { ComponentSummary, DocumentSummary } from "../../protocol";
import type { Converter } from "../converter";
import type { Session } from "../session";

/** Lists the documents and their components, and generates them. */
export function serveDocuments(session: Session): void {
  const { analysis, convert, scheduler, workspace } = session;

  session.serveCustom("schemascope/documents", async (params, token) => {
    await ((params as typeof params | undefined)?.partial ? session.settled(token) : session.settledWhole(token));
    return documentSummaries(session);
  });

  session.serveCustom("schemascope/components", async ({ document }, token) => {
    await session.settledWhole(token, document);
    return analysis.components(document).map((component) => componentSummary(component, convert));
  });

  session.serveCustom("schemascope/generate", async ({ document, write }, token) => {
    await session.settledWhole(token, document);
    const generated = analysis.generate(document);
    const { text, format, out, diagnostics } = generated;
    const errors = diagnostics.filter(({ severity }) => severity === "error").map((error) => convert.toProblem(error));
    if (!write || text === undefined || out === undefined) return { text, format, errors };

    analysis.filesChanged(writeGenerated(generated));
    scheduler.wake();
    return { text, format, errors, writtenUri: workspace.uriOf(out) };
  });
}

export function documentSummaries({ analysis, workspace }: Session): DocumentSummary[] {
  return analysis
    .documents()
    .map(({ id, title, folder, configFile, target, partial, components, errors, warnings }) => ({
      id,
      title,
      folderUri: workspace.uriOf(folder),
      configUri: configFile && workspace.uriOf(configFile),
      target,
      partial,
      components,
      errors,
      warnings,
    }));
}

function componentSummary(component: ComponentInfo, convert: Converter): ComponentSummary {
  const { location, path, diagnostics, ...rest } = component;
  return {
    ...rest,
    place: convert.toLink(location),
    path: path.map(({ location, ...step }) => ({ ...step, place: convert.toLink(location) })),
    problems: diagnostics.map((diagnostic) => convert.toProblem(diagnostic)),
  };
}
