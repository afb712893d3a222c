import type { OutputFormat, Target } from "../../model/target";
import { Numeral } from "../text/data";
import { readJson } from "./read-json";
import { readYaml } from "./read-yaml";
import { type BaseProblem, type Node, type Reading, entriesIn, isNull, nodeAt } from "./tree";

/** Where the dialects keep their components. */
export const SECTIONS = [["components", "schemas"], ["definitions"], ["$defs"]];

/** Where OpenAPI 3 and Swagger 2.0 keep their security schemes. */
export const SCHEME_SECTIONS = [["components", "securitySchemes"], ["securityDefinitions"]];

/** The top-level keys that say where an API is served. */
export const ADDRESS_KEYS = ["servers", "host", "basePath", "schemes"];

const VERSIONS: readonly { key: string; pattern: RegExp; target: Target }[] = [
  { key: "openapi", pattern: /^3\.2(?:\.|$)/, target: "openapi-3.2" },
  { key: "openapi", pattern: /^3\.1(?:\.|$)/, target: "openapi-3.1" },
  { key: "openapi", pattern: /^3\.0(?:\.|$)/, target: "openapi-3.0" },
  { key: "swagger", pattern: /^2\.0$/, target: "swagger-2.0" },
  { key: "$schema", pattern: /json-schema\.org\/draft\/2020-12\//, target: "json-schema-2020-12" },
  { key: "$schema", pattern: /json-schema\.org\/draft-07\//, target: "json-schema-draft-07" },
];

/** The dialect that a document declares, given its top-level fields. */
export function declaredTarget(field: (key: string) => unknown): Target | undefined {
  return VERSIONS.find(({ key, pattern }) => {
    const version = field(key);
    return pattern.test(version instanceof Numeral ? version.text : String(version));
  })?.target;
}

/** All that OpenAPI 3.1 says means the same in 3.2. */
export function canJoin(ours: Target, theirs: Target): boolean {
  return ours === theirs || (ours === "openapi-3.1" && theirs === "openapi-3.2");
}

/** Reads as much as it can of a base file, and checks the parts that a document is merged into. */
export function readBase(text: string, format: OutputFormat): Reading & { target?: Target } {
  const { root, problems } = readSyntax(text, format);
  const target = declaredTarget((key) => {
    const node = nodeAt(root, [key]);
    return node?.kind === "scalar" ? node.value : undefined;
  });
  if (root && problems.length === 0) problems.push(...misshapen(root));
  const version = nodeAt(root, ["openapi"]) ?? nodeAt(root, ["swagger"]);
  if (version && !target) {
    const message = "This version isn't supported. Use `openapi` 3.0, 3.1 or 3.2, or `swagger` 2.0.";
    problems.push({ message, extent: version.extent });
  }
  return { root, problems, target };
}

function readSyntax(text: string, format: OutputFormat): Reading {
  try {
    return format === "yaml" ? readYaml(text) : readJson(text.replace(/^\ufeff/, " "));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { problems: [{ message: "The file is nested too deeply to read.", extent: { start: 0, end: 0 } }] };
  }
}

function misshapen(root: Node): BaseProblem[] {
  if (root.kind !== "mapping") {
    return [
      { message: "A base file holds an OpenAPI or JSON Schema document, which is an object.", extent: root.extent },
    ];
  }
  const routes = [...entriesIn(nodeAt(root, ["paths"])).keys()].filter((key) => key.startsWith("/"));
  const paths = [
    ["info"],
    ["components"],
    ["paths"],
    ...SECTIONS,
    ...SCHEME_SECTIONS,
    ...routes.map((route) => ["paths", route]),
  ];
  return paths.flatMap((path) => {
    const entry = entriesIn(nodeAt(root, path.slice(0, -1))).get(path.at(-1)!);
    if (!entry || entry.value.kind === "mapping" || isNull(entry.value)) return [];
    return [{ message: `\`${path.join(".")}\` has to be an object.`, extent: entry.key }];
  });
}
