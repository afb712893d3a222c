// Fills in `operationIdTemplate`, as far as Handlebars' plain expressions and tsoa's two helpers go.

export const DEFAULT_ID_TEMPLATE = "{{titleCase method.name}}";

const TOKEN = /"[^"]*"|'[^']*'|[()]|[^\s()]+/g;

/** Takes one call or one value off the front of `tokens`. */
function evaluate(tokens: string[], values: ReadonlyMap<string, string>): string | undefined {
  const operand = (): string | undefined => {
    const token = tokens.shift() ?? "";
    if (token !== "(") return /^["']/.test(token) ? token.slice(1, -1) : values.get(token);
    const inner = evaluate(tokens, values);
    return tokens.shift() === ")" ? inner : undefined;
  };
  if (tokens[0] !== "titleCase" && tokens[0] !== "replace") return operand();
  const helper = tokens.shift();
  const args: (string | undefined)[] = [];
  while (tokens.length > 0 && (tokens[0] as string) !== ")") args.push(operand());
  const [text, from, to] = args;
  if (text === undefined) return undefined;
  if (helper === "titleCase") return text.charAt(0).toUpperCase() + text.slice(1);
  return from === undefined || to === undefined ? undefined : text.replace(from, to);
}

/** `undefined` for a template that uses more than that. */
export function operationIdFrom(
  template: string,
  controller: string,
  method: { name: string; method: string; path: string },
): string | undefined {
  const values = new Map([["controllerName", controller]]);
  for (const [key, value] of Object.entries(method)) values.set(`method.${key}`, value);
  let isKnown = true;
  const id = template.replace(/\{\{\{?([^{}]*)\}?\}\}/g, (_, expression: string) => {
    const tokens = [...(expression.match(TOKEN) ?? [])];
    const value = evaluate(tokens, values);
    isKnown &&= value !== undefined && tokens.length === 0;
    return value ?? "";
  });
  return isKnown ? id : undefined;
}
