export const EXIT = {
  ok: 0,
  /** Errors were found, data is invalid, or output is stale. */
  failed: 1,
  /** Wrong usage, or input that can't be read. */
  unusable: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
