// Which schemas are components, and under what names.
import type { NameInfo } from "../../../model/name-info";
import { type Identity, variantOf } from "../../../model/identity";
import { ts } from "../../../project/compiler";
import { descend } from "../../../project/syntax";
import type { Context } from "../../context";
import { isChosenRoot, isRootType } from "../../queries/is-root";
import { withoutWrappers } from "../../values/mutations";
import { type Alias, aliasesOf } from "./aliases";
import {
  annotationsOfConstant,
  constantAround,
  constantsIn,
  idOf,
  identityOfConstant,
  namedPartsOf,
  schemaOfConstant,
} from "./constants";
import type { Id, Schema, Side } from "./schema";
import { sidesDiffer } from "./sides";

/** An identity's `detail`. `part` is a label from `namedPartsOf`. */
type Detail = { side: Side; part?: string };

/** nestjs-zod knows no aliases, and gives every output side a component of its own. */
export function followsNestZod(cx: Context): boolean {
  return cx.settings.framework?.name === "nestjs";
}

/** A constant's schema, or one with an id inside a constant. */
export class Nameable {
  private knownAliases: Alias[] | undefined;

  private constructor(
    private readonly cx: Context,
    readonly schema: Schema,
    readonly holder: ts.VariableDeclaration,
    private readonly constant: Identity,
    readonly id: Id | undefined,
    readonly part?: string,
  ) {}

  static of(cx: Context, schema: Schema): Nameable | undefined {
    const { declaration, id } = schema.step;
    const holder = declaration ?? constantAround(id?.origin);
    const constant = holder && identityOfConstant(cx, holder);
    if (!holder || !constant) return undefined;
    if (declaration) return new Nameable(cx, schema, holder, constant, idOf(cx, schema));
    const [part] = [...namedPartsOf(cx, holder)].find(([, each]) => each === schema) ?? [];
    return part === undefined ? undefined : new Nameable(cx, schema, holder, constant, id, part);
  }

  /** The way back from an identity. */
  static at(cx: Context, { file, path, detail }: Identity): { nameable: Nameable; side: Side } | undefined {
    const { side = "input", part } = (detail ?? {}) as Partial<Detail>;
    const sourceFile = cx.program.getSourceFile(file);
    const holder = sourceFile && constantsIn(sourceFile).get(path.join("."));
    const schema = holder && (part === undefined ? schemaOfConstant(cx, holder) : namedPartsOf(cx, holder).get(part));
    const nameable = schema && Nameable.of(cx, schema);
    return nameable && { nameable, side };
  }

  get aliases(): Alias[] {
    return (this.knownAliases ??=
      this.part === undefined && !followsNestZod(this.cx) ? aliasesOf(this.cx, this.schema, this.constant) : []);
  }

  /** Those that want the very name that it does. */
  get namesakes(): Alias[] {
    const name = this.taggedName?.text ?? this.id?.text ?? this.constant.path.join(".");
    return this.aliases.filter((alias) => alias.name === name);
  }

  /** It is a component for its own sake, and not just for an alias's. */
  get isNamed(): boolean {
    return !!this.id || !!annotationsOfConstant(this.cx, this.holder).root || isChosenRoot(this.cx, this.constant);
  }

  private get taggedName(): NameInfo["explicit"] {
    return this.part === undefined ? annotationsOfConstant(this.cx, this.holder).name : undefined;
  }

  /** Its own component. An alias of the same name that says the same is that component. */
  identity(side: Side): Identity {
    const twin = this.namesakes.find((alias) => this.shows(alias, side));
    return (
      twin?.identity ??
      this.variant(side === "output" && (followsNestZod(this.cx) || sidesDiffer(this.schema)) ? side : "input")
    );
  }

  /** What a use of it refers to. Nothing, where it is written in place. */
  target(side: Side): Identity | undefined {
    const own = this.isNamed ? this.identity(side) : undefined;
    const isOtherSide = own?.kind === "const" && (own.detail as Detail | undefined)?.side === "output";
    if (own && !isOtherSide) return own;
    const roots = this.aliases.filter((alias) => isRootType(this.cx, alias.declaration) && this.shows(alias, side));
    return (roots.find((alias) => alias.side === side) ?? roots[0])?.identity ?? own;
  }

  nameInfo(identity: Identity, side: Side): NameInfo {
    const { cx, holder } = this;
    const explicit = this.taggedName ?? this.nameFromId();
    const span = this.part === undefined ? cx.spanOf(holder.name) : explicit!.span;
    const nameInfo: NameInfo = { identity, span, explicit, parameters: [], args: [] };
    if (side === "output" && followsNestZod(cx)) return { ...nameInfo, yields: { suffix: "_Output" } };
    // A type keeps its name, and the input side comes before an output side that has no type.
    const rival =
      side === "output" || this.namesakes.length > 0 ? this.identity(side === "input" ? "output" : "input") : undefined;
    const yields = rival && rival.id !== identity.id && (side === "output" || !rival.kind);
    return yields
      ? { ...nameInfo, yields: { to: rival.id, suffix: side === "input" ? "_Input" : "_Output" } }
      : nameInfo;
  }

  private shows(alias: Alias, side: Side): boolean {
    return alias.side === side || !sidesDiffer(this.schema);
  }

  private variant(side: Side): Identity {
    const { constant, part } = this;
    if (part === undefined) return side === "input" ? constant : variantOf(constant, side, { side });
    return variantOf(constant, side === "input" ? `id ${part}` : `id ${part}, ${side}`, { side, part });
  }

  /** An id that a helper is handed is renamed where the constant hands it over. */
  private nameFromId(): NameInfo["explicit"] {
    const { cx, holder, id } = this;
    if (!id) return undefined;
    const isLiteral = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && node.text === id.text;
    const written = withoutWrappers(id.node as ts.Expression);
    const isOwn =
      constantAround(written) === holder ||
      !constantAround(id.origin) ||
      (!ts.findAncestor(written, ts.isFunctionLike) && !constantAround(written));
    const found: ts.Node[] = isOwn && isLiteral(written) ? [written] : [];
    if (!isOwn) descend(holder, (node) => void (isLiteral(node) && found.push(node)));
    const [literal] = found;
    if (!literal || found.length > 1)
      return { text: id.text, span: cx.spanOf(isOwn ? written : holder.name), from: "computed id" };
    const span = cx.spanIn(literal.getSourceFile(), { start: literal.getStart() + 1, end: literal.end - 1 });
    return { text: id.text, span, from: "id" };
  }
}
