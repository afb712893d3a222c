import type { DocumentInfo } from "../analysis/api";
import { counted } from "../data/wording";
import { CONFIG_NAME } from "../model/config";
import { note } from "./terminal";

/** Says which roots the documents without a config took, since nobody may have chosen them. */
export function noteRoots(documents: readonly DocumentInfo[]): void {
  const unconfigured = documents.filter(({ configFile }) => configFile === undefined);
  for (const [by, framework] of Object.entries({ nestjs: "NestJS", tsoa: "tsoa" })) {
    if (unconfigured.some(({ roots }) => roots.by === by))
      note(
        `There is no ${CONFIG_NAME}, so the document is what ${framework} publishes. \`schemascope init\` writes one.`,
      );
  }
  const automatic = unconfigured.filter(({ roots }) => roots.by === "tags" || roots.by === "exports");
  if (automatic.length === 0) return;
  const taken = (by: DocumentInfo["roots"]["by"], what: string): string[] => {
    const some = automatic.filter(({ roots }) => roots.by === by);
    const count = some.reduce((sum, { roots }) => sum + roots.count, 0);
    return some.length > 0 ? [`${what} (${counted(count, "type")})`] : [];
  };
  const roots = [
    ...taken("tags", "those tagged @schema or @operation"),
    ...taken("exports", "all exported data types outside tests, stories and .tsx files"),
  ];
  const scope = automatic.length < documents.length ? " for some projects" : "";
  note(`There is no ${CONFIG_NAME}${scope}, so the roots were ${roots.join(" and, in other projects, ")}.`);
  note(`To choose them, tag types with /** @schema */, or list them in ${CONFIG_NAME}: { "roots": ["src/api/**"] }`);
}
