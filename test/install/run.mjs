// Installs the package outside the checkout and tries the CLI, the server and the library there.
//   node test/install/run.mjs          from the tarball of `npm pack`
//   node test/install/run.mjs --git    from the last commit, by a git URL, which builds it from nothing
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { installNode } from "../../scripts/install-node.mjs";
import { LspClient } from "../../scripts/lsp-client.mjs";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const app = realpathSync(mkdtempSync(join(tmpdir(), "schemascope-install-")));
const installed = join(app, "node_modules/schemascope");
const cli = join(installed, "dist/cli.cjs");

const USE = `
const order = openProject(".").type("Order");
console.log(JSON.stringify([order.name, order.validate({ placed: new Date() }).valid, order.validate({}).valid]));`;

const TYPED_USE = `
import { openProject, SchemaError, type Diagnostic } from "schemascope";
const project = openProject(".", { target: "openapi-3.0" });
export const valid: boolean = project.type("Order").validate(1).valid;
export const diagnostics: Diagnostic[] = new SchemaError("", project.diagnostics()).diagnostics;
// @ts-expect-error There is no such target.
openProject(".", { target: "openapi-4" });`;

const FILES = {
  "package.json": JSON.stringify({ name: "app", private: true }),
  "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true }, include: ["order.ts"] }),
  // Date and Pick come from the compiler's own library, which must have been shipped.
  "order.ts": 'export interface Order extends Pick<{ placed: Date }, "placed"> {}\n',
  "use.mjs": `import { openProject } from "schemascope";${USE}`,
  "use.cjs": `const { openProject } = require("schemascope");${USE}`,
  "typed.mts": TYPED_USE,
  "typed.cts": TYPED_USE,
};

function node(args, options) {
  return execFileSync(process.execPath, args, { cwd: app, encoding: "utf8", ...options });
}

/** On Windows, npm is a batch file that only a shell can start. Its script needs none. */
function npm(args, options) {
  const script = process.env.npm_execpath;
  return script
    ? node([script, ...args], options)
    : execFileSync("npm", args, { cwd: app, encoding: "utf8", ...options });
}

function schemascope(args, input) {
  return npm(["exec", "--no", "--", "schemascope", ...args], { input });
}

function pack() {
  npm(["pack", "--silent", "--pack-destination", app], { cwd: CHECKOUT });
  return `./${readdirSync(app).find((name) => name.endsWith(".tgz"))}`;
}

before(() => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(app, name), text);
  const source = process.argv.includes("--git") ? `git+${pathToFileURL(CHECKOUT)}` : pack();
  npm(["install", "--no-audit", "--no-fund", source]);
});

after(() => rmSync(app, { recursive: true, force: true }));

test("the package holds the build and the docs, and needs no other", () => {
  assert.deepEqual(readdirSync(installed).sort(), ["LICENSE", "README.md", "dist", "docs", "package.json"]);
  assert.deepEqual(
    readdirSync(join(app, "node_modules")).filter((name) => !name.startsWith(".")),
    ["schemascope"],
  );
});

test("the CLI runs", () => {
  assert.match(schemascope(["check"]), /^No problems in 1 component/);
  const { schemas } = JSON.parse(schemascope(["generate"])).components;
  assert.deepEqual(schemas.Order.properties.placed, { type: "string", format: "date-time" });
  const example = schemascope(["example", "--type", "Order"]);
  assert.equal(schemascope(["validate", "-", "--type", "Order"], example), "<stdin>: valid\n");
});

async function hoverOnOrder(options) {
  const client = new LspClient(app, [cli, "lsp", "--stdio"], options);
  try {
    await client.start();
    const hover = await client.request("textDocument/hover", {
      textDocument: { uri: client.uri("order.ts") },
      position: { line: 0, character: 18 },
    });
    return hover.contents.value;
  } finally {
    await client.stop();
  }
}

test("the server runs", async () => assert.match(await hoverOnOrder(), /date-time/));

// V8 takes compiled code from any Node 20 for its own. The first of these has no `zlib.crc32`.
for (const version of ["20.12.2", "20.18.0", "latest"]) {
  const skip = process.platform !== "linux" && "the test knows where the cache lies on Linux only";
  describe(`on Node ${version}`, { skip }, () => {
    const folder = join(app, `.node-${version}`);
    let execPath;
    const env = { ...process.env, XDG_CACHE_HOME: join(folder, "cache") };
    const run = (...args) => execFileSync(execPath, args, { cwd: app, encoding: "utf8", env });
    const cache = join(env.XDG_CACHE_HOME, "schemascope/compiled");
    const entries = () => readdirSync(cache).map((name) => [name, statSync(join(cache, name)).ino]);

    before(() => {
      mkdirSync(folder);
      execPath = join(installNode(version, folder), "bin/node");
      // The code that was shipped would serve the Node that built it.
      if (run("--version").trim() === process.version) env.NODE_OPTIONS = "--max-old-space-size=3000";
    });

    test("the CLI runs, and then starts from its cache", () => {
      const document = run(cli, "generate");
      assert.equal(document, schemascope(["generate"]));
      const written = entries();
      assert.equal(written.length, 1);
      assert.equal(run(cli, "generate"), document);
      assert.deepEqual(entries(), written);
    });

    test("the server runs, and then starts from its cache", async () => {
      assert.match(await hoverOnOrder({ execPath, env }), /date-time/);
      const written = entries();
      assert.ok(written.some(([name]) => name.startsWith("server")));
      assert.match(await hoverOnOrder({ execPath, env }), /date-time/);
      assert.deepEqual(entries(), written);
    });

    test("the library runs", () => assert.deepEqual(JSON.parse(run("use.mjs")), ["Order", true, false]));
  });
}

for (const script of ["use.mjs", "use.cjs"]) {
  test(`the library runs from ${script}`, () => assert.deepEqual(JSON.parse(node([script])), ["Order", true, false]));
}

test("the library's types serve both module systems", () => {
  const tsc = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022"];
  assert.equal(node([tsc, ...flags, "typed.mts", "typed.cts"]), "");
});
