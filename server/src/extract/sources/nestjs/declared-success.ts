// Whether a handler's decorators keep the plugin from adding a response. It goes by their text, and runs none of them.
import { ts } from "../../../project/compiler";
import { plainNameOf } from "../../compiler/declarations";
import { RESPONSE_DECORATORS } from "./library";
import type { Handler } from "./routes";
import { type Nest, SWAGGER } from "./settings";

const FIRST_ERROR_STATUS = 400;

function writtenName(callee: ts.Expression): string {
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text;
  return ts.isIdentifier(callee) ? callee.text : "";
}

/** For the options of `@ApiResponse`. A status that the plugin can't read passes for a success. */
function statesError({ has, evaluator }: Nest, options: ts.Expression | undefined): boolean {
  const properties = options && ts.isObjectLiteralExpression(options) ? options.properties : [];
  const status = [...properties].filter(ts.isPropertyAssignment).find((each) => plainNameOf(each) === "status");
  if (!status) return false;
  const { initializer } = status;
  if (ts.isStringLiteral(initializer)) return !["1XX", "2XX", "3XX", "default"].includes(initializer.text);
  const isRead = ts.isNumericLiteral(initializer) || (has.namedStatuses && ts.isPropertyAccessExpression(initializer));
  const value = isRead ? evaluator.evaluate(initializer) : undefined;
  return typeof value === "number" && value >= FIRST_ERROR_STATUS;
}

/** Any decorator with a name such as `ApiPagedResponse` counts, the user's own too. */
export function declaresSuccess(nest: Nest, { declaration, decorators }: Handler): boolean {
  return (ts.getDecorators(declaration) ?? []).some((decorator) => {
    const call = ts.isCallExpression(decorator.expression) ? decorator.expression : undefined;
    const imported = decorators.all.find(
      (each) => each.isDirect && each.node === decorator && each.library === SWAGGER,
    );
    const name = imported?.name ?? writtenName(call?.expression ?? decorator.expression);
    if (!/^Api.*Response$/.test(name)) return false;
    if (!nest.has.errorsKeepSuccess) return true;
    if (name === "ApiResponse") return !statesError(nest, call?.arguments[0]);
    const status = RESPONSE_DECORATORS.get(name);
    return typeof status !== "number" || status < FIRST_ERROR_STATUS;
  });
}
