export const MULTIPART = "multipart/form-data";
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
