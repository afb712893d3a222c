import type { Drift } from "../../graph/naming/names";
import type { Title } from "../../model/component";
import { LOCK_NAME } from "../../model/config";
import { typeText } from "../../model/identity";
import type { Finding } from "../finding";
import { Renamer } from "../renaming";
import type { Scene, Sited } from "../scene";

function report(scene: Scene, { key, name, title }: Drift): Sited {
  const { names, graph } = scene;
  const successor = names.holders(name).find((holder) => holder.identity.id !== title?.identity.id);
  // A type that is gone has most likely been renamed to one that is new in its file.
  const heirs: Title[] = title
    ? [title]
    : successor
      ? [successor]
      : key.includes("<")
        ? []
        : names.newcomersIn(key.slice(0, key.indexOf("#")));
  const what = successor
    ? `would pass from \`${key}\` to \`${successor.identity.id}\``
    : title
      ? `would become \`${names.nameOf(title)}\``
      : `would vanish, since \`${key}\` is no longer in the document`;
  const inLock = scene.inLock(key);
  const finding: Finding = {
    code: "name-drift",
    severity: "warning",
    message: `The published name \`${name}\` ${what}. That breaks the code of clients that use it. Pin the name, or accept the change with \`schemascope generate --update-lock\`.`,
    span: inLock,
    aboutAbsence: title || successor ? undefined : true,
    fixes: (tools) =>
      (title && successor ? [] : heirs.slice(0, 5)).map((heir) => ({
        ...new Renamer(scene, tools).rename(heir, name),
        title: `Pin the name ${name} on ${typeText(heir.identity)}`,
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

export function nameDrifts(scene: Scene): Sited[] {
  return scene.keepsLock && scene.isComplete ? scene.names.drifts().map((drift) => report(scene, drift)) : [];
}
