// Gives the evaluator zod's exports, and those of the libraries that build on it.
import { isOneOf, remember } from "../../../model/collections";
import type { ts } from "../../../project/compiler";
import { versionOf } from "../../../project/framework";
import { folderOf } from "../../../project/paths";
import type { Context } from "../../context";
import { evaluatorOf } from "../../values/evaluator";
import { type LibraryValue, type Modelled, type Value, unknown } from "../../values/value";
import { asSchema, modelledFunction } from "./call";
import { CHECKS } from "./checks";
import { CONSTRUCTORS, type Constructor, scalar, stringFormat } from "./constructors";
import { GLOBAL_REGISTRY, LooseCheck, described, memberOf, methodNamed, withName } from "./methods";
import type { Side, Zod } from "./schema";

/** `z.infer` and its like. They are types, but the evaluator finds them as it does any other import. */
export class Inference implements Modelled {
  readonly kind = "modelled";

  constructor(
    readonly zod: Zod,
    readonly side: Side,
  ) {}
}

const SIDES = new Map<string, Side>(
  Object.entries({ infer: "output", Infer: "output", TypeOf: "output", output: "output", input: "input" } as const),
);

/** The entry points that are one version, whichever is installed. */
const PINNED = new Map([
  ["zod/v3", 3],
  ...["zod/v4", "zod/v4/core", "zod/v4/mini", "zod/v4-mini", "zod/mini"].map((each) => [each, 4] as const),
]);
/** They export zod's `z`. */
const CARRIERS = ["@hono/zod-openapi", "nestjs-zod/z", "@nest-zod/z", "astro/zod", "astro:content"];
const REGISTRIES = ["@asteasolutions/zod-to-openapi"];
const TABLE_SCHEMAS = ["drizzle-zod", "drizzle-orm/zod"];

function namespace(memberNamed: (name: string) => Value): Modelled {
  return { kind: "modelled", isModule: true, member: (name, at) => memberNamed(name) ?? unknown(at) };
}

function constructorOf(zod: Zod, make: Constructor): Modelled {
  return modelledFunction(zod, (call) => {
    const last = call.args.length - 1;
    // In zod 3 a constructor's options may describe it. A shape, or an enum, may have a `description` of its own.
    const description = zod.isV3 && last >= 0 ? call.option(last, "description") : undefined;
    const schema = make(call);
    const isData = last === 0 && isOneOf(schema.definition.kind, "object", "literals");
    return isData ? schema : described(schema, description, call.node(last));
  });
}

function exportOf(zod: Zod, name: string): Value {
  const [side, make, method] = [
    SIDES.get(name),
    CONSTRUCTORS.get(name),
    methodNamed(name === "_default" ? "default" : name),
  ];
  if (side) return new Inference(zod, side);
  if (make) return constructorOf(zod, make);
  if (isOneOf(name, "z", "default", "core")) return namespace((inner) => exportOf(zod, inner));
  if (name === "globalRegistry") return GLOBAL_REGISTRY;
  if (name === "coerce") return namespace((type) => exportOf(zod, type));
  if (name === "iso")
    return namespace((format) => (CHECKS.has(format) ? constructorOf(zod, stringFormat(format)) : undefined));
  if (isOneOf(name, "ostring", "onumber", "oboolean"))
    return modelledFunction(zod, (call) =>
      call.make({ kind: "optional", inner: scalar(name.slice(1) as "string")(call) }),
    );
  if (!method || name === "check") return undefined;
  if (CHECKS.has(name) || isOneOf(name, "describe", "meta"))
    return modelledFunction(zod, (call) => new LooseCheck((schema) => method(schema, call)));
  return constructorOf(zod, (call) => asSchema(zod, method(call.schema(0), call.shifted()), call.at, call.at));
}

const imports = new WeakMap<Context, Map<string, Zod>>();

/** The zod that `specifier` stands for in the file of `at`. */
export function zodAt(cx: Context, at: ts.Node, specifier = "zod"): Zod {
  const folder = folderOf(at.getSourceFile().fileName);
  return remember(
    remember(imports, cx, () => new Map<string, Zod>()),
    `${specifier} ${folder}`,
    () => ({
      evaluator: evaluatorOf(cx),
      isV3: (PINNED.get(specifier) ?? versionOf(cx.settings, folder, "zod")?.[0] ?? 4) < 4,
      memberOf,
    }),
  );
}

/** zod-to-openapi's `OpenAPIRegistry`. */
export class OpenApiRegistry implements Modelled {
  readonly kind = "modelled";

  constructor(private readonly zod: Zod) {}

  member(name: string, at: ts.Node): Value {
    return name === "register" ? modelledFunction(this.zod, (call) => withName(call.schema(1), call)) : unknown(at);
  }
}

export function libraryValue(cx: Context, { module, path, node }: LibraryValue): Value {
  const [name] = path;
  if (module === "zod" || PINNED.has(module) || (name === "z" && CARRIERS.includes(module))) {
    const zod = zodAt(cx, node, module);
    return path.reduce((owner, each) => zod.evaluator.member(owner, each, node), exportOf(zod, "z"));
  }
  if (name === "OpenAPIRegistry" && REGISTRIES.includes(module))
    return modelledFunction(zodAt(cx, node), ({ zod }) => new OpenApiRegistry(zod));
  if (TABLE_SCHEMAS.includes(module) && isOneOf(name, "createSelectSchema", "createInsertSchema", "createUpdateSchema"))
    return modelledFunction(zodAt(cx, node), (call) => call.unread({ node: call.name, reason: "value" }));
  return undefined;
}
