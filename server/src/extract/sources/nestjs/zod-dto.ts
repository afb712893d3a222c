// The DTOs of nestjs-zod, as they are published once `cleanupOpenApiDoc` has run.
import { ts } from "../../../project/compiler";
import type { Context } from "../../context";
import { evaluatorOf } from "../../values/evaluator";
import {
  type LibraryValue,
  type Modelled,
  type Value,
  is,
  isTruthy,
  listValue,
  nameInLibrary,
  objectValue,
  unknown,
} from "../../values/value";
import { asSchema } from "../zod/call";
import { Nameable } from "../zod/components";
import { zodAt } from "../zod/library";
import type { Schema, Side } from "../zod/schema";
import { lineageOf } from "./decorators";
import { COMMON, type Nest, SWAGGER } from "./settings";

const NESTJS_ZOD = "nestjs-zod";
/** nestjs-zod has no such function. A call of it stands for `Dto.Output`, so that it can be found again as a mapped type is. */
const OUTPUT_OF = "OutputOf";

function libraryCall(cx: Context, module: string, name: string, args: Value[], at: ts.Node): Value {
  const evaluator = evaluatorOf(cx);
  return evaluator.call(evaluator.library(module, [name], at), args, at);
}

/** What `createZodDto` returns. */
class ZodBase implements Modelled {
  readonly kind = "modelled";

  constructor(
    private readonly cx: Context,
    readonly schema: Schema,
    readonly isCodec: boolean,
  ) {}

  member(name: string, at: ts.Node): Value {
    if (name === "schema") return this.schema;
    const dto = name === "Output" && ts.isPropertyAccessExpression(at) && evaluatorOf(this.cx).evaluate(at.expression);
    return is(dto, "class") ? libraryCall(this.cx, NESTJS_ZOD, OUTPUT_OF, [dto], at) : unknown(at);
  }
}

/** `@ZodResponse` is `@ApiResponse` with the DTO's output side, and sets the status. */
function zodResponse(nest: Nest, options: Value, at: ts.Node): Value {
  const { cx, evaluator } = nest;
  const [status, description, type] = ["status", "description", "type"].map((key) =>
    evaluator.member(options, key, at),
  );
  const output = (dto: Value): Value => {
    const base = is(dto, "class") && lineageOf(nest, dto).root;
    const hasOutput = base instanceof ZodBase && !base.isCodec && !base.schema.zod.isV3;
    return hasOutput ? libraryCall(cx, NESTJS_ZOD, OUTPUT_OF, [dto], at) : dto;
  };
  const response = objectValue(
    Object.entries({ status, description, type: is(type, "list") ? listValue(type.items.map(output)) : output(type) }),
  );
  const code = status === undefined ? [] : [libraryCall(cx, COMMON, "HttpCode", [status], at)];
  return listValue([...code, libraryCall(cx, SWAGGER, "ApiResponse", [response], at)]);
}

export function nestZodValue(nest: Nest, value: LibraryValue): Value {
  const { cx, evaluator } = nest;
  switch (nameInLibrary(value, NESTJS_ZOD)) {
    case "createZodDto":
      return {
        kind: "modelled",
        call([schema, options], at) {
          const written = ts.isCallExpression(at) ? at.arguments[0] : undefined;
          const isCodec = is(options, "object") && !!isTruthy(evaluator.member(options, "codec", at));
          return new ZodBase(cx, asSchema(zodAt(cx, at), schema, at, written), isCodec);
        },
      };
    case "ZodResponse":
      return { kind: "modelled", call: ([options], at) => zodResponse(nest, options, at) };
    default:
      return undefined;
  }
}

export interface ZodDto {
  schema: Schema;
  side: Side;
  /** The schema's id, which replaces the name of the class. */
  id?: string;
  name: string | undefined;
}

/** `undefined` for any other model. */
export function zodDtoOf(nest: Nest, model: Value): ZodDto | undefined {
  const isOutput = is(model, "call") && nameInLibrary(model.callee, NESTJS_ZOD) === OUTPUT_OF;
  const dto = isOutput ? model.args[0] : model;
  const base = is(dto, "class") && lineageOf(nest, dto).root;
  if (!is(dto, "class") || !(base instanceof ZodBase)) return undefined;
  const { schema } = base;
  const id = (Nameable.of(nest.cx, schema)?.id ?? schema.step.id)?.text;
  const own = id ?? dto.name;
  const name = typeof own === "string" ? own + (isOutput ? "_Output" : "") : undefined;
  return { schema, side: isOutput ? "output" : "input", id, name };
}
