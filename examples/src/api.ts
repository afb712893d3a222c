import type { Permissions } from "./auth/permissions";
import type { User, UserId } from "./auth/user";
import type { Invoice, InvoiceDraft, Page_Invoice } from "./billing/invoice";
import type { ApiError } from "./common/error";
import type { Page } from "./common/page";
import type { Shipment } from "./shipping/shipment";

/**
 * Get a user
 * @operation GET /users/{id}
 * @tags auth
 */
export interface GetUser {
  path: { id: UserId };
  responses: { 200: User; 404: ApiError };
}

/**
 * Get everyone's permissions
 * @operation GET /permissions
 * @tags auth
 */
export interface GetPermissions {
  responses: { 200: Permissions };
}

/**
 * List invoices
 * @operation GET /invoices
 * @tags billing
 */
export interface ListInvoices {
  query: { cursor?: string };
  responses: { 200: Page<Invoice> };
}

/**
 * List archived invoices
 * @operation GET /archive/invoices
 * @tags billing
 */
export interface ListArchivedInvoices {
  query: { page?: number };
  responses: { 200: Page_Invoice };
}

/**
 * Create an invoice
 * @operation POST /invoices
 * @tags billing
 */
export interface CreateInvoice {
  body: InvoiceDraft;
  responses: { 201: Invoice; 422: ApiError };
}

/**
 * Track a shipment
 * @operation GET /shipments/{trackingCode}
 * @tags shipping
 */
export interface TrackShipment {
  path: { trackingCode: string };
  responses: { 200: Shipment; 404: ApiError };
}
