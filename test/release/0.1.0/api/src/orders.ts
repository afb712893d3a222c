import type { User } from "@/billing/user";
import type { Decimal, Page } from "./parts";

/** Something bought. */
export interface DtoOrder {
  orderId: string;
  placedBy: User;
  state: "open" | "inTransit";
  lines: Page<DtoLine>;
  coupons: Set<string>;
  stockByShelf?: Record<number, boolean>;
  note: string | null;
}

export interface DtoLine {
  unitPrice: Decimal;
}

export interface DtoDraft {
  text: string;
}

/**
 * @operation PUT /orders/{id}
 * @operationId saveOrder
 * @summary Save an order
 * @tags orders
 */
export interface PutOrder {
  path: { id: string };
  query: { notify?: boolean };
  headers: { "If-Match": string };
  body: DtoOrder;
  responses: {
    /** As saved. */
    200: DtoOrder;
    304: void;
  };
}
