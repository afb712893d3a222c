import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../../scripts/folders.mjs";
import { CODES } from "../../server/src/model/diagnostic";
import { DIRECTIVES, KEYWORDS } from "../../server/src/model/tags";

const read = (file: string) => readFileSync(join(PROJECT, file), "utf8");
const anchorsOf = (file: string) =>
  Array.from(read(file).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading.toLowerCase().replaceAll("'", "").replaceAll(" ", "-"),
  );

test("the manual covers every diagnostic, tag and config key", () => {
  const keys = Object.keys(JSON.parse(read("dist/schemascope.schema.json")).definitions.ConfigFile.properties);
  expect(anchorsOf("docs/diagnostics.md").slice(-CODES.length)).toEqual(CODES);
  expect(
    [...DIRECTIVES.keys(), ...KEYWORDS.keys()].filter((tag) => !new RegExp(`@${tag}\\b`).test(read("docs/tags.md"))),
  ).toEqual([]);
  expect(keys.filter((key) => !read("docs/config.md").includes(`\`${key}\``))).toEqual([]);
});

test("every link in the manual leads somewhere", () => {
  const pages = [
    "README.md",
    "CONTRIBUTING.md",
    ...readdirSync(join(PROJECT, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
  ];
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return existsSync(join(PROJECT, file)) && (!anchor || anchorsOf(file).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test.each(["CONTRIBUTING.md", "docs/architecture.md"])("every file and folder that %s names exists", (page) => {
  const homes = ["", "server/src", "server/src/extract"];
  const paths = Array.from(read(page).matchAll(/`([\w./-]+(?:\/|\.[cm]?[tj]s|\.md))`/g), ([, path]) => path);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !homes.some((home) => existsSync(join(PROJECT, home, path))))).toEqual([]);
});
