import { UsageError } from "../../model/diagnostic";
import type { JsonObject } from "../../model/json";
import type { OutputFormat } from "../../model/target";
import { LineIndex, lineEndOf } from "../../model/text";
import { dialectOf } from "../dialects";
import { jsonText } from "../text/json";
import { yamlText } from "../text/yaml";
import { additionsTo, withAdditions } from "./additions";
import { canJoin, declaredTarget, readBase } from "./read";
import { spliceYaml } from "./splice";
import { dataOf } from "./tree";

/** Adds a document's components and operations to the user's own file. Where both have a key, theirs stays. */
export function mergeIntoBase(
  source: string,
  baseFormat: OutputFormat,
  document: JsonObject,
  outFormat: OutputFormat,
): string {
  const text = source.replace(/^\ufeff/, "");
  const { root, problems, target } = readBase(text, baseFormat);
  const [problem] = problems;
  if (problem) {
    const { line } = new LineIndex(text).position(problem.extent.start);
    throw new UsageError(`The base file has a problem on line ${line + 1}. ${problem.message}`);
  }
  const ours = declaredTarget((key) => document[key]);
  if (target && ours && !canJoin(ours, target)) {
    throw new UsageError(
      `The base file is ${dialectOf(target).title}, so ${dialectOf(ours).title} can't be merged into it. ` +
        `Use the target ${target}, or convert the file.`,
    );
  }

  const additions = additionsTo(root, document);
  if (baseFormat === "yaml" && outFormat === "yaml") {
    return spliceYaml(text, root?.kind === "mapping" ? root : undefined, additions);
  }
  const merged = withAdditions(root && dataOf(root), additions);
  const step = baseFormat === "json" ? /^[ \t]+(?=")/m.exec(text)?.[0] : undefined;
  const result = outFormat === "yaml" ? yamlText(merged) : `${jsonText(merged, step)}\n`;
  return result.replaceAll("\n", lineEndOf(text));
}
