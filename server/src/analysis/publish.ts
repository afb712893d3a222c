// Turns a checked document into the text that `generate` writes, with its lock.
import { assemble } from "../emit/assemble";
import { mergeIntoBase } from "../emit/base/merge";
import type { Lowering } from "../emit/lower/leaves";
import { lower } from "../emit/lower/lower";
import { lowerOperation } from "../emit/lower/operations";
import { omit } from "../emit/schema/keywords";
import { serialize } from "../emit/serialize";
import { registeredComponents } from "../graph/naming/registration";
import { remember } from "../model/collections";
import { type Component, referenceTo } from "../model/component";
import { UsageError } from "../model/diagnostic";
import { shortHash } from "../model/hash";
import type { Identity } from "../model/identity";
import type { JsonObject } from "../model/json";
import { didYouMean, nearest } from "../model/nearest";
import { verbatimJson } from "../model/node";
import type { Access, Publication, Response, Schema } from "../model/publication";
import { compareText } from "../model/text";
import { lockText } from "../project/lock";
import { joinPath } from "../project/paths";
import type { GenerateOptions, Generated } from "./api";
import type { Document } from "./document";
import { formatOf } from "./document-files";
import { foldMissingPackages } from "./missing-packages";
import { isError, sortDiagnostics } from "./report";

export function outOf({ plan: { config, folder }, workspace, options }: Document): string | undefined {
  return config.out === undefined || options.types
    ? undefined
    : workspace.files.canonical(joinPath(folder, config.out));
}

export function sharedResponses({ plan, extractor, documentFiles }: Document, lowering: Lowering): Response[] {
  return plan.config.responses.flatMap(({ status, spelling }) => {
    const found = extractor.finder.find(spelling);
    const span = documentFiles.inConfig(["responses", status]);
    return "identity" in found
      ? [{ status, content: [{ schema: lower(lowering, { kind: "ref", identity: found.identity, span }) }] }]
      : [];
  });
}

/** Where a clash has been turned off, the types still mustn't overwrite each other. */
function publishedName({ context: { names, equivalence, lookup }, framework }: Document, identity: Identity): string {
  const { id } = identity;
  // A framework may write a reference to what it doesn't publish.
  const name = names.published(id) ?? names.nameOf(lookup(identity)!.nameInfo);
  return framework || equivalence.classOf(id) === 0 ? name : `${name}_${shortHash(String(equivalence.classOf(id)))}`;
}

/** The operations, in the order in which they are written. */
export function routedComponents({ context, graph, framework }: Document): readonly Component[] {
  return framework ? graph.rootsInOrder().filter(({ route }) => route && !route.hidden) : context.operations;
}

/** Under a framework, the namesake that its generator would keep, and only what that leads to. */
export function namedComponents(document: Document): { name: string; component: Component }[] {
  const { graph, framework } = document;
  const nameOf = (identity: Identity): string => publishedName(document, identity);
  if (framework)
    return Array.from(
      registeredComponents(graph, ({ identity }) => nameOf(identity)),
      ([name, component]) => ({ name, component }),
    );
  return graph
    .components()
    .filter((component) => graph.isSchema(component))
    .map((component) => ({ component, name: nameOf(component.identity) }))
    .sort((a, b) => compareText(a.name, b.name) || compareText(a.component.identity.id, b.component.identity.id));
}

