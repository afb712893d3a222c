import type { Address } from "../common/address";

export interface Shipment {
  trackingCode: string;
  destination: Address;
  /** @minItems 1 */
  parcels: Parcel[];
}

/**
 * The serializer drops `parcel` from each field's name.
 * @fieldLabels drop=6 case=camel
 */
export interface Parcel {
  parcelBarcode: string;
  parcelWeight: Weight;
}

// The rule was copied from `Parcel`. Here it eats both names, and the record becomes a tuple.

/** @fieldLabels drop=6 case=camel */
export interface Weight {
  amount: number;
  unit: "g" | "kg";
}
