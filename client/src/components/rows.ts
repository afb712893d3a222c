import type { ComponentSummary, DocumentSummary, Problem, Subject } from "../../../server/src/protocol";

/** A longer list is split into ranges, so that VS Code is only sent the rows that someone opens. */
export const LONGEST_LIST = 200;

type Step = ComponentSummary["path"][number];

/** One line of the Components view. `id` is the same after a refresh, which keeps it open and selected. */
export type Row = { id: string } & (
  | { kind: "document"; document: DocumentSummary }
  | { kind: "group"; label: string; open: boolean; documentId: string; members: ComponentSummary[] }
  | { kind: "component"; component: ComponentSummary; subject: Subject }
  | { kind: "problem"; problem: Problem }
  | { kind: "path"; steps: Step[] }
  | { kind: "step"; step: Step; first: boolean }
);

export function documentRow(document: DocumentSummary): Row {
  return { kind: "document", id: document.id, document };
}

export function rowsOfDocument(documentId: string, components: readonly ComponentSummary[]): Row[] {
  const troubled = components.filter(({ problems }) => problems.some(({ severity }) => severity !== "information"));
  const groups: [label: string, members: ComponentSummary[]][] = [
    ["With problems", troubled],
    ["Operations", components.filter(({ kind }) => kind === "operation")],
    ["Components", components.filter(({ kind }) => kind !== "operation")],
  ];
  return groups
    .filter(([, members]) => members.length > 0)
    .map(([label, members]) => ({
      kind: "group",
      id: `${documentId}\n${label}`,
      label,
      open: true,
      documentId,
      members,
    }));
}

/** The rows under any row but a document's, whose components must be fetched first. */
export function rowsUnder(row: Row): Row[] {
  switch (row.kind) {
    case "group":
      return row.members.length > LONGEST_LIST ? ranges(row) : componentRows(row);
    case "component": {
      const { problems, path } = row.component;
      const rows = problems.map((problem, index): Row => ({ kind: "problem", id: `${row.id}\n${index}`, problem }));
      return path.length > 1 ? [...rows, { kind: "path", id: `${row.id}\npath`, steps: path }] : rows;
    }
    case "path":
      return row.steps.map((step, index) => ({ kind: "step", id: `${row.id}\n${index}`, step, first: index === 0 }));
    default:
      return [];
  }
}

type Group = Extract<Row, { kind: "group" }>;

function componentRows({ id, documentId, members }: Group): Row[] {
  return members.map((component) => ({
    kind: "component",
    id: `${id}\n${component.id}`,
    component,
    subject: { document: documentId, component: component.id },
  }));
}

function ranges(group: Group): Row[] {
  let size = LONGEST_LIST;
  while (group.members.length > size * LONGEST_LIST) size *= LONGEST_LIST;
  return Array.from({ length: Math.ceil(group.members.length / size) }, (_, index) => {
    const members = group.members.slice(index * size, (index + 1) * size);
    const label = `${members[0]?.name} … ${members.at(-1)?.name}`;
    return { ...group, id: `${group.id}\n${index}`, label, open: false, members };
  });
}
