import { type Extent, lineEndOf } from "../../model/text";
import type { Data } from "../text/data";
import { yamlBlock, yamlFlow, yamlFlowEntry } from "../text/yaml";
import { type Additions, withAdditions } from "./additions";
import { type Entry, type Mapping, dataOf } from "./tree";

/** Writes additions into YAML as edits of its text, so that the rest stays as the user wrote it, byte for byte. */
export function spliceYaml(source: string, root: Mapping | undefined, additions: Additions): string {
  const lineEnd = lineEndOf(source);
  const text = source === "" || /[\r\n]$/.test(source) ? source : source + lineEnd;
  const splicer = new Splicer(text);
  if (root) splicer.addTo(root, additions);
  else splicer.insert(splicer.endOfBlock(0, -1), yamlBlock(additions, "", "  "));

  let result = "";
  let done = 0;
  for (const { start, end, newText } of splicer.edits.sort((a, b) => a.start - b.start)) {
    // An alias can be due for two replacements. The first made is the one that holds additions.
    if (start < done) continue;
    result += text.slice(done, start) + newText.replaceAll("\n", lineEnd);
    done = end;
  }
  return result + text.slice(done);
}

class Splicer {
  /** At one offset, an inner mapping's edit comes before that of the mapping around it. */
  readonly edits: (Extent & { newText: string })[] = [];
  /** The user's unit of indentation. */
  private readonly step: string;

  constructor(private readonly text: string) {
    this.step = /^[^\s#].*:[ \t]*\r?\n( +)[^\s#-]/m.exec(text)?.[1] ?? "  ";
  }

  insert(offset: number, newText: string): void {
    this.edits.push({ start: offset, end: offset, newText });
  }

  addTo(mapping: Mapping, additions: Additions): void {
    const appended = new Map<string, Data>();
    const changed: Entry[] = [];
    for (const [key, value] of additions) {
      const entry = mapping.entries.get(key);
      if (!entry || !(value instanceof Map)) appended.set(key, value);
      else if (entry.inherited) appended.set(key, withAdditions(dataOf(entry.value), value));
      else if (entry.alias) this.replaceValue(mapping, entry, withAdditions(dataOf(entry.value), value));
      else {
        const theirs = entry.value;
        const written = this.text.slice(theirs.extent.start, theirs.extent.end);
        if (theirs.kind === "mapping" && !/^\{\s*\}$/.test(written)) this.addTo(theirs, value);
        else this.replaceValue(mapping, entry, value);
        changed.push(entry);
      }
    }
    if (appended.size > 0 && mapping.flow) this.appendFlow(mapping, appended);
    else if (appended.size > 0) {
      const { start } = mapping.extent;
      const indent = this.indentAt(start);
      this.insert(this.endOfBlock(start, indent.length - 1), yamlBlock(appended, indent, this.step));
    }
    // What is added under an anchor mustn't turn up at its aliases too.
    for (const { value } of changed) {
      for (const alias of value.aliases ?? []) this.edits.push({ ...alias, newText: yamlFlow(dataOf(value)) });
    }
  }

  private replaceValue(parent: Mapping, { key, value, alias }: Entry, replacement: Map<string, Data>): void {
    const { start, end } = alias ?? value.extent;
    const before = this.text.slice(key.end, start);
    const from = /[\r\n]/.test(before) ? start : key.end + before.trimEnd().length;
    // A comment needs a space before it, and an empty value lies beyond that space.
    const to = start === end ? from : end;
    if (parent.flow || replacement.size === 0) {
      this.edits.push({ start: from, end: to, newText: `${before.includes(":") ? "" : ":"} ${yamlFlow(replacement)}` });
      return;
    }
    const indent = this.indentAt(key.start);
    this.edits.push({ start: from, end: to, newText: "" });
    this.insert(
      this.endOfBlock(this.nextLine(key.end), indent.length),
      yamlBlock(replacement, indent + this.step, this.step),
    );
  }

  private appendFlow({ extent, entries }: Mapping, appended: Map<string, Data>): void {
    const indent = this.indentAt(extent.start) + this.step;
    const lines = Array.from(appended, (entry) => `\n${indent}${yamlFlowEntry(entry)}`).join(",");
    const inside = this.text.slice(extent.start, extent.end - 1).trimEnd();
    const last = [...entries.values()].filter((entry) => !entry.inherited).at(-1);
    if (!last) return this.insert(extent.start + 1, entries.size > 0 ? `${lines},` : lines);

    const afterLast = (last.alias ?? last.value.extent).end;
    const close = Math.max(afterLast, extent.start + inside.length);
    const rest = this.text.slice(afterLast, close).replace(/#.*/g, "").trim();
    if (rest === "") this.insert(afterLast, ",");
    this.insert(close, rest === "" || rest.endsWith(",") ? lines : `,${lines}`);
  }

  /**
   * The start of the line after those from `offset` on that are indented beyond `depth`. Blank lines and comments
   * that lead up to what follows are left to it, unless a `|+` text may own them.
   */
  endOfBlock(offset: number, depth: number): number {
    let end = offset;
    let keepsBlankLines = false;
    for (let start = offset; start < this.text.length; start = this.nextLine(start)) {
      const line = this.text.slice(start, this.nextLine(start));
      const indent = start === offset ? this.indentAt(start).length : line.search(/[^ ]/);
      if (line.trim() === "") {
        if (keepsBlankLines && start === end) end = this.nextLine(start);
      } else if (indent > depth && !/^\.\.\.\s/.test(line)) {
        keepsBlankLines ||= /[|>]\d?\+/.test(line);
        end = this.nextLine(start);
      } else if (!line.trimStart().startsWith("#")) break;
    }
    return end;
  }

  private nextLine(offset: number): number {
    return this.text.indexOf("\n", offset) + 1 || this.text.length;
  }

  /** The spaces that begin the line that holds `offset`. */
  private indentAt(offset: number): string {
    const start = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    return /^ */.exec(this.text.slice(start, this.nextLine(start)))![0];
  }
}
