// Values as tsoa reads them. It follows literals and the names that hold one, and computes nothing, so the evaluator
// would know more than tsoa publishes.
import { LIMITS } from "../../../model/limits";
import { ts } from "../../../project/compiler";
import { plainNameOf } from "../../compiler/declarations";
import { brokenImportBehind } from "../../compiler/missing-imports";
import { type Reading, quoted } from "./reading";
import type { Draft } from "./shape";

const { SyntaxKind } = ts;

const KEYWORDS = new Map<ts.SyntaxKind, Draft>([
  [SyntaxKind.TrueKeyword, true],
  [SyntaxKind.FalseKeyword, false],
  [SyntaxKind.NullKeyword, null],
]);

class ConstantReader {
  /** The expressions that tsoa takes for `undefined`. */
  readonly skipped: ts.Node[] = [];
  private readonly following = new Set<ts.Node>();
  private steps = 0;

  constructor(
    private readonly reading: Reading,
    private readonly start: ts.Node,
  ) {}

  read(node: ts.Node): Draft {
    if (++this.steps > LIMITS.evaluation.steps) return this.skip(this.start);
    if (KEYWORDS.has(node.kind)) return KEYWORDS.get(node.kind);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isArrayLiteralExpression(node)) return node.elements.map((element) => this.read(element));
    if (ts.isObjectLiteralExpression(node))
      return Object.fromEntries(node.properties.flatMap((each) => this.entry(each)));
    if (ts.isPrefixUnaryExpression(node)) return this.signed(node);
    if (ts.isNewExpression(node) && node.expression.getText() === "Date") return this.date(node);
    if (ts.isIdentifier(node) && node.text === "undefined") return undefined;
    return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? this.named(node) : this.skip(node);
  }

  private skip(node: ts.Node): undefined {
    if (!this.skipped.includes(node)) this.skipped.push(node);
    return undefined;
  }

  private stop(node: ts.Node, cause: string): undefined {
    this.reading.stop(this.reading.place(node, this.start), cause);
    return undefined;
  }

  private entry(property: ts.ObjectLiteralElementLike): [string, Draft][] {
    if (ts.isSpreadAssignment(property)) {
      this.stop(property, `it can't read the spread ${quoted(property)}. Write the properties out.`);
      return [];
    }
    const value = ts.isPropertyAssignment(property) ? this.read(property.initializer) : this.skip(property);
    return [[plainNameOf(property) ?? "undefined", value]];
  }

  private signed(node: ts.PrefixUnaryExpression): Draft {
    const { operator, operand } = node;
    if (operator !== SyntaxKind.PlusToken && operator !== SyntaxKind.MinusToken)
      return this.stop(node, `it can't read the operator in ${quoted(node)}. Write the value out.`);
    const size = ts.isLiteralExpression(operand) ? Number(operand.text) : (this.skip(node) ?? NaN);
    return operator === SyntaxKind.MinusToken ? -size : size;
  }

  private date(node: ts.NewExpression): Draft {
    if (!node.arguments?.length) {
      this.reading.unread(
        this.reading.place(node, this.start),
        "tsoa writes the time at which it runs here, so this value is left out.",
      );
      return undefined;
    }
    // tsoa parses all the arguments as one text.
    const date = new Date(node.arguments.map((argument) => this.read(argument) as string).join());
    if (!Number.isNaN(date.getTime())) return date.toISOString();
    return this.stop(node, `it can't make a date of ${quoted(node)}. Give it one ISO 8601 string.`);
  }

  private named(node: ts.Identifier | ts.PropertyAccessExpression): Draft {
    const { cx } = this.reading;
    if (ts.isIdentifier(node)) cx.readIdentifier(node);
    const checker = ts.isIdentifier(node) ? cx.checker : this.reading.checker;
    const symbol = checker.getSymbolAtLocation(node);
    const isImported = symbol?.declarations?.some(ts.isImportSpecifier);
    const declaration = isImported ? checker.getAliasedSymbol(symbol!).declarations?.[0] : symbol?.valueDeclaration;
    if (declaration) cx.readText(declaration);
    const initializer = (declaration as ts.VariableDeclaration | undefined)?.initializer;
    if (!initializer || this.following.size > LIMITS.evaluation.depth) return this.skip(node);
    if (this.following.has(initializer)) return this.stop(node, `${quoted(node)} is defined by itself.`);
    this.following.add(initializer);
    const value = this.read(initializer);
    this.following.delete(initializer);
    return value;
  }
}

/** For an initializer, of which tsoa is expected to publish only a plain one. */
export function initialValue(reading: Reading, initializer: ts.Node | undefined): Draft {
  return initializer && new ConstantReader(reading, initializer).read(initializer);
}

/** For a decorator's argument, which is written for tsoa, so what it passes over is reported. */
export function argumentValue(reading: Reading, argument: ts.Expression): Draft {
  const reader = new ConstantReader(reading, argument);
  const value = reader.read(argument);
  for (const node of reader.skipped) {
    reading.cx.transitive = true;
    const isInside = ts.findAncestor(node, (outer) => outer === argument);
    const isMissing = !!brokenImportBehind(reading.cx, node);
    reading.lacksValue ||= isMissing;
    reading.unread(
      isInside ? node : argument,
      isMissing
        ? `${quoted(node)} comes from an import that can't be found, so its value is left out.`
        : `tsoa reads only literals and the constants that hold one, so it publishes no value for ${quoted(node)}.`,
    );
  }
  return value;
}
