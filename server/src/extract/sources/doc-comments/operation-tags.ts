// The grammars of `@security`, `@tags`, `@mediaType` and `@contentMediaType`.
import type { SchemeUse } from "../../../model/component";
import { isMediaType } from "../../../model/media-types";
import { NO_SECURITY, SECURITY_WORD } from "../../../model/security";
import type { Extent, Span } from "../../../model/text";
import type { Tag } from "./parse";
import { firstLine, unquoted } from "./tag-values";

/** As in `key & oauth read write`. Where a name is missing it is empty, which is reported only on an operation. */
export function schemesIn(tag: Tag, spanOf: (extent: Extent) => Span): SchemeUse[] {
  const groups: SchemeUse["scopes"][] = [[]];
  for (const { 0: name, index } of firstLine(tag.text).matchAll(SECURITY_WORD)) {
    const start = tag.textStart + index;
    if (name === "&") groups.push([]);
    else groups.at(-1)!.push({ name, span: spanOf({ start, end: start + name.length }) });
  }
  const uses = groups.map(([scheme = { name: "", span: spanOf(tag) }, ...scopes]) => ({ ...scheme, scopes }));
  return uses.length === 1 && uses[0]!.name === NO_SECURITY ? [] : uses;
}

/** Apart by commas or spaces, with a media type's parameters kept to it. */
function entriesIn(tag: Tag): string[] {
  // `*/*` would end the comment, so it is written `*\/*`.
  const line = unquoted(firstLine(tag.text)).replaceAll("\\/", "/");
  return line.split(/(?<![;\s,])[\s,]+(?![;\s,])/);
}

/** `undefined` unless the tag has one or more, and nothing else. */
export function mediaTypesIn(tag: Tag): string[] | undefined {
  const names = entriesIn(tag);
  return names.every(isMediaType) ? names : undefined;
}

/** Those before any remark, as the one text that OpenAPI's `contentType` takes: `image/png, image/gif`. */
export function leadingMediaTypes(tag: Tag): string | undefined {
  const entries = entriesIn(tag);
  const end = entries.findIndex((entry) => !isMediaType(entry));
  return entries.slice(0, end < 0 ? undefined : end).join(", ") || undefined;
}

/** Apart by commas or spaces. A name in quotes may hold either. */
export function tagNamesIn(tag: Tag): string[] {
  const names = firstLine(tag.text).matchAll(/"([^"]+)"|'([^']+)'|[^\s,]+/g);
  return Array.from(names, ([word, double, single]) => double ?? single ?? word);
}
