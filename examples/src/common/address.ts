export interface Address {
  /** @example "12 Harbour Street" */
  street: string;
  /** @example "Bristol" */
  city: string;
  /**
   * @pattern ^[A-Z]{2}$
   * @example "GB"
   */
  country: string;
}
