import type { ComponentInfo } from "../../analysis/api";
import { writeGenerated } from "../../project/write";
import type { ComponentSummary, DocumentSummary } from "../../protocol";
import type { Converter } from "../converter";
import type { Session } from "../session";

/** Lists the documents and their components, and generates them. */
export function serveDocuments(session: Session): void {
  const { analysis, convert, scheduler, workspace } = session;

  session.serveCustom("schemascope/documents", async (_params, token) => {
    await session.settled(token);
    return documentSummaries(session);
  });

  session.serveCustom("schemascope/components", async ({ document }, token) => {
    await session.settled(token);
    return analysis.components(document).map((component) => componentSummary(component, convert));
  });

  session.serveCustom("schemascope/generate", async ({ document, write }, token) => {
    await session.settled(token);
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
  return analysis.documents().map(({ id, title, folder, configFile, target, components, errors, warnings }) => ({
    id,
    title,
    folderUri: workspace.uriOf(folder),
    configUri: configFile && workspace.uriOf(configFile),
    target,
    components,
    errors,
    warnings,
  }));
}

function componentSummary(component: ComponentInfo, convert: Converter): ComponentSummary {
  const { location, path, diagnostics, ...rest } = component;
  return {
    ...rest,
    place: convert.toPlace(location),
    path: path.map(({ location, ...step }) => ({ ...step, place: convert.toPlace(location) })),
    problems: diagnostics.map((diagnostic) => convert.toProblem(diagnostic)),
  };
}
