import assert from "node:assert/strict";
import { afterEach, describe, it } from "mocha";
import * as vscode from "vscode";
import { eventually } from "../eventually.mjs";
import { AUTH_USER, BILLING_USER, extension, open, remove, replace, reset, run, SHIPMENT, uriOf } from "./editor";

const shown = () => extension.exports.preview.content.preview;

/** The rows of the Components view that lie under a row, which is given by the labels that lead to it. */
async function rowsUnder(...labels: string[]) {
  const view = extension.exports.components;
  const list = async (parent?) => (await view.getChildren(parent)).map((row) => ({ row, ...view.getTreeItem(row) }));
  let rows = await list((await list())[0].row);
  for (const wanted of labels) rows = await list(rows.find(({ label }) => label === wanted).row);
  return rows;
}

describe("preview", () => {
  afterEach(reset);

  it("shows the schema, an example, the problems and the neighbourhood", async () => {
    await open(BILLING_USER, "interface |User");
    await run("showPreview");
    await eventually(() => {
      const { schema, example, problems, neighbourhood } = shown();
      assert.deepEqual(JSON.parse(schema).required, ["company", "address"]);
      assert.equal(JSON.parse(example.text).company, "Acme Ltd");
      assert.deepEqual(
        problems.map(({ code }) => code),
        ["name-clash"],
      );
      assert.ok(neighbourhood.nodes.some(({ name }) => name === "Address"));
      assert.ok(neighbourhood.edges.some(({ kind }) => kind === "clash"));
    });
  });

  it("follows the cursor and the typing", async () => {
    await open(BILLING_USER, "interface |User");
    await run("showPreview");
    await open(AUTH_USER, "type |Role");
    await eventually(() => assert.equal(shown().title, "Role"));
    await replace(AUTH_USER, '"guest"', '"visitor"');
    await eventually(() => assert.deepEqual(JSON.parse(shown().schema).enum, ["admin", "member", "visitor"]));
  });

  it("shows a row of the Components view", async () => {
    await open(SHIPMENT);
    await run("showPreview", (await rowsUnder("Components")).find(({ label }) => label === "Money").row);
    await eventually(() => assert.equal(shown().title, "Money"));
  });
});

describe("API reference", () => {
  afterEach(reset);

  const reference = () => extension.exports.reference.shown.reference;

  it("shows the whole document in spite of its errors, and follows the typing", async () => {
    await open("src/api.ts", "interface |GetUser");
    const { text, errors } = await run("showReference");
    assert.ok(JSON.parse(text).paths["/v1/users/{id}"].get);
    assert.ok(errors.some(({ code }) => code === "name-clash"));
    await replace(AUTH_USER, '"guest"', '"visitor"');
    await eventually(() => assert.ok(JSON.parse(reference().text).components.schemas.Role.enum.includes("visitor")));
  });

  it("goes on when its config is deleted, and when it is back", async () => {
    const config = await vscode.workspace.fs.readFile(uriOf("schemascope.json"));
    await open("src/api.ts");
    await run("showReference");
    await remove("schemascope.json");
    try {
      await eventually(() => assert.equal(reference().target, "openapi-3.1"));
    } finally {
      await vscode.workspace.fs.writeFile(uriOf("schemascope.json"), config);
    }
    await eventually(() => assert.equal(reference().target, "openapi-3.0"));
  });

  it("opens from a row of the Components view", async () => {
    const [{ row }] = await rowsUnder("Operations");
    assert.ok((await run("showReference", row)).sources.some(({ part }) => part.method === "get"));
  });
});

describe("Components view", () => {
  afterEach(reset);

  it("is opened by Show Components", async () => {
    await run("showComponents");
    await eventually(() => assert.ok(extension.exports.components.visible));
  });

  it("lists a component's problems and the path that publishes it", async () => {
    assert.ok((await rowsUnder("With problems", "Weight")).some(({ label }) => label === "label-empty"));
    const steps = await rowsUnder("Components", "Weight", "Path from a root");
    assert.deepEqual(steps.map(({ label }) => label).slice(1), ["Shipment", "Parcel", "Weight"]);
  });
});

describe("status item", () => {
  afterEach(reset);

  it("shows the target and the count, and follows the config", async () => {
    const { item } = extension.exports.statusItem;
    await open(AUTH_USER);
    await eventually(() => assert.match(`${item.text}, ${item.detail}`, /^OpenAPI 3\.0, [1-9]\d+ components$/));
    await replace("schemascope.json", "openapi-3.0", "swagger-2.0");
    await eventually(() => assert.equal(item.text, "Swagger 2.0"));
  });
});
