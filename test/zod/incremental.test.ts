import { expect, test } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import type { Analysis } from "../../server/src/analysis/api";
import { Random } from "../support/random";
import { IMPORT, zodProject } from "./support";

/** Each file's header, and then for each of its lines what it may say. */
const FILES: Record<string, [string, ...string[][]]> = {
  "limits.ts": [
    "",
    ["export const MOST = 3;", "export const MOST = 2 + 2;", "export const MOST = Date.now();"],
    ['export const KINDS = ["a"];', 'export const KINDS = ["a", "b"];', "export enum KINDS { A, B }"],
    ["", 'KINDS.push("c");'],
    ['export const ID = "Pet";', 'export const ID = "Tag";'],
  ],
  "helpers.ts": [
    'import { MOST } from "./limits";',
    ["max(MOST)", "min(1)", "refine(Boolean)"].flatMap((check) => [
      `export function listOf(item: z.ZodType): z.ZodType { return z.array(item).${check}; }`,
      `export const listOf = (item: z.ZodType) => { const items = item.array().${check}; return z.object({ items }); };`,
    ]),
  ],
  "pet.ts": [
    'import { ID, KINDS, MOST } from "./limits"; import { listOf } from "./helpers";',
    ["", ".default('a')", ".max(MOST)", '.meta({ id: "Tag" })'].map((end) => `export const tag = z.string()${end};`),
    ["", ".meta({ id: ID })", '.openapi("Pet")', ".strict()"].flatMap((end) => [
      `export const pet = z.object({ kind: z.enum(KINDS), tags: listOf(tag) })${end};`,
      `/** Text. */ export const pet = z.object({ tag, get kids() { return pet.array().max(MOST); } })${end};`,
    ]),
    ["", 'z.globalRegistry.add(tag, { id: "Label" });'],
  ],
  "main.ts": [
    'import { pet, tag } from "./pet";',
    ["", "/** @schema */ "].flatMap((doc) => [
      `${doc}export const home = z.object({ pet, tag: tag.meta({ id: "Door" }) }).meta({ id: "Home" });`,
      `${doc}export const home = pet.extend({ tag }).partial();`,
    ]),
    ["export type Root = z.infer<typeof home>;", "export type Root = z.input<typeof home>;"],
  ],
  "types.ts": [
    'import { pet, tag } from "./pet";',
    ["", "export type Pet = z.infer<typeof pet>;", "type Pet = z.input<typeof pet>;"],
    [
      "",
      "export type Tag = z.infer<typeof tag>;",
      "type Tag = z.infer<typeof tag>;",
      "type Tag = z.infer<typeof tag>; export type { Tag };",
    ],
    ["", "", "/** @schema */ interface Other { a: 1 }", "/** @schema */ type Other = Partial<Pet>;"],
  ],
};

const RULES = { "name-clash": "warning" };
const CONFIGS = [
  { rules: RULES },
  { rules: RULES, roots: ["main.ts", "types.ts"] },
  { rules: RULES, roots: ["home", "tag"] },
];

function stateOf(analysis: Analysis) {
  return {
    diagnostics: analysis.diagnostics(),
    documents: analysis.outputs().map(({ id }) => analysis.generate(id).text),
  };
}

const SEEDS = Array.from({ length: import.meta.env.MODE === "long" ? 25 : 3 }, (_, index) => index + 1);

test.each(SEEDS)(
  "after edits to constants, helpers and aliases, the results are those of a fresh start: seed %i",
  (seed) => {
    const random = new Random(seed * 104729);
    const lines = Object.fromEntries(
      Object.entries(FILES).map(([file, [header, ...choices]]) => [
        file,
        [IMPORT.trim() + header, ...choices.map((each) => random.pick(each))],
      ]),
    );
    const textOf = (file: string) => lines[file].join("\n");
    const project = zodProject(
      Object.fromEntries(Object.keys(FILES).map((file) => [file, textOf(file)])),
      CONFIGS[seed % CONFIGS.length],
    );
    const { analysis } = project;
    const seen = new Set<string>();
    for (let step = 0; step < 20; step++) {
      const file = random.pick(Object.keys(FILES));
      const at = 1 + random.below(FILES[file].length - 1);
      lines[file][at] = random.pick(["", "  "]) + random.pick(FILES[file][at] as string[]);
      analysis.setBuffer(project.path(file), textOf(file));
      const pet = project.at("pet.ts", "const p|et");
      // A hover doesn't wait for the graph, so its names may be the old ones. It must leave no trace.
      analysis.describe(pet);
      const fresh = createAnalysis({ folders: [project.folder] });
      for (const each of Object.keys(FILES)) fresh.setBuffer(project.path(each), textOf(each));
      const expected = stateOf(fresh);
      expect(stateOf(analysis), `step ${step}: ${lines[file][at]}`).toEqual(expected);
      expect(expected.diagnostics.filter(({ code }) => code === "internal-error")).toEqual([]);
      const hover = analysis.describe(pet)?.schema;
      expect(hover).toEqual(fresh.describe(pet)?.schema);
      seen.add(JSON.stringify([expected, hover]));
    }
    expect(seen.size).toBeGreaterThan(1);
  },
);