function publicationOf(document: Document): Publication {
  const { context, plan, workspace, options, nameIndex } = document;
  const { graph, names, config, lookup, dialect } = context;
  const nameOf = (identity: Identity): string => publishedName(document, identity);
  const lowering: Lowering = {
    config,
    lookup,
    nameOf,
    standIn: names.standIn,
    describeKeys: !dialect.can.keyTypes,
    defaultMapping: dialect.version?.defaultMapping,
  };
  const named = namedComponents(document);
  const schemas = new Map<string, Schema>();
  const isAlias = ({ identity: { id } }: Component): boolean => names.holderOf(id) !== id;
  for (const { name, component } of named)
    if (!isAlias(component)) remember(schemas, name, () => lower(lowering, component.node));
  // An alias's tags stand where it is used. A root may have no use, so they fill in what its component doesn't say.
  for (const { name, component } of options.types?.length === 1 && !dialect.openapi ? [] : named) {
    if (!isAlias(component) || !graph.isRoot(component.identity.id)) continue;
    const said = omit(lower(lowering, referenceTo(component)), "$ref", "deprecated");
    schemas.set(name, { ...said, ...schemas.get(name) });
  }
  const shared = context.operations.length > 0 && !options.types ? sharedResponses(document, lowering) : [];
  const operations = routedComponents(document).map((component) => lowerOperation(lowering, component, shared));
  const [topLevel, ...others] = options.types ?? (config.topLevelType ? [config.topLevelType.key] : []);
  const found = topLevel !== undefined && others.length === 0 ? nameIndex.find(topLevel) : undefined;
  const subject = found && "identity" in found ? graph.get(found.identity.id) : undefined;
  const own = workspace.packages.around(plan.folder);
  const { info, servers, security, securitySchemes, ...extra } = graph.roots.document as Access & JsonObject;
  return {
    servers: config.servers ?? servers,
    security: config.security ?? security,
    securitySchemes: { ...securitySchemes, ...config.securitySchemes },
    extra,
    schemas,
    verbatim: new Map(
      named.flatMap(({ name, component }) => {
        const json = verbatimJson(component.node);
        return json ? [[name, json]] : [];
      }),
    ),
    roots: named.filter(({ component }) => graph.isRoot(component.identity.id)).map(({ name }) => name),
    subject: subject && lower(lowering, graph.isSchema(subject) ? referenceTo(subject) : subject.node),
    operations: document.framework
      ? operations
      : operations.sort((a, b) => compareText(a.path, b.path) || compareText(a.method, b.method)),
    info: { title: own?.name ?? "API", version: own?.version ?? "1.0.0", ...(info as JsonObject), ...config.info },
  };
}

function inlined({ schemas }: Publication, inline: GenerateOptions["inline"]): true | Set<string> | undefined {
  if (typeof inline !== "object") return inline || undefined;
  const unknown = inline.find((name) => !schemas.has(name));
  if (unknown !== undefined)
    throw new UsageError(`There is no component ${unknown} to inline.${didYouMean(nearest(unknown, schemas.keys()))}`);
  return new Set(inline);
}

/** What `generate` writes, whether or not the document has errors. */
export function documentText(
  document: Document,
  { base, target }: Pick<Document["documentFiles"], "base" | "target">,
  format: Generated["format"],
  toInline?: GenerateOptions["inline"],
): string {
  const publication = publicationOf(document);
  const inline = inlined(publication, toInline);
  const kept = new Set([...publication.roots, ...(base?.refs.map(({ name }) => name) ?? [])]);
  const assembled = assemble({ ...publication, roots: [...kept] }, { target, inline, browsable: !!base });
  return base ? mergeIntoBase(base.text, base.format, assembled, format) : serialize(assembled, format);
}

export function generate(document: Document, options: GenerateOptions): Generated {
  const { base, target, lockFile, lock: published } = document.documentFiles;
  const { names, keepsLock, config } = document.context;
  if (document.dropped !== undefined)
    throw new UsageError(`${document.plan.title} can't be generated. ${document.dropped}`);
  const out = options.out ?? outOf(document);
  const format = options.format ?? formatOf(out) ?? base?.format ?? "json";
  if (
    out !== undefined &&
    config.base !== undefined &&
    out === document.workspace.files.canonical(joinPath(document.plan.folder, config.base))
  ) {
    throw new UsageError(`Won't write the document over its base file, ${config.base}. Choose another "out".`);
  }
  const all = document.placed.map(({ diagnostic }) => diagnostic);
  const listed = sortDiagnostics(options.updateLock ? all.filter(({ code }) => code !== "name-drift") : all);
  // The editor's lower severities mustn't let through what the command line refuses.
  const blocking = new Set(document.placed.filter(({ blocks }) => blocks).map(({ diagnostic }) => diagnostic));
  const strict = listed.map((diagnostic) =>
    blocking.has(diagnostic) ? { ...diagnostic, severity: "error" as const } : diagnostic,
  );
  const [unreadable] = document.documentFiles.problems.filter(({ span }) => span.file === lockFile);
  if (unreadable && !strict.some(isError)) throw new UsageError(unreadable.message);
  if (strict.some(isError)) return { diagnostics: foldMissingPackages(strict), format, out };

  const diagnostics = foldMissingPackages(listed);
  const text = documentText(document, { base, target }, format, options.inline);
  if (out === undefined || !lockFile || !keepsLock) return { diagnostics, format, text, out };
  // Until drift is pinned or accepted, the lock goes on recording what was published.
  const drifted = !options.updateLock && published.size > 0 && all.some(({ code }) => code === "name-drift");
  return {
    diagnostics,
    format,
    text,
    out,
    lock: { file: lockFile, text: lockText(drifted ? published : names.toLock()), drifted },
  };
}
