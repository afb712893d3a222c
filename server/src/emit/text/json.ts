import { type Data, Numeral } from "./data";

export function jsonText(value: Data, step = "  ", indent = ""): string {
  if (value instanceof Numeral) return value.text;
  const inner = indent + step;
  const enclose = (open: string, members: string[], close: string): string =>
    members.length === 0 ? open + close : `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
  if (value instanceof Map) {
    const members = Array.from(value, ([key, each]) => `${JSON.stringify(key)}: ${jsonText(each, step, inner)}`);
    return enclose("{", members, "}");
  }
  if (Array.isArray(value)) {
    const items = value.map((each) => jsonText(each, step, inner));
    return enclose("[", items, "]");
  }
  const text = JSON.stringify(value, undefined, step);
  return indent === "" ? text : text.replaceAll("\n", `\n${indent}`);
}
