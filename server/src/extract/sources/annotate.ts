// Asks the sources what they say of a declaration.
import type { ts } from "../../project/compiler";
import { declarationsOf } from "../compiler/declarations";
import type { Context } from "../context";
import { type Annotations, NO_ANNOTATIONS } from "./annotations";

/** The first source that says anything wins. Nothing is cached here, since an answer may rest on other files. */
export function annotationsOf(cx: Context, declarations: readonly ts.Node[], on: "type" | "field"): Annotations {
  for (const each of cx.sources) {
    const said = each.annotate?.(cx, declarations, on);
    if (said) return said;
  }
  return NO_ANNOTATIONS;
}

export function typeAnnotationsOf(cx: Context, symbol: ts.Symbol): Annotations {
  const known = cx.typeAnnotations?.get(symbol);
  if (known) return known;
  const declarations = declarationsOf(symbol);
  for (const declaration of declarations) cx.readText(declaration);
  const annotations = annotationsOf(cx, declarations, "type");
  cx.typeAnnotations?.set(symbol, annotations);
  return annotations;
}
