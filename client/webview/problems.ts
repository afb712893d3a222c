import type { Problem, Severity } from "../../server/src/protocol";
import { button, html } from "./elements";

type ProblemMessage = { kind: "openProblem"; index: number } | { kind: "explain"; code: string };

const MARKS: Record<Severity, string> = { error: "×", warning: "!", information: "i" };

/** Messages put code in backticks. */
export function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : html("code", {}, part)));
}

/** The items of a list of problems, each of which leads to its place and to its explanation. */
export function problemItems(problems: readonly Problem[], post: (message: ProblemMessage) => void): HTMLElement[] {
  return problems.map(({ severity, message, code }, index) =>
    html(
      "li",
      {},
      html("span", { class: `mark ${severity}`, role: "img", "aria-label": severity }, MARKS[severity]),
      button(
        { class: "message", title: "Go to the problem", "data-focus": `problem ${index}` },
        () => post({ kind: "openProblem", index }),
        ...withCode(message),
      ),
      button(
        { class: "link", title: "Read about this diagnostic", "data-focus": `code ${index}` },
        () => post({ kind: "explain", code }),
        code,
      ),
    ),
  );
}
