import type { Drift } from "../../graph/naming/names";
import type { NameInfo } from "../../model/name-info";
import { LOCK_NAME } from "../../model/config";
import { typeText } from "../../model/identity";
import type { ComponentFinding, DocumentContext, DocumentRule } from "../document-context";
import type { Finding } from "../finding";
import { Renamer } from "../renaming";

/** A framework's generator ignores our tag. */
function howToKeep({ graph }: DocumentContext, heir: NameInfo | undefined): string {
  const framework = (heir ?? graph.rootsInOrder()[0]?.nameInfo)?.framework;
  return framework ? `Have ${framework.generator} publish the old name` : "Keep the name with `@schemaName`";
}

function report(context: DocumentContext, { key, name, nameInfo }: Drift): ComponentFinding {
  const { names, graph } = context;
  const successor = names.holders(name).find((holder) => holder.identity.id !== nameInfo?.identity.id);
  // A type that is gone has most likely been renamed to one that is new in its file.
  const heirs: NameInfo[] = nameInfo
    ? [nameInfo]
    : successor
      ? [successor]
      : key.includes("<")
        ? []
        : names.newcomersIn(key.slice(0, key.indexOf("#")));
  const what = successor
    ? `would pass from \`${key}\` to \`${successor.identity.id}\``
    : nameInfo
      ? `would become \`${names.nameOf(nameInfo)}\``
      : `would disappear, since \`${key}\` is no longer in the document`;
  const inLock = context.inLock(key);
  const finding: Finding = {
    code: "name-drift",
    severity: "warning",
    message: `The published name \`${name}\` ${what}. That breaks client code that uses it. ${howToKeep(context, heirs[0])}, or accept the change with \`schemascope generate --update-lock\`.`,
    span: inLock,
    aboutAbsence: nameInfo || successor ? undefined : true,
    fixes: (tools) =>
      (nameInfo && successor ? [] : heirs.slice(0, 5)).map((heir) => ({
        ...new Renamer(context, tools).rename(heir, name),
        title:
          heir.framework?.changedBy === "renaming"
            ? `Rename the type ${typeText(heir.identity)} to ${name}`
            : `Pin the name ${name} on ${typeText(heir.identity)}`,
        preferred: heirs.length === 1,
      })),
  };
  if (heirs.length !== 1) return { finding };
  const related = [{ span: inLock, message: `Its entry in ${LOCK_NAME}` }];
  return {
    component: graph.get(heirs[0]!.identity.id),
    aboutName: true,
    finding: { ...finding, span: heirs[0]!.span, related },
  };
}

export const nameDrifts: DocumentRule = {
  codes: ["name-drift"],
  check(context) {
    return context.keepsLock && context.isComplete ? context.names.drifts().map((drift) => report(context, drift)) : [];
  },
};
