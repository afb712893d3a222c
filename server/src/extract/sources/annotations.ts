import { remember } from "../../model/collections";
import type { Route } from "../../model/component";
import { isJsonObject } from "../../model/json";
import type { TaggedNameRule } from "../../model/name-rule";
import type { Notes, SumEncoding } from "../../model/node";
import { isForItems, roleOf } from "../../model/tags";
import type { Span } from "../../model/text";

/** Tags that change how a type's structure is encoded. */
export interface Encoding {
  closed?: boolean;
  fieldLabels?: TaggedNameRule;
  tagValues?: TaggedNameRule;
  encoding?: { as: "tuple" | "unwrap"; span: Span };
  /** With `ofPart` it was said of a union that this type is a part of. */
  sumEncoding?: { as: SumEncoding; span: Span; ofPart?: true };
  discriminator?: { field: string; span: Span };
}

/** What the sources say of a declaration, beside its type. */
export interface Annotations {
  notes: Notes;
  encodingTags: Encoding;
  root?: boolean;
  inline?: boolean;
  hidden?: boolean;
  name?: { text: string; span: Span };
  label?: string;
  /** It takes the comment of what it overrides or extends, or else of the declaration named by `from`. */
  inherits?: { from?: string };
  route?: Route;
  /** It is meant to be an operation, even if its `route` can't be read. */
  isOperation?: true;
}

export const NO_ANNOTATIONS: Annotations = { notes: { keywords: {}, tags: [] }, encodingTags: {} };

export function saysNothing({ keywords, nullable, asType, ignored, problems, findings, mediaTypes }: Notes): boolean {
  return (
    !nullable && !asType && !ignored && !problems && !findings && !mediaTypes && Object.keys(keywords).length === 0
  );
}

export function withKeywords(notes: Notes, keep: (keyword: string) => boolean): Notes {
  const keywords = Object.fromEntries(Object.entries(notes.keywords).filter(([keyword]) => keep(keyword)));
  return { ...notes, keywords, tags: notes.tags.filter(({ keyword }) => keep(keyword)) };
}

/** Takes each set of annotations apart only once, so that all the fields that are computed from it share the part. */
function cachedPart(take: (annotations: Annotations) => Annotations): (annotations: Annotations) => Annotations {
  const parts = new WeakMap<Annotations, Annotations>();
  return (annotations) =>
    annotations === NO_ANNOTATIONS ? annotations : remember(parts, annotations, () => take(annotations));
}

/** What stays true of a field when a mapped type gives it another type. */
export const aboutTheName = cachedPart((annotations) => {
  const { keywords, tags, ignored } = withKeywords(annotations.notes, (keyword) => roleOf(keyword) === "about");
  return { notes: { keywords, tags, ignored }, encodingTags: {}, hidden: annotations.hidden, label: annotations.label };
});

/** What goes wherever the field's type goes, as through `User["id"]`. */
export const aboutTheValue = cachedPart((annotations) => {
  const notes = { ...withKeywords(annotations.notes, (keyword) => roleOf(keyword) !== "about"), ignored: undefined };
  const isEmpty = saysNothing(notes) && !annotations.inline && Object.keys(annotations.encodingTags).length === 0;
  return isEmpty ? NO_ANNOTATIONS : { notes, encodingTags: annotations.encodingTags, inline: annotations.inline };
});

/** For a part of the type that the annotations describe, which their samples may not fit. */
export const withoutSamples = cachedPart((annotations) => {
  const { sumEncoding, discriminator, ...others } = annotations.encodingTags;
  const encodingTags: Encoding = sumEncoding
    ? { ...others, discriminator, sumEncoding: { ...sumEncoding, ofPart: true } }
    : others;
  const notes = withKeywords(annotations.notes, (keyword) => roleOf(keyword) !== "sample");
  return aboutTheValue({ ...annotations, notes, encodingTags });
});

/** What the tags on a list say of each of its items. */
export const aboutTheItems = cachedPart(({ notes, encodingTags }) => {
  const { items } = notes.keywords;
  const own = withKeywords(notes, isForItems).keywords;
  const keywords = isJsonObject(items) ? { ...own, ...items } : own;
  return notes.asType ? NO_ANNOTATIONS : aboutTheValue({ notes: { keywords, tags: [] }, encodingTags });
});

/** What they say of the list itself. */
export const aboutTheList = cachedPart(({ notes }) =>
  aboutTheValue({
    notes: withKeywords(notes, (keyword) => keyword !== "items" && !isForItems(keyword)),
    encodingTags: {},
  }),
);
