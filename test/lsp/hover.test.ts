import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { CLASH, startEditor, WITH_COMMANDS } from "./editor";

const API = {
  "api.ts": `
/** @format uuid */
export type UserId = string;
export interface Page<T> { items: T[] }
export interface Point { x: number; y: number }
/** @fieldLabels case=snake */
export interface Team { byUser: Record<UserId, Point>; page: Page<Point>; /** @hidden */ secret: string }
interface Draft { text: string }
/** @deprecated */
export function move(point: Point) { const moved = point; return moved; }
`,
};

const linksIn = (markdown: string) =>
  [...new MarkdownIt({ html: true, linkify: true }).render(markdown).matchAll(/<(?:a href|img src)="([^"]*)"/g)].map(
    ([, href]) => decodeURIComponent(href),
  );

describe("hover", () => {
  test("shows the name, the target and the schema, from unsaved text", async () => {
    const editor = await startEditor(API);
    await editor.open("api.ts", API["api.ts"].replace("y: number", "z?: string"));
    const { contents, range } = await editor.ask("hover", "api.ts", "interface Po|int");
    expect(editor.textIn("api.ts", range)).toBe("Point");
    expect(contents).toEqual({
      kind: "markdown",
      value: `**\`Point\`** · component · OpenAPI 3.1

\`\`\`json
{
  "type": "object",
  "properties": { "x": { "type": "number" }, "z": { "type": "string" } },
  "required": ["x"]
}
\`\`\``,
    });
  });

  test("answers on types and fields, and is silent on functions and values", async () => {
    const editor = await startEditor(API);
    const hover = (snippet: string) => editor.hoverText("api.ts", snippet);
    expect(await hover("point: |Point")).toMatch(/^\*\*`Point`\*\* · component/);
    expect(await hover("|Page<Point>")).toMatch(/^\*\*`Page_Point`\*\* · component/);
    expect(await hover("|x: number")).toMatch(/^\*\*`x`\*\* · field/);
    expect(await hover("|Draft")).toContain("not in the document");
    expect(await hover("|secret")).toContain("Left out of the JSON.");
    for (const snippet of ["|move(", "const |moved", "|point: Point", "@depre|cated"]) {
      expect(await hover(snippet), snippet).toBeUndefined();
    }
  });

  test("lists map keys, renamed fields and problems", async () => {
    const editor = await startEditor({ ...API, ...CLASH });
    const team = await editor.hoverText("api.ts", "|Team");
    expect(team).toMatch(/^- Keys of `by_?[uU]ser`: `UserId` \(.*uuid.*\)$/im);
    expect(team).toContain("- Renamed: `byUser` → `by_user`");
    expect(await editor.hoverText("auth/user.ts", "|User")).toContain(
      "- **Error** `name-clash`: Two types are published as `User`: this one and `User` in billing/user.ts.",
    );
  });

  test("gives one line to each kind of problem", async () => {
    const editor = await startEditor({
      "a.ts": `/** @fieldLabels drop=6 */ export interface Weight { amount: number; unit: string }
        export interface Job { a: bigint; b: bigint; c: bigint; d: bigint; e: bigint; f: bigint; seen: Set<string> }
        /** @minimum few\n@maximum many */ export type Size = number;`,
    });
    const lines = async (snippet: string) => (await editor.hoverText("a.ts", snippet)).match(/^- .*/gm);
    expect(await lines("|Weight")).toEqual([expect.stringMatching(/`label-empty`: .*`amount`.* Also on `unit`\.$/)]);
    expect(await lines("|Job")).toEqual([
      expect.stringMatching(/`not-json`: `a` .* Also on `b`, `c`, `d`, `e` and 1 more\.$/),
      expect.stringMatching(/`map-not-json`: `seen` /),
    ]);
    expect(await lines("|Size")).toEqual([expect.stringMatching(/`tag-invalid`: .* And 1 more of this kind\.$/)]);
  });

  test("links to the client's commands, and to nothing that a user wrote", async () => {
    const link = "[x](command:schemascope.copySchema)";
    const source = `/**\n * \`\`\`\n * ${link}\n * @fieldLabels drop=1\n */\nexport interface A { ${JSON.stringify(`a\`\n\n${link}`)}: Set<"\`${link}"> }`;
    const settings = { hover: { format: "yaml" } };
    const editor = await startEditor({ "a.ts": source }, { initializationOptions: { clientCommands: true, settings } });
    const links = linksIn(await editor.hoverText("a.ts", "|A {"));
    expect(links.map((href) => href.split("?")[0])).toEqual([
      "command:schemascope.showPreview",
      "command:schemascope.copySchema",
      "command:schemascope.renameComponent",
    ]);
    const [subject] = JSON.parse(links[0].replace(/^.*?\?/, ""));
    expect(await editor.request("schemascope/preview", { subject })).toMatchObject({ title: "A" });
  });

  test("is plain text for a client without Markdown", async () => {
    const editor = await startEditor(API, { capabilities: {}, ...WITH_COMMANDS });
    expect((await editor.ask("hover", "api.ts", "type |UserId")).contents).toEqual({
      kind: "plaintext",
      value: 'UserId · component · OpenAPI 3.1\n\n{ "type": "string", "format": "uuid" }',
    });
  });

  test("explains our tags and their values", async () => {
    const editor = await startEditor(API);
    expect(await editor.hoverText("api.ts", "@hid|den")).toContain("Leaves this out of the schema.");
    expect(await editor.hoverText("api.ts", "case=sn|ake")).toContain("`snake`: `first_name`");
  });

  test("follows the settings, pushed or pulled, and ignores invalid ones", async () => {
    const editor = await startEditor(API);
    const configure = (settings: unknown) => editor.notify("workspace/didChangeConfiguration", { settings });
    await configure({ schemascope: { hover: { format: "yaml", maxLines: 4 } } });
    expect(await editor.hoverText("api.ts", "|Team")).toMatch(/```yaml\n(.*\n){1,4}```\n\nNot shown: /);
    await configure({ schemascope: { hover: { format: "xml", maxLines: -1, enabled: "no" } } });
    expect(await editor.hoverText("api.ts", "type |UserId")).toContain('```json\n{ "type": "string"');

    editor.configuration = { hover: { enabled: false } };
    await configure(null);
    await expect.poll(() => editor.hoverText("api.ts", "|Team"), { timeout: 60_000 }).toBeUndefined();
  });
});
