import { expect, test } from "vitest";
import { TestProject } from "../support/project";

const CLASSES = `
export class Helper { static up(text: string) { return text; } }
export class Derived extends Helper {}
export abstract class Limits { static readonly most = 3; }
export class Service { constructor(private readonly url: string) {} }
export class Empty {}
export class Point { static origin = 0; x = 0; }`;

test("a class whose instances hold no data is no automatic root", () => {
  const project = new TestProject(CLASSES);
  expect(project.names()).toEqual(["Empty", "Point"]);
  project.edit("main.ts", "class Helper {", "class Helper { id = 1;");
  expect(project.names()).toEqual(["Derived", "Empty", "Helper", "Point"]);
});

test("it stays in the document if it was chosen or published", () => {
  expect(new TestProject(CLASSES, { roots: ["Helper"] }).names()).toEqual(["Helper"]);
  const lock = { version: 1, names: { "main.ts#Limits": "Limits" } };
  expect(new TestProject({ "main.ts": CLASSES, "schemascope.lock.json": lock }, {}).names()).toContain("Limits");
});

test("a function is reported only where nothing else is left to write", () => {
  const source = `
    type Hook = () => void;
    type Either = string | Hook;
    export interface Root {
      a: string | (() => void); b: Either; c: (Hook | { path: string })[]; d: number | symbol;
      only?: Hook; orNull: Hook | null; big: string | bigint;
    }`;
  expect(new TestProject(source, { roots: ["Root"] }).reports()).toEqual(
    ["only", "orNull", "big"].map((name) => `warning not-json main.ts ${name}`),
  );
});

test.each([
  ["string[]", '{ "myFlags": ["-v"] }', ["-v"]],
  ["string[]", '{ "name": "x", "my_flags": ["-v"] }', ["-v"]],
  ["string[]", '{ "build": { "myFlags": ["-v"] } }', ["-v"]],
  ["{ fast?: boolean }", '{ "myFlags": { "fast": true } }', { fast: true }],
  ["Record<string, string>", '{ "myFlags": { "a": "b" } }', { a: "b" }],
  ["Record<string, string>", '{ "myFlags": "b" }', { myFlags: "b" }],
  ["{ myFlags?: object }", '{ "myFlags": {} }', { myFlags: {} }],
  ["unknown", '{ "myFlags": 1 }', { myFlags: 1 }],
])("on a field of type %s, the sample %s means %j", (type, sample, meant) => {
  const project = new TestProject(
    `export interface Root {\n/**\n * @example ${sample}\n * @default ${sample}\n */\nmyFlags?: ${type} }`,
  );
  expect(project.reports()).toEqual([]);
  expect(project.schemas().Root.properties.myFlags).toMatchObject({ examples: [meant], default: meant });
});

test.each(['{ "flags": [1] }', '{ "flags": 1 }', '{ "other": ["-v"] }'])("the sample %s is still wrong", (sample) => {
  const project = new TestProject(`export interface Root {\n/** @example ${sample} */\nflags?: string[] }`);
  expect(project.analysis.diagnostics().map(({ code }) => code)).toEqual(["example-invalid"]);
});
