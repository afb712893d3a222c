// Whatever rests on something that can't be found is reported as that.
import { expect, test } from "vitest";
import { TestProject } from "../support/project";

const PRELUDE = 'import { gone, type Gone } from "./gone";\nclass User { name!: string }\n';

test.each([
  ["export class Root extends gone(User) {}", "gone(User)"],
  ["const Base = gone(User); export class Root extends Base {}", "Base"],
  ["class Part extends gone(User) {} export type Root = Partial<Part>", "gone(User)"],
  ["const mix = () => class extends gone { a = 1 }; export class Root extends mix() {}", "gone"],
  ["declare function mix<T>(base: T): new () => Partial<T>; export class Root extends mix(gone) {}", "mix(gone)"],
  ["declare function load(): Gone; export type Root = ReturnType<typeof load>", "Gone"],
  ["declare function load(): Typo; export type Root = { a: ReturnType<typeof load> }", "Typo"],
  ["declare function load(): Gone; export type Root = keyof ReturnType<typeof load>", "Gone"],
  ['declare function load(): Promise<Gone>; export type Root = Omit<Awaited<ReturnType<typeof load>>, "a">', "Gone"],
  ["declare function save(a: Gone): void; export type Root = Parameters<typeof save>[0]", "Gone"],
  ["async function load() { return gone.all(); } export type Root = Awaited<ReturnType<typeof load>>", "load"],
  ["async function load() { return typo.all(); } export type Root = Awaited<ReturnType<typeof load>>", "load"],
  ["async function load() { return new User().nope; } export type Root = Awaited<ReturnType<typeof load>>", "load"],
  ["const load = () => ({ ...gone, a: 1 }); export type Root = ReturnType<typeof load>", "load"],
  ["const load = () => ({ rows: [gone()] }); export type Root = ReturnType<typeof load>", "rows"],
  ["declare function infer<T>(a: { out: T }): T; export class Root { a = infer(gone) }", "a"],
  ["export class Root { toJSON() { return gone(this); } }", "toJSON"],
  ["export enum Root { A = gone.A }", "gone.A"],
  ["enum E { A = typo } export type Root = E.A", "typo"],
  ["enum E { A = gone } export type Root = Record<E, 1>", "gone"],
  ['export type Root = Pick<User, "name" | "mail">', '"mail"'],
  ['export interface Root extends Partial<Pick<User, "mail">> {}', '"mail"'],
  ['export type Root = Awaited<User["mail"]>', '"mail"'],
  ["export interface Root { [gone.key]: 1 }", "gone.key"],
  ["export type Root = { [gone]: 1 }", "gone"],
])("%s is unresolved", (source, text) => {
  const project = new TestProject(PRELUDE + source);
  const { diagnostics } = project.analysis.schemasOf("Root");
  expect(diagnostics.map((each) => [each.code, project.under(each)])).toEqual([
    ["unresolved-type", expect.stringContaining(text)],
  ]);
});

test.each([
  "declare function load(a: Gone): { a: any }; export type Root = ReturnType<typeof load>",
  "declare function load(a: Gone): any; export type Root = ReturnType<typeof load>",
  "declare function save(a: unknown): Gone; export type Root = Parameters<typeof save>[0]",
  "function load() { gone(); return { a: JSON.parse(gone.text) }; } export type Root = ReturnType<typeof load>",
  'const all = { a: null as any, b: gone }; export type Root = (typeof all)["a"]',
  "declare function get<T = any>(url: string): T; export class Root { a = get(gone) }",
  "const mix = () => class { a = 1; m() { gone(); } }; export class Root extends mix() {}",
  'export enum Root { A = "abc".length }',
  'export type Root = [Omit<User, "mail">, Pick<Record<string, 1>, "mail">]',
])("%s doesn't rest on what is missing", (source) => {
  expect(new TestProject(PRELUDE + source).analysis.schemasOf("Root").diagnostics).toEqual([]);
});
