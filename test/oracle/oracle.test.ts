import { expect, test } from "vitest";
import { checkedExample } from "../../server/src/data/example";
import { compilerOn } from "../support/judge";
import { TestProject, validatorOf } from "../support/project";
import { Random } from "../support/random";
import { writeWorkspace } from "../support/workspace";
import { mapObject, PRELUDES, TypeMaker } from "./types";

const TYPES = 50;
const VALUES = 10;
const PAIRS = import.meta.env.MODE === "long" ? 100_000 : 4000;

/** JSON is type syntax as it stands. Each object gets the judge's mark. */
function asType(value: any): string {
  if (Array.isArray(value)) return `[${value.map(asType).join(", ")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  return `{ [mark]: true; ${Object.entries(value)
    .map(([key, each]) => `${key}: ${asType(each)};`)
    .join(" ")} }`;
}

function mutate(value: any, random: Random, maker: TypeMaker): unknown {
  if (value === null || typeof value !== "object" || random.chance(0.15)) return maker.anyValue();
  const entries = Object.entries(value);
  const at = random.below(entries.length);
  const change = random.pick([
    () => entries.filter((_, index) => index !== at),
    () => [...entries, [random.pick(["p", "z", "kind"]), maker.anyValue()]],
    () => entries.map(([key, each], index) => [key, index === at ? mutate(each, random, maker) : each]),
    () => entries.map(([key, each], index) => [key, index === at ? mutate(each, random, maker) : each]),
  ]) as () => [string, any][];
  return Array.isArray(value) ? change().map(([, each]) => each) : mapObject(value, change);
}

const seeds = Array.from({ length: PAIRS / (TYPES * VALUES) }, (_, index) => index + 1);

test.each(seeds)(
  "a schema accepts just the values that the compiler can assign, and has an example: seed %i",
  (seed) => {
    const random = new Random(seed * 7919);
    const maker = new TypeMaker(random);
    const cases = Array.from({ length: TYPES }, () => {
      const type = maker.type(1 + random.below(3));
      const values = random.several(VALUES, VALUES, (index) =>
        index % 2 ? mutate(type.sample(1), random, maker) : type.sample(1),
      );
      return { name: maker.alias(type).ours, text: type.ours, values };
    });
    const source = (which: "ours" | "judged") =>
      `${PRELUDES[which]}${maker.declarations[which].join("\n")}\nexport {};\n`;
    const literals = cases.flatMap(({ name, values }) =>
      values.map((value, index) => `type ${name}_${index} = ${asType(value)};`),
    );
    const compiler = compilerOn(writeWorkspace({ "main.ts": source("judged") + literals.join("\n") }), "main.ts");
    const { analysis } = new TestProject(source("ours"));

    let accepted = 0;
    const disagreements = cases.flatMap(({ name, text, values }) => {
      const { standalone, diagnostics } = analysis.schemasOf(name);
      expect(
        diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => `${text}: ${message}`),
      ).toEqual([]);
      const validate = validatorOf(standalone);
      const example = checkedExample(standalone);
      if ("value" in example ? !validate(example.value) : values.some((value) => validate(value))) {
        return [`${text} has no valid example: ${JSON.stringify([example, standalone])}`];
      }
      return values.flatMap((value, index) => {
        const verdict = compiler.isAssignable(`${name}_${index}`, name);
        accepted += Number(verdict);
        return verdict === validate(value)
          ? []
          : [`${text} ${verdict ? "takes" : "refuses"} ${JSON.stringify(value)}: ${JSON.stringify(standalone)}`];
      });
    });
    expect(disagreements).toEqual([]);
    // Both verdicts must be common for the agreement to mean anything.
    expect(accepted / (TYPES * VALUES)).toSatisfy((share: number) => share > 0.25 && share < 0.85);
  },
);
