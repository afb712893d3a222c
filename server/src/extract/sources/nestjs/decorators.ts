// Opens a declaration's decorators, and the user's wrappers around them, down to the calls of libraries.
import { LIMITS } from "../../../model/limits";
import { ts } from "../../../project/compiler";
import { packageNameOf } from "../../../project/manifests";
import { plainNameOf } from "../../compiler/declarations";
import { baseOf } from "../../values/members";
import { withoutWrappers } from "../../values/mutations";
import { classValue } from "../../values/names";
import {
  type ClassValue,
  type FunctionValue,
  type LibraryCall,
  type LibraryValue,
  type Unknown,
  type Value,
  is,
  listValue,
  nameInLibrary,
  objectValue,
  unknown,
} from "../../values/value";
import { mayDescribeApi } from "./describing-code";
import { COMMON, type Nest, SWAGGER, dependsOnGenerator } from "./settings";

export interface Decorator {
  name: string;
  /** The package that it comes from. */
  library: string;
  args: readonly Value[];
  /** Where it stands on the declaration, which may be as part of a wrapper. */
  node: ts.Node;
  /** It is written on the declaration itself. The plugin sees no others, and a fix edits no others. */
  isDirect: boolean;
}

export interface Decorators {
  /** In the order in which they take effect, which is from the bottom up. */
  all: Decorator[];
  /** Decorators that may well say something to the generator, and can't be opened. */
  unread: Unknown[];
  /** The `name` that one of them gives the class. */
  className?: ClassValue["name"];
}

/** Other packages' decorators that are known to describe an API by these words. */
const DESCRIBES_API = /^Api[A-Z]|Swagger|^HealthCheck$|^Crud$|^Zod\w*Response$/;

/** A decorator from `createParamDecorator` applies the decorators that it was made with. */
function enhancersOf(factory: Value): Value {
  return is(factory, "call") && nameInLibrary(factory.callee, COMMON) === "createParamDecorator"
    ? factory.args[1]
    : undefined;
}

class Expansion implements Decorators {
  readonly all: Decorator[] = [];
  readonly unread: Unknown[] = [];
  className?: ClassValue["name"];

  constructor(private readonly nest: Nest) {}

  add(value: Value, node: ts.Node, depth = 0): void {
    if (is(value, "list")) for (const each of value.items) this.add(each, node, depth + 1);
    else if (is(value, "call") && is(value.callee, "library")) this.addCall(value, value.callee, node, depth);
    else if (is(value, "call")) this.add(enhancersOf(value.callee), node, depth + 1);
    else if (is(value, "function") && depth < LIMITS.evaluation.depth) this.addFunction(value, node, depth);
    const gap = is(value, "list") ? value.partial : value;
    if (is(gap, "unknown") && this.mayMatter(gap, node)) this.unread.push(gap);
  }

  private addCall({ args, node: call }: LibraryCall, callee: LibraryValue, node: ts.Node, depth: number): void {
    const [name, library] = [callee.path.at(-1) ?? "", packageNameOf(callee.module) ?? ""];
    if (library === COMMON && name === "applyDecorators") return this.add(listValue([...args]), node, depth);
    // A team's own package of field decorators wraps the generator's, under any names.
    const isWrapper = ts.isPropertyDeclaration(node.parent) && library !== "" && dependsOnGenerator(this.nest, library);
    if (library !== SWAGGER && (isWrapper || DESCRIBES_API.test(name))) this.unread.push(unknown(call));
    this.all.push({
      name,
      library,
      args,
      node,
      isDirect: ts.isDecorator(node) && call === withoutWrappers(node.expression),
    });
  }

  /** A decorator that is a function applies others by calling them with its own arguments. */
  private addFunction(callee: FunctionValue, node: ts.Node, depth: number): void {
    const declaration = ts.findAncestor(node, ts.isClassLike);
    if (!declaration) return;
    const target = classValue(declaration, { values: new Map() });
    const { name } = target;
    const member = ts.isParameter(node.parent) ? node.parent.parent : node.parent;
    const key = ts.isClassLike(member) ? undefined : plainNameOf(member as ts.NamedDeclaration);
    const args: Value[] = key === undefined ? [target] : [{ kind: "prototype", of: target }, key, objectValue()];
    const result = this.nest.evaluator.call(callee, args, node);
    if (target.name !== name) this.className = target.name;
    for (const { callee: applied } of target.passedTo) this.add(applied, node, depth + 1);
    if (is(result, "unknown") && ts.isBlock(callee.node.body!)) this.add(result, node, depth + 1);
  }

  /** Most decorators of the user's own are guards and validators, whose code needn't be understood. */
  private mayMatter({ node: cause, candidates, within }: Unknown, node: ts.Node): boolean {
    if (candidates) {
      const inner = new Expansion(this.nest);
      inner.add(listValue([...candidates]), node);
      return inner.unread.length > 0 || inner.all.some(({ library }) => library === SWAGGER);
    }
    const helper = ts.findAncestor(cause, (each) => ts.isSourceFile(each.parent ?? each));
    const isElsewhere = !ts.findAncestor(cause, (each) => each === node);
    return mayDescribeApi(this.nest, within ?? (isElsewhere && helper ? helper : node));
  }
}

/** `owner` is the class that has the declaration, or is it. */
export function decoratorsOf(nest: Nest, declaration: ts.Node, owner: ClassValue): Decorators {
  const expansion = new Expansion(nest);
  // A parameter's decorator can describe the whole handler, and takes effect before the handler's own.
  for (const parameter of ts.isMethodDeclaration(declaration) ? declaration.parameters.toReversed() : []) {
    const { all, unread } = decoratorsOf(nest, parameter, owner);
    expansion.all.push(...all.filter(({ library }) => library === SWAGGER));
    expansion.unread.push(...unread);
  }
  const own = ts.canHaveDecorators(declaration) ? (ts.getDecorators(declaration) ?? []) : [];
  for (const node of own.toReversed()) expansion.add(nest.evaluator.evaluate(node.expression, owner.locals), node);
  const key = ts.isClassLike(declaration) ? undefined : plainNameOf(declaration as ts.NamedDeclaration);
  for (const { callee, args, node } of ts.isParameter(declaration) ? [] : owner.passedTo)
    if (is(callee, "call") && args[1] === key) expansion.add(callee, node);
  return expansion;
}

/** Those of a library with one of these names, in the order in which they take effect. */
export function decoratorsNamed({ all }: Decorators, library: string, ...names: string[]): Decorator[] {
  return all.filter((each) => each.library === library && names.includes(each.name));
}

/** A class and those that it extends, nearest first, and what the last of them extends, if anything. */
export function lineageOf({ evaluator, cx }: Nest, start: ClassValue): { classes: ClassValue[]; root: Value } {
  const classes = new Set<ClassValue>();
  let next: Value = start;
  for (
    ;
    is(next, "class") && !classes.has(next) && classes.size < LIMITS.evaluation.depth;
    next = baseOf(evaluator, next)
  ) {
    classes.add(next);
    if (next.locals) cx.readBodies(next.node);
    cx.readDeclaration(next.node);
  }
  return { classes: [...classes], root: is(next, "class") ? unknown(next.node.name ?? next.node) : next };
}
