// Makes the workspaces that the benchmark runs on. They are the same on every run.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
};

const COMMON =
  "export interface Page<T> { items: T[]; next?: string }\nexport interface Audit { createdAt: string; createdBy: string }\n";

function project(folder, files, options = {}) {
  mkdirSync(join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "name": "bench" }');
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include: ["src"] }),
  );
  for (const [name, text] of files) writeFileSync(join(folder, "src", name), text);
  return folder;
}

/** Ten types around one entity, which refers to that of an earlier module. */
function module(n, parent) {
  return `import type { Audit, Page } from "./common";
${n > 0 ? `import type { Entity${parent} } from "./m${parent}";` : ""}
export type Status${n} = "new${n}" | "open" | "closed";
/** Address ${n}. */
export interface Address${n} { street: string; city: string; zip?: string }
export interface Entity${n} extends Audit {
  /** @format uuid */
  id: string;
  status: Status${n};
  address: Address${n} | null;
  tags: string[];
  scores: Record<string, number>;
  ${n > 0 ? `parent?: Entity${parent};` : "root: true;"}
}
export type Create${n} = Omit<Entity${n}, "id" | "createdAt">;
export type Patch${n} = Partial<Address${n}>;
export interface Created${n} { kind: "created"; entity: Entity${n} }
export interface Deleted${n} { kind: "deleted"; id: string; at: [number, number] }
export type Event${n} = Created${n} | Deleted${n};
export interface List${n} { page: Page<Entity${n}>; total: number }
export type Counts${n} = Record<Status${n}, number>;
`;
}

export function syntheticWorkspace(folder, types) {
  const modules = Array.from({ length: types / 10 }, (_, n) => [
    `m${n}.ts`,
    module(n, (Math.imul(n, 2654435761) >>> 8) % Math.max(n, 1)),
  ]);
  project(folder, [["common.ts", COMMON], ...modules]);
  // With a config the editor checks every type.
  writeFileSync(join(folder, "schemascope.json"), "{}");
  return folder;
}

/** A service beside the types of `module`: its functions call large libraries, and one that isn't installed. */
function service(n, shared) {
  return `import Stripe from "stripe";
import { Routes } from "discord-api-types/v10";
import { compile } from "vega-lite";
import { track } from "analytics-that-is-not-installed";
import type { Entity${n}, Event${n} } from "./m${n}";
${
  shared
    ? `import type { Entity0 as Shared } from "@acme/${shared}";
export interface Link${n} { to: Shared }`
    : ""
}
export type Frozen${n} = { readonly [Key in keyof Entity${n}]-?: NonNullable<Entity${n}[Key]> };
export type ByKind${n} = { [Kind in Event${n}["kind"]]?: Extract<Event${n}, { kind: Kind }> };
export const defaults${n} = { retries: 3, mode: "fast" } as const;
export type Settings${n} = Partial<typeof defaults${n}> & { owner: Entity${n}["id"] };
export class Service${n} {
  constructor(readonly stripe: Stripe) {}
${Array.from(
  { length: 12 },
  (_, step) => `  async step${step}(entity: Entity${n}) {
    const invoice = await new Stripe("key").invoices.retrieve(entity.id);
    track(Routes.channel(entity.id), compile({ mark: "bar", data: { values: entity.tags } }).spec);
    return entity.tags.map((tag) => ({ tag, due: invoice.amount_due + ${step} }));
  }`,
).join("\n")}
}
`;
}

/** Four packages of 400 files each, neither linked nor built, with no config and every library of the DOM and Node. */
export function untidyWorkspace(folder, modules) {
  const names = ["core", "billing", "web", "admin"];
  for (const name of names) {
    const home = join(folder, "packages", name);
    const files = Array.from({ length: 200 }, (_, n) => [
      [`m${n}.ts`, module(n, n >> 1)],
      [`service${n}.ts`, service(n, name === "core" ? undefined : "core")],
    ]).flat();
    const index = files.map(([file]) => `export * from "./${file.replace(".ts", "")}";`).join("\n");
    project(home, [["common.ts", COMMON], ["index.ts", index], ...files], { lib: ["es2022", "dom"], types: ["node"] });
    writeFileSync(join(home, "package.json"), JSON.stringify({ name: `@acme/${name}`, types: "dist/index.d.ts" }));
  }
  writeFileSync(join(folder, "package.json"), '{ "private": true, "workspaces": ["packages/*"] }');
  symlinkSync(modules, join(folder, "node_modules"), "junction");
  return folder;
}

/** Vega-Lite's source, most of whose types the compiler has to compute. */
export function vegaLiteWorkspace(folder, modules) {
  const options = { lib: ["es2022", "dom"], resolveJsonModule: true, strictNullChecks: false };
  project(folder, [], options);
  cpSync(join(modules, "vega-lite/src"), join(folder, "src"), { recursive: true });
  const config = { target: "json-schema-draft-07", naming: "compact", roots: ["TopLevelSpec"], closed: true };
  writeFileSync(join(folder, "schemascope.json"), JSON.stringify(config));
  symlinkSync(modules, join(folder, "node_modules"), "junction");
  return folder;
}

export function stripeWorkspace(folder, modules) {
  project(folder, [["root.ts", 'import type Stripe from "stripe";\nexport type Root = Stripe.Invoice;\n']], {
    types: ["node"],
  });
  writeFileSync(join(folder, "schemascope.json"), '{ "naming": "compact" }');
  symlinkSync(modules, join(folder, "node_modules"), "junction");
  return folder;
}
