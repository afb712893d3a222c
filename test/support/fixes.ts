// Holds a fix to its promise: it clears its diagnostic, brings no new one, changes no other type's schema unasked, and
// leaves code that compiles. `TestProject.apply`, `Editor.apply` and the CLI's `run` all come through here.
import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import type { Analysis } from "../../server/src/analysis/api";
import type { Diagnostic } from "../../server/src/model/diagnostic";
import { ts } from "../../server/src/project/compiler";
import { fullProgramOf } from "./full-program";

/** What was offered, and for what. Edits without one, such as a rename's, need only do no harm. */
export interface Offer {
  title: string;
  diagnostic: Pick<Diagnostic, "code" | "message">;
}

const MODULE_NOT_FOUND = 2307;

/** By the compiler's own way of loading, which shares nothing with the way that the engine tries a fix. */
function compilerErrors(analysis: Analysis) {
  const { workspace } = analysis as any;
  const projects = new Set<any>(workspace.plans.flatMap((plan: unknown) => workspace.projectsOf(plan)));
  return [...projects].flatMap((project) => {
    const program = fullProgramOf(project);
    return program
      .getSourceFiles()
      .filter(({ fileName }) => !fileName.includes("/node_modules/"))
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
      .map(({ file, code, messageText }) => {
        const text = ts.flattenDiagnosticMessageText(messageText, " ");
        // A package that isn't installed is one error, however often it is imported.
        return { key: code === MODULE_NOT_FOUND ? text : `${file?.fileName} TS${code}`, code, text };
      })
      .filter(
        ({ key, code }, index, all) => code !== MODULE_NOT_FOUND || all.findIndex((it) => it.key === key) === index,
      );
  });
}

/** All that a fix could harm. */
export function stateOf(analysis: Analysis) {
  analysis.readWhole();
  const diagnostics = analysis.diagnostics();
  const types = analysis.documents().flatMap(({ id: document }) =>
    analysis.components(document).map(({ id, name, diagnostics: own }) => {
      const { schema, problems } = analysis.describe({ document, component: id })!;
      return { key: `${document} ${id}`, id, name, schema, problems: [...problems, ...own] };
    }),
  );
  const configs = analysis.documents().map(({ configFile }) => configFile && analysis.text(configFile));
  return { diagnostics, types, configs, errors: compilerErrors(analysis) };
}

/** Of a workspace that another process serves. `buffers` are by canonical path. */
export function stateIn(folder: string, buffers: Iterable<[string, string]> = []) {
  const analysis = createAnalysis({ folders: [folder] });
  for (const [file, text] of buffers) analysis.setBuffer(file, text);
  return stateOf(analysis);
}

type State = ReturnType<typeof stateOf>;

/** The items of `after` that are left once each item of `before` has taken one with its key. */
function surplus<Item>(before: Item[], after: Item[], keyOf: (item: Item) => string) {
  const keys = before.map(keyOf);
  return after.filter((item) => !keys.includes(keyOf(item)) || !keys.splice(keys.indexOf(keyOf(item)), 1));
}

function changedUnasked(before: State, after: State, offer?: Offer) {
  // A setting, a label rule or a tag that the user has written speaks of every type that it applies to.
  if (
    offer &&
    (!isDeepStrictEqual(before.configs, after.configs) ||
      /\bthe rule\b/.test(offer.title) ||
      offer.diagnostic.code === "tag-invalid")
  )
    return [];
  const namesIn = ({ types }: State) => types.map(({ key, name }) => `${key} ${name}`);
  const isRenamed = surplus(namesIn(after), namesIn(before), String).length > 0;
  const textOf = (schema: unknown) => {
    const text = JSON.stringify(schema) ?? "";
    return isRenamed ? text.replace(/"#\/[^"]*"/g, "a reference") : text;
  };
  const isAsked = ({ id, problems }: State["types"][number]) =>
    !!offer &&
    (offer.title.split(" ").some((word) => id.endsWith(`#${word}`)) ||
      problems.some(
        ({ code, message }) => code === offer.diagnostic.code && offer.diagnostic.message.startsWith(message),
      ));
  return before.types
    .filter((type) => !isAsked(type))
    .filter(({ key, schema }) => after.types.some((now) => now.key === key && textOf(now.schema) !== textOf(schema)))
    .map(({ id }) => id);
}

/** Each way in which the step from one state to the other breaks the promise. */
export function harmsBetween(before: State, after: State, offer?: Offer) {
  const kindOf = ({ file, code }: Diagnostic) => `${file} ${code}`;
  const countIn = ({ diagnostics }: State) => diagnostics.filter(({ code }) => code === offer?.diagnostic.code).length;
  return [
    ...(offer && countIn(after) >= countIn(before) ? [`leaves ${offer.diagnostic.code}`] : []),
    ...surplus(before.diagnostics, after.diagnostics, kindOf).map(({ code, message }) => `brings ${code}: ${message}`),
    ...changedUnasked(before, after, offer).map((id) => `changes ${id}`),
    ...surplus(before.errors, after.errors, ({ key }) => key).map(({ text }) => `doesn't compile: ${text}`),
  ];
}

export function expectHarmless(before: State, after: State, offer?: Offer) {
  expect(harmsBetween(before, after, offer), offer?.title).toEqual([]);
}
