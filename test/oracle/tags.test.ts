import { expect, test } from "vitest";
import { ts } from "../../server/src/project/compiler";
import { compilerOn } from "../support/judge";
import { TestProject, validatorOf } from "../support/project";
import { Random } from "../support/random";
import { writeWorkspace } from "../support/workspace";
import { NUMBERS, STRINGS, TaggedTypeMaker } from "./tagged-types";

const TYPES = 100;
const VALUES = 10;
const PAIRS = import.meta.env.MODE === "long" ? 100_000 : 3000;

/** A value of the type as the compiler sees it, which is without its tags. `undefined` if none was found. */
function valueOf(checker: ts.TypeChecker, type: ts.Type, random: Random, depth = 0): unknown {
  const inner = (each: ts.Type) => valueOf(checker, each, random, depth + 1);
  const whole = <Value>(parts: unknown[], value: Value) => (parts.includes(undefined) ? undefined : value);
  if (type.isUnion())
    return valueOf(
      checker,
      random.pick(type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined))),
      random,
      depth,
    );
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  if (type.flags & ts.TypeFlags.String) return random.pick(STRINGS);
  if (type.flags & ts.TypeFlags.Number) return random.pick(NUMBERS);
  if (type.flags & ts.TypeFlags.Null) return null;
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    const types = checker.getTypeArguments(type as ts.TypeReference);
    const items = (checker.isTupleType(type) ? types : random.several(0, depth < 4 ? 2 : 0, () => types[0])).map(inner);
    return whole(items, items);
  }
  const properties = type
    .getProperties()
    .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional) || random.chance(0.7));
  const values = properties.map((property) => inner(checker.getTypeOfSymbol(property)));
  return whole(values, Object.fromEntries(properties.map(({ name }, index) => [name, values[index]])));
}

const seeds = Array.from({ length: PAIRS / (TYPES * VALUES) }, (_, index) => index + 1);

test.each(seeds)("a tag binds just the values that came from it: seed %i", (seed) => {
  const random = new Random(seed * 104_729);
  const maker = new TaggedTypeMaker(random);
  const types = Array.from({ length: TYPES }, () => maker.type(1 + random.below(3)));
  const names = types.map((type) => maker.alias(type).ours);
  const untagged = compilerOn(writeWorkspace({ "main.ts": maker.source("ours") }), "main.ts");
  const values = names.map((name) =>
    random
      .several(VALUES, VALUES, () => valueOf(untagged.checker, untagged.typeOf(name), random))
      .filter((value) => value !== undefined),
  );
  // JSON is type syntax as it stands.
  const literals = names.flatMap((name, at) =>
    values[at].map((value, index) => `type ${name}_${index} = ${JSON.stringify(value)};`),
  );
  const judge = compilerOn(writeWorkspace({ "main.ts": maker.source("judged") + literals.join("\n") }), "main.ts");
  const { analysis } = new TestProject(maker.source("ours"));

  const counts = { taken: 0, refused: 0 };
  const disagreements = names.flatMap((name, at) => {
    const { ours, wider } = types[at];
    const { standalone, diagnostics } = analysis.schemasOf(name);
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length > 0) return [`${ours}: ${errors[0].message}`];
    const validate = validatorOf(standalone);
    const wrong = values[at].flatMap((value, index) => {
      const verdict = judge.isAssignable(`${name}_${index}`, name);
      if (!verdict && wider) return [];
      counts[verdict ? "taken" : "refused"] += 1;
      return verdict === validate(value) ? [] : [`${verdict ? "too narrow" : "too wide"} for ${JSON.stringify(value)}`];
    });
    return wrong
      .slice(0, 1)
      .map((what) => `${ours} is ${what}, given ${maker.definitionsIn(ours)}: ${JSON.stringify(standalone)}`);
  });
  expect(disagreements).toEqual([]);
  // Both verdicts must be common for the agreement to mean anything.
  expect(Math.min(counts.taken, counts.refused)).toBeGreaterThan((TYPES * VALUES) / 10);
});
