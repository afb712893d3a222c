// The doc tags that count in a framework's document, where its generator decides and ours have no say.
import type { FrameworkName } from "./config";
import { TAGS, type TagInfo } from "./tags";

export interface FrameworkTags {
  /** For messages. */
  generator: string;
  tags: ReadonlyMap<string, TagInfo>;
}

function among(names: string): [string, TagInfo][] {
  return names.split(/\s+/).map((name) => [name, TAGS.get(name)!]);
}

function formatTag(name: string, format: string): [string, TagInfo] {
  return [name, { on: "both", value: "flag", summary: `tsoa publishes the value with the format \`${format}\`.` }];
}

export const FRAMEWORK_TAGS: Record<Exclude<FrameworkName, "none">, FrameworkTags> = {
  nestjs: { generator: "NestJS", tags: new Map(among("schemaIgnore deprecated example remarks")) },
  tsoa: {
    generator: "tsoa",
    tags: new Map([
      ...among(`schemaIgnore ignore summary title deprecated default example format pattern minLength maxLength minimum
        maximum minItems maxItems`),
      formatTag("isInt", "int32"),
      formatTag("isLong", "int64"),
      formatTag("isFloat", "float"),
      formatTag("isDouble", "double"),
      formatTag("isDate", "date"),
      formatTag("isDateTime", "date-time"),
    ]),
  },
};
