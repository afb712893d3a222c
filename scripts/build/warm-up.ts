// The build reads these types, so that the code for computed types is among what it keeps compiled.

/** @format email */
type Email = string;
type Signal<Value> = Value | { signal: string };

interface Base<Id extends string | number = string> {
  /** @minLength 1 */
  readonly id: Id;
  owner?: Email | null;
  at: Date;
}
interface Circle extends Base {
  kind: "circle";
  radius: Signal<number>;
}
interface Line extends Omit<Base<number>, "owner">, Partial<Record<"from" | "to", [x: number, y?: number]>> {
  kind: "line";
}
type Shape = Circle | Line;

export const SIZES = { small: 1, large: 2 } as const;

type Deep<Value> = Value extends (infer Item)[]
  ? Deep<Item>[]
  : Value extends Date
    ? string
    : Value extends object
      ? { [Key in keyof Value]?: Deep<Value[Key]> }
      : Value;
type Without<Value, Key extends PropertyKey> = Value extends unknown ? Omit<Value, Key> : never;

export type Drawing = Deep<{ shapes: Shape[] }> &
  (Pick<Circle, keyof Base> | { [Key in keyof typeof SIZES as `is${Capitalize<Key>}`]: boolean }) & {
    byKind: { [Kind in Shape["kind"]]: Required<Extract<Shape, { kind: Kind }>> };
    drafts: readonly Without<Shape, "id">[];
    radius: Exclude<NonNullable<Circle["radius"]>, number> & { [key: string]: unknown };
    size: (typeof SIZES)[keyof typeof SIZES] | `${number}px`;
  };
