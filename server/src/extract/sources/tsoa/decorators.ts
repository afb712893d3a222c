// tsoa knows a decorator by the name that it is written with, wherever that comes from.
import { ts } from "../../../project/compiler";
import { argumentValue } from "./constants";
import type { Reading } from "./reading";
import type { Draft } from "./shape";

export interface Decorator {
  name: string;
  node: ts.Decorator;
  args: readonly ts.Expression[];
  typeArguments: readonly ts.TypeNode[];
}

export function decoratorsOf(node: ts.Node, name?: string): Decorator[] {
  const all = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  return all.flatMap((decorator) => {
    let head: ts.Node = decorator;
    while ("expression" in head) head = head.expression as ts.Node;
    if (!ts.isIdentifier(head) || (name !== undefined && head.text !== name)) return [];
    const call = ts.isCallExpression(head.parent) ? head.parent : undefined;
    return [
      { name: head.text, node: decorator, args: call?.arguments ?? [], typeArguments: call?.typeArguments ?? [] },
    ];
  });
}

/** For a decorator that tsoa allows only once. */
export function soleDecorator(reading: Reading, node: ts.Node, name: string): Decorator | undefined {
  const [first, second] = decoratorsOf(node, name);
  if (second) reading.stop(second.node, `\`@${name}\` may be used only once in a place.`);
  return first;
}

export function valuesOf(reading: Reading, decorator: Decorator | undefined): Draft[] {
  return decorator?.args.map((argument) => argumentValue(reading, argument)) ?? [];
}

/** On a controller, `@Route` and `@Tags` don't even follow a constant: tsoa takes its name for the value. */
export function wordsOf(reading: Reading, { name, args }: Decorator): (string | undefined)[] {
  return args.map((argument) => {
    const word = ts.isIdentifier(argument) || ts.isLiteralExpression(argument) ? argument.text : undefined;
    if (!ts.isLiteralExpression(argument))
      reading.unread(
        argument,
        `tsoa reads only a literal in a controller's \`@${name}\`, and takes this for \`${word}\`.`,
      );
    return word;
  });
}
