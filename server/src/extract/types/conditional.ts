// Follows a conditional type into the branch that the checker takes, for the aliases and tags in it.
import { ts } from "../../project/compiler";
import { type Decision, decide, isThisType } from "../../project/internals";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { keepingNull, withTagsOfList } from "./carried-tags";
import { matchPattern } from "./infer";
import { disjointAlternatives, recoverAliases } from "./recover-aliases";
import { argumentFor, substitutionOf, symbolAt, typeOf } from "./resolve";
import { type Env, HINT_DEPTH, type Syntax, type WrittenType, bind, checked, syntax, unionOf } from "./written-type";

/** A larger union is left to the checker, which loses only the aliases of primitives in it. */
const MAX_DISTRIBUTED = 400;

/** Applies a generic to each member of what `parameter` stands for. Where it changes none, their alias stays whole. */
export function distribute(
  cx: Context,
  { node, env }: Syntax,
  parameter: ts.Symbol,
  apply: (instance: Syntax, member: WrittenType) => WrittenType,
): WrittenType | undefined {
  const visit = (member: WrittenType, depth: number): WrittenType => {
    const instance = syntax(node, bind(env, parameter, member));
    if (!typeOf(cx, member).isUnion()) return apply(instance, member);
    const parts = depth < HINT_DEPTH && disjointAlternatives(cx, member);
    if (!parts) return { ...checked(typeOf(cx, instance), instance), bare: true };
    const results = parts.map((part) => visit(part, depth + 1));
    const isKept = (part: WrittenType, index: number): boolean => {
      const [before, after] = [part, results[index]!].map((each) => membersOf(cx, typeOf(cx, each)));
      return (
        part === results[index] ||
        (before!.length === 1 &&
          after!.length === 1 &&
          before![0] === after![0] &&
          !!(before![0]!.flags & ts.TypeFlags.Literal))
      );
    };
    return parts.every(isKept) ? member : unionOf(results.filter((each) => membersOf(cx, typeOf(cx, each)).length > 0));
  };
  const whole = env.types.get(parameter)!;
  return membersOf(cx, typeOf(cx, whole)).length > MAX_DISTRIBUTED ? undefined : visit(whole, 0);
}

/** Binds each `infer` to what the checker infers, as it was written in the tested type. */
function withInferred(cx: Context, written: Syntax, node: ts.ConditionalTypeNode, decision: Decision): Env {
  const { env } = written;
  if (decision.inferred.size === 0) return env;
  const subject = syntax(node.checkType, env);
  const matches = matchPattern(cx, node.extendsType, subject);
  let bound = env;
  for (const [parameter, type] of decision.inferred) {
    const own = matches.filter((match) => match.parameter === parameter);
    const hints = own.flatMap(({ written }) => written ?? []);
    const hint = hints.length > 0 && hints.length === own.length ? unionOf(hints) : undefined;
    const { slice, itemOf: list } = own.length === 1 ? own[0]! : {};
    bound = bind(
      bound,
      parameter,
      slice ? { ...checked(type, written), bare: true, slice } : recoverAliases(cx, type, hint, written),
    );
    if (list) bound = { ...bound, lists: new Map(bound.lists).set(parameter, list) };
  }
  return bound;
}

function branchOf(cx: Context, written: Syntax, node: ts.ConditionalTypeNode): WrittenType {
  const type = typeOf(cx, written);
  if (type.flags & ts.TypeFlags.Never) return checked(type);
  const decision = decide(cx.checker, node, substitutionOf(cx, written.env));
  const env = decision.holds ? withInferred(cx, written, node, decision) : written.env;
  const branches = [...(decision.holds ? [node.trueType] : []), ...(decision.fails ? [node.falseType] : [])];
  const hints = branches.map(
    (branch) => argumentFor(cx, syntax(branch, env)) ?? withTagsOfList(cx, syntax(branch, env)),
  );
  return recoverAliases(cx, type, hints.length > 0 ? unionOf(hints) : undefined, written);
}

export function followConditional(cx: Context, written: Syntax, node: ts.ConditionalTypeNode): WrittenType {
  const { env } = written;
  const tested = cx.checker.getTypeFromTypeNode(node.checkType);
  const whole = tested.flags & ts.TypeFlags.TypeParameter ? env.types.get(tested.symbol) : undefined;
  if (!whole) return isThisType(tested) ? checked(typeOf(cx, written), written) : branchOf(cx, written, node);
  // As in `Extract`, the result is a part of the tested type, and needs no look at each member's branch.
  const onlyFilters = [node.trueType, node.falseType].every(
    (branch) =>
      branch.kind === ts.SyntaxKind.NeverKeyword ||
      (ts.isTypeReferenceNode(branch) && symbolAt(cx, branch.typeName) === tested.symbol),
  );
  const hint = onlyFilters
    ? whole
    : distribute(cx, written, tested.symbol, (instance, member) =>
        keepingNull(cx, member, branchOf(cx, instance, node)),
      );
  return recoverAliases(cx, typeOf(cx, written), hint, written);
}
