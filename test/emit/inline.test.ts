import { expect, test } from "vitest";
import { assemble } from "../../server/src/emit/assemble";
import { inlineSchema } from "../../server/src/emit/inline";
import { serialize } from "../../server/src/emit/serialize";
import { UsageError } from "../../server/src/model/diagnostic";
import { number, publication, record, ref, schemasIn, string } from "./support";

const SCHEMAS: any = {
  Id: { ...string, description: "An id", minLength: 1 },
  User: record({ id: ref("Id") }),
  Tree: record({ owner: ref("User"), branch: ref("Branch") }),
  Branch: { type: "array", items: ref("Tree") },
  Forest: record({ tree: ref("Tree") }),
};
const user = record({ id: SCHEMAS.Id });
const inline = (schema: any, which: true | Set<string> = true, schemas = SCHEMAS, self?: string) =>
  inlineSchema(schema, (name) => schemas[name], which, self);
const inlined = (schemas: object, rest: object, which: true | Set<string> = true) =>
  assemble(publication(schemas, rest), { target: "json-schema-2020-12", inline: which });
const chain = (length: number, link: (next: object) => object) => ({
  ...Object.fromEntries(Array.from({ length }, (_, i) => [`T${i}`, link(ref(`T${i + 1}`))])),
  [`T${length}`]: number,
});

test("replaces references, but for those to recursive or unknown components", () => {
  expect(inline({ anyOf: [ref("User"), ref("Forest"), ref("Branch"), ref("Other")] })).toEqual({
    anyOf: [user, SCHEMAS.Forest, ref("Branch"), ref("Other")],
  });
});

test("replaces only the named components, and never the schema's own", () => {
  expect(inline(ref("User"), new Set(["User"]))).toEqual(SCHEMAS.User);
  expect(inline({ anyOf: [ref("User"), ref("Id")] }, true, SCHEMAS, "User")).toEqual({
    anyOf: [ref("User"), SCHEMAS.Id],
  });
});

test("a use's description wins, and its constraints add to the component's", () => {
  expect(inline({ ...ref("Id"), description: "Mine", maxLength: 5 })).toEqual({
    ...SCHEMAS.Id,
    description: "Mine",
    maxLength: 5,
  });
  expect(inline({ ...ref("Id"), minLength: 0 })).toEqual({ minLength: 0, allOf: [SCHEMAS.Id] });
});

test("a discriminator goes with the references that it chose between", () => {
  const discriminator = { propertyName: "kind", mapping: { a: "#/$defs/User", b: "#/$defs/Tree" } };
  const union = { oneOf: [ref("User"), ref("Tree")], discriminator };
  expect(inline(union)).toEqual({ oneOf: [user, ref("Tree")] });
  expect(inline(union, new Set(["Id"]))).toEqual(union);
  expect(inline({ oneOf: [ref("Tree")], discriminator })).toEqual({ oneOf: [ref("Tree")] });
});

test("a document keeps its roots, and whatever is still referred to", () => {
  expect(inlined(SCHEMAS, { roots: ["Forest"] }).$defs).toEqual({
    Tree: record({ owner: user, branch: ref("Branch") }),
    Branch: SCHEMAS.Branch,
    Forest: SCHEMAS.Forest,
  });
  const pointing = { Root: ref("User/properties/id"), User: SCHEMAS.User, Id: SCHEMAS.Id };
  expect(Object.keys(inlined(pointing, { roots: ["Root"] }).$defs!)).toEqual(["Root", "User"]);
});

test("an inlined subject needs no definitions", () => {
  const { $schema, ...document } = inlined({ Id: SCHEMAS.Id, User: SCHEMAS.User }, { subject: ref("User") });
  expect($schema).toContain("2020-12");
  expect(document).toEqual(user);
});

test("a long chain of aliases collapses", () => {
  expect(
    inline(
      ref("T0"),
      true,
      chain(20_000, (next) => next),
    ),
  ).toEqual(number);
});

test("a long chain of objects is cut into pieces that readers can take", () => {
  const document = inlined(
    chain(5000, (next) => record({ next })),
    { roots: ["T0"] },
  );
  const names = Object.keys(schemasIn(document));
  expect(names.length).toBeLessThan(150);
  const used = serialize(document, "yaml").match(/(?<=#\/\$defs\/)\w+/g);
  expect(["T0", ...used!]).toEqual(names);
});

test("refuses to double in size again and again", () => {
  const doubling = chain(40, (next) => record({ left: next, right: next }));
  expect(() => inline(ref("T0"), true, doubling)).toThrow(UsageError);
  expect(() => inlined(doubling, { roots: ["T0"] })).toThrow(/name the components to inline/);
});
