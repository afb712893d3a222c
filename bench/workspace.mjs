// Makes the workspaces that the benchmark runs on. They are the same on every run.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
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
  const common =
    "export interface Page<T> { items: T[]; next?: string }\nexport interface Audit { createdAt: string; createdBy: string }\n";
  const modules = Array.from({ length: types / 10 }, (_, n) => [
    `m${n}.ts`,
    module(n, (Math.imul(n, 2654435761) >>> 8) % Math.max(n, 1)),
  ]);
  return project(folder, [["common.ts", common], ...modules]);
}

export function stripeWorkspace(folder, modules) {
  project(folder, [["root.ts", 'import type Stripe from "stripe";\nexport type Root = Stripe.Invoice;\n']], {
    types: ["node"],
  });
  writeFileSync(join(folder, "schemascope.json"), '{ "naming": "compact" }');
  symlinkSync(modules, join(folder, "node_modules"), "junction");
  return folder;
}
