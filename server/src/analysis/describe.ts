// What hover, the preview and the library show of one type, field or operation.
import { checkComponent } from "../diagnostics/check";
import { type Placed, severityOf } from "../diagnostics/placement";
import { mapOperation } from "../emit/assemble";
import type { Dialect } from "../emit/dialect";
import { dialectOf } from "../emit/dialects";
import { inlineSchema } from "../emit/inline";
import { Closure } from "../emit/lower/closure";
import { entriesOf, isPlainKey, keyForm, keyPartsOf } from "../emit/lower/keys";
import { labelsOf } from "../emit/lower/labels";
import { type Lowering, isLeftOut } from "../emit/lower/leaves";
import { lower } from "../emit/lower/lower";
import { lowerOperation, routeText } from "../emit/lower/operations";
import { mapExamples } from "../emit/map-examples";
import { isOneOf, uniqueBy } from "../model/collections";
import { referenceTo, referencesIn } from "../model/component";
import { SEVERITIES, type Severity } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { Json } from "../model/json";
import { isLibFile } from "../model/lib-files";
import { type Node, type Trail, fieldsOn, pathText, verbatimJson, walk } from "../model/node";
import type { Operation, Schema } from "../model/publication";
import { FRAMEWORK_TARGET } from "../model/target";
import { type Span, abbreviate } from "../model/text";
import type { Description, TypeSchemas, ViewOptions } from "./api";
import { type Focus, componentOf, nodeOf } from "./focus";
import { foldMissingPackages } from "./missing-packages";
import { sharedResponses } from "./publish";

function nameIn({ document, lookup }: Focus, identity: Identity): string {
  const component = lookup(identity);
  return component ? document.context.names.nameOf(component.nameInfo) : identity.path.join(".");
}

function loweringOf(focus: Focus, dialect?: Dialect): Lowering {
  return {
    config: focus.document.plan.config,
    lookup: focus.lookup,
    nameOf: (identity) => nameIn(focus, identity),
    standIn: focus.document.context.names.standIn,
    describeKeys: dialect && !dialect.can.keyTypes,
    defaultMapping: dialect?.version?.defaultMapping,
  };
}

/** An alias of a namesake shows the component that they share, under its own tags, and not a reference to itself. */
function shownNode(focus: Focus): Node {
  const standIn = focus.field ? undefined : focus.document.context.names.standIn(focus.component.identity);
  const opened = (node: Node): Node => {
    if (node.kind === "noted") return { ...node, node: opened(node.node) };
    return (node.kind === "ref" && focus.lookup(node.identity)?.node) || node;
  };
  return standIn ? opened(standIn) : nodeOf(focus);
}

function holderOf({ document: { graph, context }, component: { identity } }: Focus): Identity {
  return graph.get(context.names.holderOf(identity.id))?.identity ?? identity;
}

function isOperation({ component, field }: Focus): boolean {
  return !!component.route && !field;
}

/** Shows a subject just as the document would. */
class View {
  readonly closure: Closure;
  private readonly illustrate: (schema: Schema) => Schema;

  constructor(
    private readonly focus: Focus,
    private readonly dialect: Dialect,
  ) {
    const { context } = focus.document;
    this.closure = new Closure(loweringOf(focus, dialect));
    this.illustrate = mapExamples(
      this.closure.schemaOf,
      context.hasBase || (dialect.openapi && context.operations.length > 0),
    );
  }

