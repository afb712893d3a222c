import type { Address } from "../common/address";

// auth/user.ts has a `User` too. Put the cursor on the name and take the quick fix.

/** Someone who pays invoices. */
export interface User {
  /** @example "Acme Ltd" */
  company: string;
  /** @pattern ^[A-Z]{2}[0-9]{9}$ */
  vatNumber?: string;
  address: Address;
}
