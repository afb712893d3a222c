// The folder `0.1.0` holds two workspaces, with the documents and locks that release 0.1.0 (commit 3f3be0d) wrote for
// them. Never regenerate those: a test that fails here means that an upgrade would break a user's build.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "../../scripts/folders.mjs";
import { writeWorkspace } from "../support/workspace";

/** A copy that a test may change. `api` uses every key of the config, and `tags` every tag. */
export function releasedWorkspace(name: "api" | "tags") {
  const folder = writeWorkspace({ "tsconfig.json": null });
  cpSync(join(PROJECT, "test/release/0.1.0", name), folder, { recursive: true });
  return folder;
}

/** Each of the release's codes, with a piece of code that it is reported for. */
const MISTAKES = {
  "name-clash": "/** @schemaName Taken */ export type B = 1; /** @schemaName Taken */ export type C = 2;",
  "name-near-clash": "export interface ApiKey { a: 1 } export interface APIKey { b: 1 }",
  "name-invalid": "/** @schemaName Two words */ export type Spaced = 1;",
  "name-drift": "",
  "label-empty": "/** @fieldLabels drop=9 */ export interface Weight { unit: string }",
  "label-duplicate": "/** @fieldLabels case=snake */ export interface Twice { userId: 1; user_id: 1 }",
  "tuple-unsupported": "export type Pair = [string, number];",
  "map-key-not-string": "export type ByPoint = Map<{ x: number }, string>;",
  "map-key-coerced": "export type ByNumber = Record<number, string>;",
  "map-key-lost": "/** @format uuid */ type Uuid = string; export type ByUuid = Record<Uuid, string>;",
  "map-key-opaque": "type GroupId = string; export type ByGroup = Record<GroupId, string>;",
  "map-not-json": "export interface Seen { ids: Set<string> }",
  "not-json": "export interface Big { count: bigint }",
  "union-unsupported": "export type Either = { a: 1 } | { b: 1 };",
  "keyword-unsupported": '/** @contains {"const": 1} */ export type Ones = number[];',
  "unresolved-type": "export interface Lost { what: Nowhere }",
  "too-complex": "interface Nest<T> { next: Nest<T[]> } export type Nested = Nest<1>;",
  "tag-invalid": "/** @minimum few */ export type Few = number;",
  "config-invalid": "",
  "ref-dangling": "",
  "operation-invalid": "/** @operation GET /{id} */ export interface Get { responses: { 200: string } }",
  "example-invalid": "/** @minimum 1 @default 0 */ export type Count = number;",
};

/** All but `internal-error`, which no input should bring about. */
export const REPORTED_CODES = Object.keys(MISTAKES);

/** A workspace with every mistake, and a config that names every code under `rules`. */
export function faultyWorkspace() {
  const rules = Object.fromEntries([...REPORTED_CODES, "internal-error"].map((code) => [code, "warning"]));
  return writeWorkspace({
    "main.ts": Object.values(MISTAKES)
      .join("\n")
      .replaceAll(/([;}]) \/\*\*/g, "$1\n/**"),
    "schemascope.json": { target: "swagger-2.0", base: "base.json", names: { Unknown: "Name" }, rules },
    "base.json": { swagger: "2.0", definitions: { Own: { $ref: "#/definitions/Nothing" } } },
    "schemascope.lock.json": { version: 1, names: { "main.ts#Gone": "Gone" } },
  });
}
