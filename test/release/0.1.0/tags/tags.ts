// Every tag of release 0.1.0, but for those of operations and `@discriminator`, which `../api` has.

/**
 * @schemaName Directed
 * @fieldLabels drop=1 stripPrefix=my case=snake
 * @closed
 */
export interface Directives {
  _myFirstName: string;
  /** @fieldLabel family */
  _myLastName: string;
  /** @hidden */
  _secret: string;
  /** @ignore */
  _cache: string;
  /** @nullable */
  _title: string;
  /** @asType string */
  _amount: number;
  /** @inline */
  _point: Point;
  /** @schemaIgnore not-json */
  _onDone: () => void;
}

/** @tuple */
export interface Point {
  x: number;
  y: string;
}

/** @unwrap */
export interface Wrapper {
  value: number;
}

/** @tagValues case=kebab */
export type Size = "extraSmall" | "extraLarge";

/** @sumEncoding tagged */
export type Tagged = { kind: "a"; n: number } | { kind: "b" };
/** @sumEncoding single-field */
export type Single = { kind: "a"; n: number } | { kind: "b" };
/** @sumEncoding two-element */
export type Paired = { kind: "a"; n: number } | { kind: "b" };

export interface Keywords {
  /**
   * @title Name
   * @description What it is called.
   * @deprecated
   * @default "ab"
   * @example "cd"
   * @pattern ^[a-z]+$
   * @minLength 1
   * @maxLength 9
   * @readOnly
   */
  text: string;
  /**
   * @examples ["YQ=="]
   * @contentMediaType image/png
   * @contentEncoding base64
   * @writeOnly
   */
  content: string;
  /** @const 1 */
  one: number;
  /** @enum [1, 2] */
  few: number;
  /** @format uint8 */
  byte: number;
  /** @minimum 0 @maximum 10 @multipleOf 2 */
  even: number;
  /** @exclusiveMinimum 0 @exclusiveMaximum 1 */
  share: number;
  /** @minItems 1 @maxItems 3 @uniqueItems @items {"minimum": 0} @contains {"const": 1} */
  list: number[];
  /** @minProperties 1 @maxProperties 3 @propertyNames {"maxLength": 3} @required ["a"] */
  map: Record<string, number>;
  /** @additionalProperties false */
  shut: { a: string };
  /** @if {"minimum": 10} @then {"multipleOf": 10} @else {"multipleOf": 1} */
  rounded: number;
}

/** @internal */
interface Inner {
  a: string;
}

export interface OfPeers {
  /** @TJS-type integer @TJS-minimum 1 */
  prefixed: number;
  /** @type integer */
  typed: number;
  /** @items.type integer */
  dotted: number[];
  inner: Inner;
  /** @comment One */
  commented: string;
  /** @$comment Two */
  alsoCommented: string;
  /** @isInt */
  int: number;
  /** @isLong */
  long: string;
  /** @isFloat */
  float: number;
  /** @isDouble */
  double: number;
  /** @isDate */
  day: string;
  /** @isDateTime */
  moment: string;
  /** @extension {"x-a": 1} */
  extended: string;
  /** @defaultValue 3 */
  defaulted: number;
}