  schema(inline: boolean | undefined): Json {
    const { focus, closure, dialect } = this;
    const verbatim = dialect.target === FRAMEWORK_TARGET && !inline && verbatimJson(nodeOf(focus));
    if (verbatim) return isOperation(focus) ? { [focus.component.route!.method]: verbatim } : verbatim;
    const self = focus.field || focus.text !== undefined ? undefined : closure.lowering.nameOf(holderOf(focus));
    const illustrated = (name: string): Schema | undefined => {
      const schema = closure.schemaOf(name);
      return schema && this.illustrate(schema);
    };
    const prepare = (source: Schema): Schema => {
      const schema = this.illustrate(source);
      return inline ? inlineSchema(schema, illustrated, true, self) : schema;
    };
    const written = isOperation(focus)
      ? dialect.pathItem(
          mapOperation(operationOf(focus, closure.lowering), prepare),
          closure.schemaOf,
          focus.document.plan.config.securitySchemes,
        )
      : dialect.schema(prepare(lower(closure.lowering, shownNode(focus))), closure.schemaOf);
    return closure.withSharedNames(written, dialect.refPrefix);
  }
}

function operationOf({ document, component }: Focus, lowering: Lowering): Operation {
  return lowerOperation(lowering, component, sharedResponses(document, lowering));
}

function problemsOf(focus: Focus, dialect: Dialect): Description["problems"] {
  const { document, component, field, lookup } = focus;
  const { context } = document;
  const findings = checkComponent({ ...context, dialect, lookup }, component, document.options.describeInternalError);
  const own = findings.filter(({ trail }) => !field || fieldsOn(trail).includes(field.field));
  const isAboutName = ({ component: id, diagnostic: { code } }: Placed): boolean =>
    !field && id === component.identity.id && isOneOf(code, "name-clash", "name-near-clash", "name-drift");
  // Its conflicts with other operations, and its use of the document's security schemes.
  const isAboutRoute = ({ component: id, isInPart, diagnostic: { code } }: Placed): boolean =>
    !field && !isInPart && id === component.identity.id && code === "operation-invalid";
  const problems: Description["problems"] = [
    ...document.placed.filter((each) => isAboutName(each) || isAboutRoute(each)).map(({ diagnostic }) => diagnostic),
    ...own.flatMap((finding) => {
      const severity = severityOf(context, { finding, component });
      return severity ? [{ ...finding, severity, field: fieldsOn(finding.trail).at(-1)?.name }] : [];
    }),
  ];
  const rank = ({ severity }: { severity: Severity }): number => SEVERITIES.indexOf(severity);
  return uniqueBy(problems, ({ message }) => message)
    .sort((a, b) => rank(a) - rank(b))
    .map(({ code, severity, message, field: name }) => ({ code, severity, message, field: name }));
}

/** Whether or not `value-unread` is turned off, since the schema is no more certain for that. */
function unreadIn(focus: Focus): Description["unread"] {
  const { workspace } = focus.document;
  const spans: Span[] = [];
  walk(nodeOf(focus), ({ node }) => {
    const findings = node.kind === "noted" ? (node.notes.findings ?? []) : [];
    spans.push(...findings.filter(({ code }) => code === "value-unread").map(({ span }) => span));
  });
  return uniqueBy(spans, (span) => JSON.stringify(span)).map((span) => {
    const { start, end } = workspace.extentOf(span);
    return {
      ...workspace.locate(span),
      text: abbreviate(workspace.files.read(span.file)?.slice(start, end) ?? "", 40),
    };
  });
}

function factsOf(focus: Focus): Pick<Description, "renamed" | "maps"> {
  const model = loweringOf(focus);
  const facts: Pick<Description, "renamed" | "maps"> = { renamed: [], maps: [] };
  const noteLabels = ({ node }: Trail, only?: Focus["field"]): void => {
    const labelling = node.kind === "object" && !focus.component.route ? labelsOf(model, node) : undefined;
    for (const { field, label } of labelling && !labelling.positional ? labelling.fields : []) {
      if (label !== field.name && (!only || only.field === field)) facts.renamed.push({ field: field.name, label });
    }
  };
  if (focus.field) noteLabels(focus.field.parent!, focus.field);
  walk(nodeOf(focus), (trail) => {
    noteLabels(trail);
    for (const { key, keyText } of entriesOf(trail.node).filter((entry) => !isPlainKey(entry.key))) {
      facts.maps.push({
        path: pathText(trail).replace(/^\./, ""),
        key: keyText,
        form: keyForm(keyPartsOf(model, key)),
      });
    }
  });
  return facts;
}

