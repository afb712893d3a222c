import type { Description, Subject } from "../../analysis/api";
import { checkedExample } from "../../data/example";
import { serialize } from "../../emit/serialize";
import type { Location } from "../../model/text";
import type { Format, Neighbourhood, Preview } from "../../protocol";
import type { Session } from "../session";

/** A published component goes by its id, which edits don't move. */
export function lastingSubject(subject: Subject, { kind, published, document, component }: Description): Subject {
  const named = kind === "component" || kind === "operation";
  return named && published && component !== undefined ? { document, component } : subject;
}

/** Like a hover, a preview answers from the current text without waiting for the rest of the workspace. */
export function servePreview(session: Session): void {
  const { analysis, convert } = session;

  session.serveCustom("schemascope/preview", ({ subject: given, target, format = "json", inline }) => {
    const subject = session.subjectOf(given);
    const description = subject && analysis.describe(subject, { target, inline });
    if (!subject || description?.schema === undefined) return null;

    const location = description.location ?? locationOf(subject);
    return {
      title: description.title,
      subject: convert.toSubject(lastingSubject(subject, description)),
      target: description.target,
      place: convert.toLink(description.location),
      schema: serialize(description.schema, format),
      example: example(session, subject, format),
      problems: location ? description.problems.map((problem) => convert.toProblem({ ...location, ...problem })) : [],
      neighbourhood: neighbourhood(session, subject),
    };
  });
}

function locationOf(subject: Subject): Location | undefined {
  return "file" in subject
    ? { file: subject.file, range: { start: subject.position, end: subject.position } }
    : undefined;
}

function example({ analysis }: Session, subject: Subject, format: Format): Preview["example"] {
  const schema = analysis.standalone(subject);
  if (!schema) return { problem: "There is no payload to show." };
  const result = checkedExample(schema);
  return "value" in result ? { text: serialize(result.value, format) } : result;
}

function neighbourhood({ analysis, convert }: Session, subject: Subject): Neighbourhood | undefined {
  const found = analysis.neighbourhood(subject);
  return (
    found && {
      ...found,
      nodes: found.nodes.map(({ location, ...node }) => ({ ...node, place: convert.toLink(location) })),
    }
  );
}
