// What an operation says that the target has no words for.
import { labelsOf } from "../../../emit/lower/labels";
import { mayBeFileList, requestMediaTypes, sentLeavesOf } from "../../../emit/lower/media-types";
import { isNothing, parametersIn, partOf, requestOf } from "../../../emit/lower/operation-parts";
import { isKeptBeside } from "../../../emit/operations/swagger";
import { SWAGGER_2_0 } from "../../../emit/operations/versions";
import { isForm } from "../../../model/media-types";
import type { Field } from "../../../model/node";
import { type ComponentContext, type Finding, useNewerTarget } from "../../finding";
import { isUnread } from "../../unread";
import { invalid, lost } from "./findings";
import { fitsInUrl } from "./parts";

function formLosses(body: Field, context: ComponentContext): string[] {
  return sentLeavesOf(context, body.node).flatMap((leaf) => {
    if (leaf.kind === "override") return [];
    if (leaf.kind !== "object" || leaf.indexes.some(({ value }) => !isNothing(value)))
      return "describes a form only by a list of its fields, so clients don't see the rest of this body";
    return labelsOf(context, leaf).fields.flatMap(({ field, label }) => {
      if (mayBeFileList(context, field.node))
        return `has one file to a field. \`${label}\` is published as a list of binary strings, which some tools take for text`;
      const isPlain = sentLeavesOf(context, field.node).every(
        (value) => (value.kind === "foreign" && value.file) || fitsInUrl(context, value),
      );
      return isPlain ? [] : `has no objects in a form, so \`${label}\` is published as text`;
    });
  });
}

function swaggerLosses(context: ComponentContext): Finding[] {
  const { component, dialect } = context;
  const cookies = partOf(component, "cookies");
  const findings =
    parametersIn(context, cookies).length > 0
      ? [lost(`${dialect.title} has no cookie parameters, so these are left out.`, cookies!.span)]
      : [];
  const request = requestOf(component);
  const { body } = request;
  if (!body || isUnread(context, body.node)) return findings;
  const mediaTypes = requestMediaTypes(context, request);
  const losses = [
    ...mediaTypes
      .filter((each) => !isKeptBeside(mediaTypes, each))
      .map((each) => `takes either a form or another body, so \`${each}\` is left out`),
    ...(mediaTypes.some((each) => isForm(each) && isKeptBeside(mediaTypes, each)) ? formLosses(body, context) : []),
  ];
  return [...findings, ...Array.from(new Set(losses), (loss) => lost(`${dialect.title} ${loss}.`, body.span))];
}

export function checkTargetLimits(context: ComponentContext): Finding[] {
  const { version, title } = context.dialect;
  const { method, span } = context.component.route!;
  const findings: Finding[] = (version === SWAGGER_2_0 ? swaggerLosses(context) : []).map((finding) => ({
    ...finding,
    fixes: () => [useNewerTarget(context)],
  }));
  if (version && !version.methods.has(method)) {
    const message = `${title} has no ${method.toUpperCase()} method, so clients wouldn't see this operation. Use the target openapi-3.2, or POST.`;
    findings.push({ ...invalid(message, span), fixes: () => [useNewerTarget(context, "openapi-3.2")] });
  }
  return findings;
}
