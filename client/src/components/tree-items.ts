import { type Command, ThemeColor, ThemeIcon, type TreeItem, TreeItemCollapsibleState, Uri } from "vscode";
import {
  type ComponentSummary,
  type DocumentSummary,
  type Place,
  type Severity,
  TARGET_TITLES,
} from "../../../server/src/protocol";
import { componentCount, count } from "../messages";
import { documentTitle, openArguments } from "../subjects";
import type { Row } from "./rows";

const { None, Collapsed, Expanded } = TreeItemCollapsibleState;

const SEVERITY_ICONS: Record<Severity, ThemeIcon> = {
  error: new ThemeIcon("error", new ThemeColor("problemsErrorIcon.foreground")),
  warning: new ThemeIcon("warning", new ThemeColor("problemsWarningIcon.foreground")),
  information: new ThemeIcon("info", new ThemeColor("problemsInfoIcon.foreground")),
};

const KINDS: Record<ComponentSummary["kind"], { icon: string; reason: string }> = {
  root: { icon: "symbol-class", reason: "A root of the document" },
  reached: { icon: "symbol-interface", reason: "Reached from a root" },
  operation: { icon: "symbol-method", reason: "An operation, and so a root" },
};

/** `alone`: the workspace has one document, which then starts open. */
export function treeItem(row: Row, alone: boolean): TreeItem {
  return { id: row.id, ...appearance(row, alone) };
}

function appearance(row: Row, alone: boolean): TreeItem {
  switch (row.kind) {
    case "document":
      return { ...documentItem(row.document), collapsibleState: alone ? Expanded : Collapsed };
    case "group":
      return {
        label: row.label,
        description: row.members.length.toLocaleString("en"),
        collapsibleState: row.open ? Expanded : Collapsed,
      };
    case "component":
      return componentItem(row.component);
    case "problem":
      return {
        label: row.problem.code,
        description: row.problem.message.replace(/\s+/g, " "),
        tooltip: row.problem.message,
        iconPath: SEVERITY_ICONS[row.problem.severity],
        command: open(row.problem.place),
      };
    case "path":
      return { label: "Path from a root", iconPath: new ThemeIcon("type-hierarchy-sub"), collapsibleState: Expanded };
    case "step":
      return {
        label: row.step.name,
        description: row.step.field,
        iconPath: new ThemeIcon(row.first ? "circle-filled" : "arrow-small-right"),
        command: open(row.step.place),
      };
  }
}

function documentItem(document: DocumentSummary): TreeItem {
  const { target, partial, components, errors, warnings, configUri } = document;
  const counts = [componentCount([{ components, partial }]), count(errors, "error"), count(warnings, "warning")];
  const source = configUri ? Uri.parse(configUri).fsPath : "Automatic: there is no schemascope.json";
  return {
    label: documentTitle(document),
    description: TARGET_TITLES[target],
    tooltip: `${source}\n${counts.join(", ")}`,
    iconPath: new ThemeIcon("book"),
    contextValue: configUri ? "document.configured" : "document.automatic",
  };
}

function componentItem({ name, type, kind, place, path, problems }: ComponentSummary): TreeItem {
  const worst = (["error", "warning"] as const).find((level) => problems.some(({ severity }) => severity === level));
  const reason = path.length > 1 ? `Reached from ${path[0]?.name}` : KINDS[kind].reason;
  return {
    label: name,
    description: type.endsWith(`#${name}`) ? type.slice(0, -name.length - 1) : type,
    tooltip: [type, reason, ...problems.map(({ message }) => message)].join("\n"),
    // Otherwise a screen reader is given the tooltip.
    accessibilityInformation: { label: [name, worst ?? [], type].flat().join(", ") },
    iconPath: worst ? SEVERITY_ICONS[worst] : new ThemeIcon(KINDS[kind].icon),
    contextValue: kind === "operation" ? "operation" : "component",
    collapsibleState: problems.length > 0 || path.length > 1 ? Collapsed : None,
    command: open(place),
  };
}

function open(place: Place | undefined): Command | undefined {
  return place && { title: "Open", command: "vscode.open", arguments: openArguments(place) };
}
