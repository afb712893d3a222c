import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { samplePackages } from "../../scripts/sample-packages.mjs";
import { run } from "../cli/run";
import { faultsOf } from "../emit/support";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { compilerOn } from "../support/judge";
import { validatorOf } from "../support/project";
import { COMPILER_OPTIONS, writeFiles, writeWorkspace } from "../support/workspace";

const MODULES = samplePackages();

function workspace(source: string, config: object = { naming: "compact" }) {
  const compilerOptions = { ...COMPILER_OPTIONS, lib: ["es2022", "dom"] };
  const folder = writeWorkspace({
    "main.ts": source,
    "schemascope.json": config,
    "tsconfig.json": { compilerOptions },
  });
  symlinkSync(MODULES, join(folder, "node_modules"), "junction");
  return folder;
}

function output(folder: string, args: string) {
  const { status, stdout, stderr } = run(folder, args);
  expect(status, stderr.slice(0, 2000)).toBe(0);
  return JSON.parse(stdout);
}

const schemaOfRoot = (folder: string) => output(folder, "generate --type Root --target json-schema-2020-12");

/** The compiler's verdicts on whether the values are of the types. */
function verdictsOn(folder: string, cases: { type: string; value: unknown }[]) {
  const lines = cases.map(
    ({ type, value }, index) => `type T${index} = ${type}; type V${index} = ${JSON.stringify(value)};`,
  );
  writeFiles(folder, { "judge.ts": `import type * as Main from "./main";\n${lines.join("\n")}` });
  const compiler = compilerOn(folder, "judge.ts");
  return cases.map((_, index) => compiler.isAssignable(`V${index}`, `T${index}`));
}

const point = { type: "Point", coordinates: [1, 2] };
const section = { type: "section", text: { type: "mrkdwn", text: "Hello" } };
const chart = { data: { values: [{ a: 1 }] }, mark: "bar", encoding: { x: { field: "a", type: "quantitative" } } };

/** Each changes an example that Schemascope has made. */
const without = (key: string) => (example: any) => ({ ...example, [key]: undefined });
const having = (fields: object) => (example: any) => ({ ...example, ...fields });

const PACKAGES = [
  {
    name: "@types/geojson",
    source: 'export type Root = import("geojson").GeoJSON;',
    valid: [point, { type: "FeatureCollection", features: [{ type: "Feature", geometry: point, properties: null }] }],
    invalid: [
      { ...point, type: "Polygon" },
      { ...point, bbox: [1, 2, 3] },
      { type: "Feature", geometry: point },
    ],
  },
  {
    name: "@slack/types",
    source: 'import type { KnownBlock, SlackEvent } from "@slack/types";\nexport type Root = KnownBlock | SlackEvent;',
    valid: [section, { type: "divider" }, { type: "app_uninstalled" }],
    invalid: [{ ...section, text: { type: "html", text: "" } }, { type: "actions" }, { type: "nothing" }],
  },
  {
    name: "discord-api-types",
    // The compiler takes no plain string for a member of an enum.
    hasEnums: true,
    source: 'export type Root = import("discord-api-types/v10").APIMessage;',
    valid: [having({ edited_timestamp: null })],
    invalid: [without("author"), having({ tts: "no" }), having({ embeds: [{ title: 1 }] }), having({ type: -1 })],
  },
  {
    name: "stripe",
    source: 'import type Stripe from "stripe";\nexport type Root = Stripe.Invoice;',
    valid: [having({ customer: "cus_1" }), having({ customer: { id: "cus_1", object: "customer", deleted: true } })],
    invalid: [without("total"), having({ object: "charge" }), having({ customer: { id: "cus_1" } })],
  },
  {
    name: "vega-lite",
    source: 'export type Root = import("vega-lite").TopLevelSpec;',
    valid: [chart, { hconcat: [chart, { layer: [chart] }] }, { ...chart, mark: { type: "line", point: true } }],
    invalid: [{ ...chart, mark: "pie" }, { ...chart, width: true }, { hconcat: [{ layer: [{ mark: 1 }] }] }],
  },
];

