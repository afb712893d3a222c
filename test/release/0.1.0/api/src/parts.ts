export interface Page<T> {
  items: T[];
}

export interface Decimal {
  digits: number[];
}

export interface Failure {
  message: string;
}

interface Card {
  kind: "card";
  via: "terminal";
}

interface Bank {
  kind: "bank";
  via: "transfer";
}

/**
 * @schema
 * @discriminator via
 */
export type Payment = Card | Bank;
