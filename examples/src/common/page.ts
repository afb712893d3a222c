export interface Page<T> {
  items: T[];
  /** Pass it as `cursor` to get the next page. */
  next: string | null;
}