test.each(PACKAGES)(
  "$name gives a schema that judges samples as the compiler does",
  async ({ source, valid, invalid, hasEnums }) => {
    const folder = workspace(source);
    const validate = validatorOf(schemaOfRoot(folder));
    const example = output(folder, "example --type Root");
    const values = [example, ...valid, ...invalid].map((each) =>
      JSON.parse(JSON.stringify(typeof each === "function" ? each(example) : each)),
    );
    const expected = values.map((_, index) => index <= valid.length);
    expect(values.map((value) => validate(value))).toEqual(expected);
    if (!hasEnums)
      expect(
        verdictsOn(
          folder,
          values.map((value) => ({ type: "Main.Root", value })),
        ),
      ).toEqual(expected);
    for (const target of ["openapi-3.1", "openapi-3.0", "swagger-2.0"]) {
      expect(await faultsOf(output(folder, `generate --target ${target}`))).toEqual([]);
    }
  },
);

test("the schemas of @octokit/webhooks-types agree with the compiler on every recorded payload", () => {
  const folder = workspace('export type Root = import("@octokit/webhooks-types").EventPayloadMap;', {});
  const schema = schemaOfRoot(folder);
  const events = schema.$defs.EventPayloadMap.properties;
  const recorded = JSON.parse(
    readFileSync(join(MODULES, "@octokit/webhooks-examples/api.github.com/index.json"), "utf8"),
  );
  const cases = recorded
    .filter(({ name }) => name in events)
    .flatMap(({ name, examples }) => examples.map((value: unknown) => ({ name, type: `Main.Root["${name}"]`, value })));
  const validate = validatorOf({ type: "object", properties: events, $defs: schema.$defs });
  const verdicts = verdictsOn(folder, cases);
  const disagreements = cases.flatMap(({ name, value }, index: number) =>
    validate({ [name]: value }) === verdicts[index]
      ? []
      : [`${name} ${index} ${JSON.stringify(validate.errors?.slice(0, 2))}`],
  );
  expect(disagreements).toEqual([]);
  console.log(`${cases.length} payloads, of which ${verdicts.filter(Boolean).length} fit their type`);
  expect(new Set(verdicts)).toEqual(new Set([true, false]));
});

test("a package's declarations serve as roots, and hover answers in them", async () => {
  const file = "node_modules/@octokit/webhooks-types/schema.d.ts";
  const folder = workspace("export {};", { roots: [file] });
  const document = output(folder, "generate");
  expect(await faultsOf(document)).toEqual([]);
  expect(document.components.schemas.IssuesEvent.discriminator.propertyName).toBe("action");
  const client = new LspClient(folder);
  try {
    await client.start();
    const line = client.text(file).split("\n").indexOf("export interface Label {");
    const hover = await client.request("textDocument/hover", {
      textDocument: { uri: client.uri(file) },
      position: { line, character: 18 },
    });
    expect(hover.contents.value).toContain('"color"');
  } finally {
    await client.stop();
  }
});

test.each([
  ["one root", "export interface Root { old: V8.APIMessage; now: V10.APIMessage }", {}],
  ["all of both", "export {};", { roots: ["discord-api-types/v8", "discord-api-types/v10"] }],
])("check --fix leaves no clash between two versions of discord-api-types: %s", (_, source, config) => {
  const imports = [8, 10].map((version) => `import type * as V${version} from "discord-api-types/v${version}";\n`);
  const folder = workspace(imports.join("") + source, config);
  const clashes = (flags: string) =>
    JSON.parse(run(folder, `check --format json ${flags}`).stdout).diagnostics.filter(
      ({ code }) => code === "name-clash",
    );
  expect(clashes("").length).toBeGreaterThan(50);
  expect(clashes("--fix")).toEqual([]);
  expect(Object.keys(output(folder, "generate").components.schemas)).toEqual(
    expect.arrayContaining(["APIMessage", "V8APIMessage"]),
  );
});
