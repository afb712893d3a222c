// Turns the use of a named type into a reference, and reads what only that use can describe.
import { isOneOf } from "../../../model/collections";
import { ts } from "../../../project/compiler";
import { missingIn } from "../../types/missing-names";
import { NO_ENV, syntax } from "../../types/written-type";
import { componentName } from "./component-name";
import { readDefinition } from "./definitions";
import { type TypeUse, isComputed, nameIn, spell, spellUse, unboundAt } from "./names";
import { type Binding, type Reading, type Scope, isSynthetic, quoted } from "./reading";
import { type Base, type Definition, type Reference, type Shape, UNREAD } from "./shape";
import { type Target, nameInfoFor, targetNamed } from "./targets";

/** Past these a generic is taken to grow without end: definitions inside each other, in all, and a name's length. */
const MOST = { depth: 60, definitions: 5000, letters: 20_000 };

/** What a generic's parameters stand for. Without `use` they have their defaults. */
export function bindingsFor(
  reading: Reading,
  { declarations: [first] }: Target,
  use: TypeUse | undefined,
  scope: Scope,
): Map<string, Binding> {
  const parameters = (first as ts.InterfaceDeclaration).typeParameters ?? [];
  return new Map(
    parameters.map(({ name, default: fallback }, index) => {
      const given = use?.typeArguments?.[index];
      const passed =
        given &&
        ts.isTypeReferenceNode(given) &&
        ts.isIdentifier(given.typeName) &&
        scope.bindings.get(given.typeName.text);
      if (use && !given && !fallback) reading.stop(scope.at, `${quoted(use)} needs an argument for \`${name.text}\`.`);
      const node = given ?? fallback ?? ts.factory.createKeywordTypeNode(ts.SyntaxKind.AnyKeyword);
      return [name.text, passed || { node, spelling: spell(reading, node, { ...scope, checked: undefined }) }];
    }),
  );
}

/** The scope in which a declaration is read for its own sake. */
export function ownScope(reading: Reading, target: Target, at: ts.Node): Scope {
  const place = reading.place(target.declarations[0].name, at);
  return { bindings: bindingsFor(reading, target, undefined, { bindings: new Map(), at: place }), at: place };
}

function checkedFor(reading: Reading, use: TypeUse, { declarations: [first] }: Target, scope: Scope): Scope["checked"] {
  if (!isComputed(reading.cx, first)) return undefined;
  if (scope.checked?.type) return scope.checked;
  return {
    type: isSynthetic(use) ? undefined : reading.checker.getTypeFromTypeNode(use),
    unbound: unboundAt(use, scope),
  };
}

/** A `Record` of anything would be no more than an object in any case. */
function isErased(name: string, definition: Definition | undefined, bindings: ReadonlyMap<string, Binding>): boolean {
  const shape = definition?.kind === "alias" ? definition.shape : undefined;
  const holdsAnything = name === "Record" && isOneOf(bindings.get("T")?.spelling.text, "any", "unknown");
  return shape?.kind === "object" && shape.properties.length === 0 && !shape.index && !holdsAnything;
}

/** An alias whose own syntax doesn't show that it has values. */
function isOpenEnded(declaration: ts.Node): boolean {
  const plain = [ts.isTypeLiteralNode, ts.isArrayTypeNode, ts.isUnionTypeNode, ts.isIntersectionTypeNode];
  return ts.isTypeAliasDeclaration(declaration) && !plain.some((is) => is(declaration.type));
}

/** As `readReference`, without bringing the target into the document. */
function referTo(reading: Reading, use: TypeUse, scope: Scope): Reference | undefined {
  const { cx } = reading;
  const { spelling, target } = spellUse(reading, use, scope);
  if (!target) return undefined;
  const { at } = scope;
  const name = componentName(spelling.text);
  const mayBeVoid = isOpenEnded(target.declarations[0]);
  const bindings = bindingsFor(reading, target, use, scope);
  if (target.isPlain && !use.typeArguments) {
    const { identity } = target;
    const definition = (): ReturnType<Reference["definition"]> =>
      reading.define(identity.id, () => readDefinition(reading, target, ownScope(reading, target, at))).definition;
    return { kind: "reference", name, identity, at, mayBeVoid, definition };
  }
  if (reading.isExhausted) return undefined;
  if (reading.depth > MOST.depth || reading.defined.size > MOST.definitions || spelling.key.length > MOST.letters) {
    reading.isExhausted = true;
    return void reading.stop(at, `the arguments of \`${target.name}\` grow without end.`);
  }
  const checked = checkedFor(reading, use, target, scope);
  const missing = checked?.type && !scope.checked && !checked.unbound ? missingIn(cx, syntax(use, NO_ENV)) : undefined;
  if (missing) return void reading.fault(missing.fault);
  const identity = { ...target.identity, id: spelling.key, detail: spelling.text, shared: true as const };
  if (!reading.shared.has(identity.id)) {
    const { framework, ...declared } = nameInfoFor(cx, target);
    const expression = use.typeArguments && spelling.text;
    reading.shared.set(identity.id, {
      ...declared,
      identity,
      framework: { ...framework!, name, changedBy: undefined, expression },
    });
  }
  const defined = reading.define(identity.id, () => readDefinition(reading, target, { bindings, checked, at }));
  if (checked?.unbound && isErased(target.name, defined.definition, bindings))
    reading.shared.get(identity.id)!.framework!.erased = true;
  return { kind: "reference", name, identity, at, mayBeVoid, definition: () => defined.definition };
}

export function readReference(reading: Reading, use: TypeUse, scope: Scope): Shape {
  const reference = referTo(reading, use, scope);
  if (reference) reading.references.push(reference);
  return reference ?? UNREAD;
}

/** A base isn't published for being one, but all that it refers to is. */
export function readBase(reading: Reading, use: ts.ExpressionWithTypeArguments, outer: Scope): Base | undefined {
  const scope = { bindings: outer.bindings, at: reading.place(use, outer.at) };
  const target = targetNamed(reading, nameIn(use), scope.at);
  // tsoa binds the base's parameters first, and then reads the arguments among those.
  const base = target && referTo(reading, use, { ...scope, bindings: bindingsFor(reading, target, use, scope) });
  if (!base) return undefined;
  const start = reading.references.length;
  base.definition();
  reading.references.push(...reading.defined.get(base.identity.id)!.references);
  return { reference: base, start, end: reading.references.length };
}
