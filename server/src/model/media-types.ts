export const MULTIPART = "multipart/form-data";
export const OCTET_STREAM = "application/octet-stream";
export const URL_ENCODED = "application/x-www-form-urlencoded";

/** Without its parameters and in lower case: `text/csv` for `Text/CSV; charset=utf-8`. */
export function essenceOf(mediaType: string): string {
  return mediaType.split(";")[0]!.trim().toLowerCase();
}

export function isMultipart(mediaType: string | undefined): boolean {
  return mediaType !== undefined && essenceOf(mediaType) === MULTIPART;
}

export function isForm(mediaType: string | undefined): boolean {
  return isMultipart(mediaType) || (mediaType !== undefined && essenceOf(mediaType) === URL_ENCODED);
}

/** A type and a subtype, or a range such as `image/*`, perhaps with parameters. */
export function isMediaType(text: string): boolean {
  return /^(?:\*\/\*|[a-z\d][\w!#$&^.+-]*\/(?:\*|[a-z\d][\w!#$&^.+-]*))(?: *;.*)?$/i.test(text);
}

/** Offered in completion; any other is passed on as written. */
export const MEDIA_TYPES: readonly string[] = [
  MULTIPART,
  URL_ENCODED,
  ...["json", "problem+json", "merge-patch+json", "octet-stream", "pdf", "xml", "zip"].map(
    (name) => `application/${name}`,
  ),
  ...["plain", "csv", "html", "event-stream"].map((name) => `text/${name}`),
  ...["png", "jpeg"].map((name) => `image/${name}`),
];

export function isJson(mediaType: string): boolean {
  return /[/+]json$/.test(essenceOf(mediaType));
}

/** Whether a body of this media type can be written from an object's fields. */
export function isStructured(mediaType: string): boolean {
  return isForm(mediaType) || /[/+](?:json|xml|yaml)$/.test(essenceOf(mediaType));
}
