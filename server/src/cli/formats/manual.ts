// What the manual says of each diagnostic. The build puts the page into the bundle.
import manual from "../../../../docs/diagnostics.md";
import type { Code } from "../../model/diagnostic";

export interface Explanation {
  /** One sentence. */
  summary: string;
  /** One paragraph. */
  description: string;
  /** The whole section, in Markdown. */
  help: string;
}

export function explanationOf(code: Code): Explanation {
  const sections = manual.replaceAll("\r\n", "\n").split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${code}\n`))?.slice(code.length) ?? code;
  // Links to the manual's other pages would lead nowhere. The first word is the severity, which `rules` may change.
  const help = section
    .replace(/\[([^\]]+)\]\([\w-]*(\.md)?(#[\w-]+)?\)/g, "$1")
    .trim()
    .replace(/^(Error|Warning|Information)\. /, "");
  const description = help.split("\n\n")[0]!.replace(/:$/, ".");
  return { summary: description.split(/(?<=\.) (?=[A-Z`])/)[0]!, description, help };
}
