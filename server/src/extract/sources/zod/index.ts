import { remember } from "../../../model/collections";
import { versionOf } from "../../../project/framework";
import { mayHaveRootTags } from "../../../project/summary";
import type { Context } from "../../context";
import type { Overview } from "../../facts";
import { addTagTo } from "../doc-comments/add-tag";
import type { Source } from "../source";
import { atPosition } from "./at-position";
import { Nameable } from "./components";
import { constantsIn, namedPartsOf } from "./constants";
import { extractConstant, readInferred, traitsOfInferred } from "./extract";
import { libraryValue } from "./library";
import { claimConstants, constantNamed, nameableAt } from "./roots";

const usage = new WeakMap<Overview, boolean>();

/** Without zod, no constant is ever evaluated on the chance that it is a schema. */
function usesZod(overview: Overview): boolean {
  const { plan, index } = overview;
  return remember(
    usage,
    overview,
    () =>
      !!versionOf(overview, plan.folder, "zod") || [...plan.ownFiles].some((file) => index.get(file)?.zod?.isMentioned),
  );
}

function isInUse(cx: Context): boolean {
  return cx.ask("zod", usesZod);
}

/** zod's schemas, and the types that are inferred from them. */
export const zod: Source = {
  libraryValue,
  mayClaimRoots: ({ zod: found }, { exports }) => exports !== undefined && !!found,
  claimRoots(cx, sourceFile, wanted) {
    const mayHaveIds = wanted.exports === "all" || !!cx.settings.facts.overview.index.get(sourceFile.fileName)?.zod;
    return (mayHaveIds || mayHaveRootTags(sourceFile.text)) && isInUse(cx)
      ? claimConstants(cx, sourceFile, mayHaveIds ? wanted : { tagged: wanted.tagged })
      : { claims: [], problems: [] };
  },
  extract: extractConstant,
  readType: readInferred,
  traitsOf: traitsOfInferred,
  constants: {
    mayExist: usesZod,
    named: (cx, sourceFile, name) => constantNamed(cx, sourceFile, name)?.identity("input"),
    nameInfosIn: (cx, sourceFile) =>
      (usesZod(cx.settings.facts.overview) ? [...constantsIn(sourceFile).values()] : []).flatMap((declaration) => {
        const whole = nameableAt(cx, declaration);
        const parts = whole ? [...namedPartsOf(cx, declaration).values()].map((part) => Nameable.of(cx, part)) : [];
        return [whole, ...parts].flatMap((nameable) => {
          const nameInfo = nameable?.nameInfo(nameable.identity("input"), "input");
          return nameInfo?.explicit && !nameInfo.yields ? [nameInfo] : [];
        });
      }),
  },
  atPosition: (cx, name) => (usesZod(cx.settings.facts.overview) ? atPosition(cx, name) : undefined),
  // Doc comments have taken the fields of a shape. What is left is a constant's own name.
  write(cx, sourceFile, offset, annotation) {
    const holder = [...constantsIn(sourceFile).values()].find(({ name }) => name.getStart() === offset);
    const replacement = holder && nameableAt(cx, holder) && addTagTo(holder.parent.parent, annotation);
    return replacement && [replacement];
  },
};
