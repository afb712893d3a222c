/** What went wrong. */
export interface ApiError {
  /** @example "not_found" */
  code: string;
  message: string;
}