function sideOf(node: Node): Description["side"] {
  return node.kind === "noted" ? (node.notes.side ?? sideOf(node.node)) : undefined;
}

export function describe(
  focus: Focus,
  { target = focus.document.documentFiles.target, inline }: ViewOptions,
): Description {
  const { document, component, field, text, range } = focus;
  const dialect = dialectOf(target);
  const real = componentOf(focus);
  const kind = field ? "field" : text !== undefined ? "inline" : component.route ? "operation" : "component";
  const componentName = real && nameIn(focus, real.identity);
  return {
    kind,
    title:
      field?.field.name ??
      text ??
      (component.route ? routeText(document.plan.config, component.route) : componentName!),
    document: document.plan.id,
    component: real?.identity.id,
    componentName,
    published:
      !!real &&
      (!!document.graph.get(real.identity.id) ||
        ((document.isPartial || !document.hasSettled) && !document.options.stray)),
    target,
    side: sideOf(component.node),
    range,
    location: document.workspace.locate(field?.field.span ?? component.nameInfo.span),
    schema: isLeftOut(nodeOf(focus)) ? undefined : new View(focus, dialect).schema(inline),
    ...factsOf(focus),
    problems: problemsOf(focus, dialect),
    unread: unreadIn(focus),
    remark: focus.remark,
  };
}

export function standalone(focus: Focus): Schema | undefined {
  const closure = new Closure(loweringOf(focus));
  if (!isOperation(focus))
    return isLeftOut(nodeOf(focus)) ? undefined : closure.standalone(lower(closure.lowering, nodeOf(focus)));
  const { body, responses } = operationOf(focus, closure.lowering);
  const schema = (body?.content ?? responses.flatMap(({ content }) => content))[0]?.schema;
  return schema && closure.standalone(schema);
}

export function schemasOf(focus: Focus): TypeSchemas {
  const { document, component } = focus;
  const { target } = document.documentFiles;
  const dialect = dialectOf(target);
  const asType = { ...focus, component: { ...component, route: undefined } };
  const name =
    component.inline && !document.graph.get(component.identity.id) ? undefined : nameIn(focus, component.identity);
  const schema = new View(asType, dialect).schema(false);
  const closure = new Closure(loweringOf(focus));
  const whole = closure.standalone(lower(closure.lowering, referenceTo(component)));
  const reached = new Map([component, ...closure.complete()].map((each) => [each.identity.id, each]));
  // An alias of a namesake is written in place, and its tags count all the same.
  for (const { node } of reached.values()) {
    for (const { ref } of referencesIn(node)) {
      const alias = document.context.names.standIn(ref.identity) && focus.lookup(ref.identity);
      if (alias) reached.set(ref.identity.id, alias);
    }
  }
  const diagnostics = [...reached.values()].flatMap((each) =>
    checkComponent({ ...document.context, dialect }, each, document.options.describeInternalError).flatMap(
      (finding) => {
        const severity = severityOf({ config: document.plan.config, gentle: false }, { finding, component: each });
        return severity
          ? [
              {
                code: finding.code,
                severity,
                message: finding.message,
                missing: finding.missing,
                ...document.workspace.locate(
                  isLibFile(finding.span.file) ? document.context.inConfig([]) : finding.span,
                ),
                related: [],
              },
            ]
          : [];
      },
    ),
  );
  const ofConfig = document.placed.map(({ diagnostic }) => diagnostic).filter(({ code }) => code === "config-invalid");
  return {
    name,
    schema,
    reference: name === undefined ? schema : { $ref: dialect.refPrefix + name },
    // From the components as they are now, whatever changes before it is called.
    inline: () => new View({ ...asType, lookup: ({ id }) => reached.get(id) }, dialect).schema(true),
    standalone: whole,
    diagnostics: foldMissingPackages(uniqueBy([...ofConfig, ...diagnostics], (each) => JSON.stringify(each))),
  };
}
