import type { OutputFormat } from "../model/target";
import type { Data } from "./text/data";
import { jsonText } from "./text/json";
import { yamlText } from "./text/yaml";

/** The text of a file, with its last line end. */
export function serialize(value: Data, format: OutputFormat): string {
  return format === "yaml" ? yamlText(value) : `${jsonText(value)}\n`;
}
