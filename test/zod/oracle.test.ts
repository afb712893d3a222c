import { expect, test } from "vitest";
import { z } from "zod";
import { validatorOf } from "../support/project";
import { Random } from "../support/random";
import { ExpressionMaker, PRELUDE, QUIRKS, type Quirk } from "./expressions";
import { zodProject } from "./support";

const SCHEMAS = 25;
const VALUES = 20;
const PAIRS = import.meta.env.MODE === "long" ? 100_000 : 2000;

/** Here zod's own JSON Schema refuses some of what zod parses, and ours may too. */
const NARROWER: (Quirk | undefined)[] = ["converts", "absent", "keys"];
/** Here zod's own JSON Schema is wrong, and ours may side with parsing. */
const TRUER: (Quirk | undefined)[] = ["flags", "formats", "intersects"];

function parses(schema: z.ZodType, value: unknown) {
  try {
    return schema.safeParse(value).success;
  } catch (error) {
    // zod throws where the two sides of an intersection give different results.
    if (String(error).includes("Unmergable intersection")) return false;
    throw error;
  }
}

const seeds = Array.from({ length: PAIRS / (SCHEMAS * VALUES) }, (_, index) => index + 1);

test.each(seeds)("a schema gives the verdicts of zod's own, and accepts what zod parses: seed %i", (seed) => {
  const random = new Random(seed * 15_485_863);
  const maker = new ExpressionMaker(random);
  const made = Array.from({ length: SCHEMAS }, (_, index) => {
    const quirk = (maker.quirk = random.chance(0.35) ? random.pick(QUIRKS) : undefined);
    const before = maker.statements.length;
    const { code, value } = maker.any(1 + random.below(3));
    maker.statements.push(`const schema${index} = ${code};`);
    const values = Array.from({ length: VALUES }, () => (random.chance(0.1) ? maker.anyValue() : value()));
    return { quirk, values, code: maker.statements.slice(before).join("\n") };
  });
  const source = PRELUDE + maker.statements.join("\n");
  const names = made.map((_, index) => `schema${index}`);
  z.globalRegistry.clear();
  // The test runs what the product only reads.
  const real: z.ZodType[] = new Function("z", `${source}\nreturn [${names.join()}];`)(z);
  const { analysis } = zodProject(source, { roots: names });

  const verdicts = { accepted: 0, refused: 0 };
  const wrong = made.flatMap(({ quirk, values, code }, index) => {
    const { standalone, diagnostics } = analysis.schemasOf(names[index]);
    const unread = diagnostics.filter(
      ({ code, severity }) => severity === "error" || (code === "value-unread" && quirk !== "refines"),
    );
    const [ours, theirs] = [standalone, z.toJSONSchema(real[index], { io: "input" })].map(validatorOf);
    const faults = values.flatMap((value) => {
      const [own, published, parsed] = [ours(value), theirs(value), parses(real[index], value)];
      verdicts[own ? "accepted" : "refused"] += 1;
      const agrees = own === published || (TRUER.includes(quirk) && own === parsed);
      return agrees && (own || !parsed || NARROWER.includes(quirk))
        ? []
        : [JSON.stringify({ value, own, published, parsed })];
    });
    return [...unread.map(({ message }) => message), ...faults]
      .slice(0, 1)
      .map((fault) => `${quirk}: ${code}\n${fault}`);
  });
  expect(wrong).toEqual([]);
  expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(SCHEMAS);
});
