// The top level of tsoa's document, from `tsoa.json` and the `package.json` beside it.
import type { Problem } from "../../../model/diagnostic";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import type { Framework } from "../../../project/framework";
import { folderOf, joinPath } from "../../../project/paths";
import type { Context } from "../../context";
import { parseJson } from "./facts";
import { normalPath } from "./methods";
import { operationIdFrom } from "./operation-id";
import { objectIn, textIn } from "./settings";
import { type DraftObject, finished } from "./shape";

const FLOWS = new Map([
  ["password", { name: "password", urls: ["tokenUrl"] }],
  ["accessCode", { name: "authorizationCode", urls: ["tokenUrl", "authorizationUrl"] }],
  ["application", { name: "clientCredentials", urls: ["tokenUrl"] }],
  ["implicit", { name: "implicit", urls: ["authorizationUrl"] }],
]);

/** What tsoa says of an API whose folder has no `package.json`. */
const NO_MANIFEST = {
  name: "TSOA",
  version: "1.0.0",
  description: "Build swagger-compliant REST APIs using TypeScript and Node",
  license: "MIT",
  author: "unknown",
};

/** From Swagger 2.0's form, where it is given in that. */
function securityScheme(given: JsonObject): DraftObject {
  if (given.type === "basic") return { scheme: "basic", type: "http" };
  if (given.type !== "oauth2") return given;
  const flow = FLOWS.get(textIn(given.flow) ?? "");
  const added = flow && {
    [flow.name]: { ...Object.fromEntries(flow.urls.map((key) => [key, given[key]])), scopes: given.scopes ?? {} },
  };
  return { type: "oauth2", description: given.description, flows: { ...objectIn(given.flows), ...added } };
}

function infoOf(spec: JsonObject, manifest: JsonObject): DraftObject {
  const either = (key: string): Json | undefined => spec[key] || manifest[key] || undefined;
  const [, name, email, url] = /^([^<(]+)?(?:<([^>(]*)>)?\s*(?:\(([^)]*)\))?/.exec(textIn(manifest.author) ?? "")!;
  const author = isJsonObject(manifest.author) ? manifest.author : { name, email, url };
  const contact = objectIn(spec.contact);
  return {
    title: either("name") ?? "",
    version: either("version"),
    description: either("description"),
    termsOfService: spec.termsOfService,
    license: either("license") && { name: either("license") },
    contact: {
      ...contact,
      name: contact.name || author.name,
      email: contact.email || author.email,
      url: contact.url || author.url,
    },
  };
}

function serversOf(spec: JsonObject): DraftObject[] {
  const base = normalPath(textIn(spec.basePath) ?? "");
  const scheme = (Array.isArray(spec.schemes) && textIn(spec.schemes[0])) || "https";
  const hosts = (Array.isArray(spec.servers) ? spec.servers : [spec.host]).flatMap((host) => textIn(host) ?? []);
  return hosts.length > 0 ? hosts.map((host) => ({ url: `${scheme}://${host}${base}` })) : [{ url: base }];
}

/** `recursive` merges objects, and `deepmerge` joins lists too. */
function merged(ours: Json | undefined, theirs: Json, joinsLists: boolean): Json {
  if (joinsLists && Array.isArray(ours) && Array.isArray(theirs)) return [...new Set([...ours, ...theirs])];
  if (!isJsonObject(ours) || !isJsonObject(theirs)) return theirs;
  return {
    ...ours,
    ...Object.fromEntries(Object.entries(theirs).map(([key, value]) => [key, merged(ours[key], value, joinsLists)])),
  };
}

export function documentOf(cx: Context, { settings, settingsFile }: Framework): JsonObject {
  const spec = objectIn(settings.spec);
  const text = cx.settings.files.read(
    joinPath(settingsFile ? folderOf(settingsFile) : cx.settings.folder, "package.json"),
  );
  const schemes = Object.entries(objectIn(spec.securityDefinitions)).map(([name, each]) => [
    name,
    securityScheme(objectIn(each)),
  ]);
  const own = finished({
    info: infoOf(spec, objectIn((parseJson(text ?? "") as Json | undefined) ?? NO_MANIFEST)),
    servers: serversOf(spec),
    tags: spec.tags,
    securitySchemes: Object.fromEntries(schemes) as DraftObject,
  });
  const { securitySchemes } = objectIn(objectIn(spec.spec).components);
  const isTopLevel = ([key]: [string, Json]): boolean => /^(info|servers|tags|security|externalDocs|x-.*)$/.test(key);
  const added = {
    ...Object.fromEntries(Object.entries(objectIn(spec.spec)).filter(isTopLevel)),
    ...(securitySchemes && { securitySchemes }),
  };
  const isDeep = spec.specMerging === "recursive" || spec.specMerging === "deepmerge";
  return isDeep ? objectIn(merged(own, added, spec.specMerging === "deepmerge")) : { ...own, ...added };
}

/** What stops tsoa in its settings, and what of them isn't followed here. */
export function settingsProblems(
  cx: Context,
  { settings, settingsFile: file, problems }: Framework,
  hasControllers: boolean,
): Problem[] {
  if (file === undefined || problems.length > 0) return [];
  const { files } = cx.settings;
  const found: Problem[] = [];
  const spanOf = (key: string): Problem["span"] => {
    const start = (files.read(file) ?? "").search(new RegExp(`\\b${key}["']?\\s*:`));
    return start < 0 ? { file, start: 0, end: 0 } : { file, start, end: start + key.length };
  };
  const stop = (key: string, cause: string): void =>
    void found.push({
      code: "generator-fails",
      message: `tsoa stops here, and writes no document: ${cause}`,
      span: spanOf(key),
    });
  const unread = (key: string, message: string): void =>
    void found.push({ code: "value-unread", severity: "information", message, span: spanOf(key) });
  const spec = objectIn(settings.spec);
  const entry = textIn(settings.entryFile);
  if (entry !== undefined && !files.isFile(joinPath(folderOf(file), entry)))
    stop("entryFile", `there is no file \`${entry}\`.`);
  else if (entry === undefined && !settings.controllerPathGlobs)
    stop("spec", "it needs `entryFile` or `controllerPathGlobs`.");
  else if (!hasControllers)
    stop(settings.controllerPathGlobs ? "controllerPathGlobs" : "entryFile", "this leads to no controller.");
  if (spec.specVersion !== 3)
    unread(
      spec.specVersion ? "specVersion" : "spec",
      "Without `specVersion: 3`, tsoa writes Swagger 2.0 and loses most unions. The schemas shown are those that it writes for OpenAPI 3.0.",
    );
  const template = textIn(spec.operationIdTemplate);
  if (template && operationIdFrom(template, "", { name: "", method: "", path: "" }) === undefined)
    unread(
      "operationIdTemplate",
      "This template can't be worked out without running it, so operations show tsoa's default ids.",
    );
  const { paths, components } = objectIn(spec.spec);
  if (paths || Object.keys(objectIn(components)).some((key) => key !== "securitySchemes"))
    unread(
      paths ? "paths" : "components",
      "tsoa merges this into its document. The paths and the components shown are those from before that.",
    );
  return found;
}
