export function ref(name: string) {
  return { $ref: `#/$defs/${name}` };
}

export function object(required: object, optional: object = {}): any {
  return { type: "object", properties: { ...required, ...optional }, required: Object.keys(required) };
}
