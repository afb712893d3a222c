import type { User } from "./user";

export interface Money {
  /**
   * In the smallest unit, such as cents.
   * @format int32
   * @example 1999
   */
  amount: number;
  currency: "EUR" | "GBP" | "USD";
}

/** @closed */
export interface InvoiceDraft {
  payer: User;
  total: Money;
}

/** @closed */
export interface Stored {
  /** @format uuid */
  id: string;
  createdAt: Date;
}

// As `allOf` of two closed objects this would reject every value. Hover to see the fields merged instead.
export type Invoice = InvoiceDraft & Stored;

// Written before there was a `Page<T>`, and named just as `Page<Invoice>` is published.
export interface Page_Invoice {
  invoices: Invoice[];
  /** @minimum 1 */
  page: number;
}
