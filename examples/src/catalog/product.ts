// Hover on a constant to see what it parses, and on `Product` to see what comes out. zod needn't be installed for that.
import { z } from "zod";

const LONGEST_NAME = 80;
const CURRENCIES = ["EUR", "USD"] as const;

const price = z
  .object({
    cents: z.int().nonnegative().describe("In the currency's smallest unit."),
    currency: z.enum(CURRENCIES).default("EUR"),
  })
  .meta({ id: "Price" });

export const product = z.object({
  sku: z.string().regex(/^[a-z]{3}-\d{4}$/i),
  name: z.string().min(1).max(LONGEST_NAME),
  price,
  tags: z.array(z.string()).max(5).default([]),
});

export const productPatch = product
  .omit({ sku: true })
  .partial()
  .refine((patch) => Object.keys(patch).length > 0);

export type Product = z.infer<typeof product>;
