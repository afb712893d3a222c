import type { Session } from "../session";

/** Serves the whole document to the API reference. */
export function serveReference(session: Session): void {
  const { analysis, convert } = session;

  session.serveCustom("schemascope/reference", async ({ document, subject }, token) => {
    await session.settledWhole(token, document);
    const { errors, sources, ...rest } = analysis.reference(document, subject && session.subjectOf(subject));
    return {
      ...rest,
      errors: errors.map((error) => convert.toProblem(error)),
      sources: sources.map(({ part, location }) => ({ part, place: convert.toPlace(location) })),
    };
  });
}
