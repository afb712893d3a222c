import { deriveName, folded } from "../../graph/naming/derive";
import { groupBy, remember } from "../../model/collections";
import type { Title } from "../../model/component";
import { type Identity, partsOf, typeText } from "../../model/identity";
import { importedName } from "../../model/spelling";
import { listOf } from "../../model/text";
import type { Draft, Finding, Tools } from "../finding";
import { Renamer, suggestName } from "../renaming";
import { type Scene, type Sited, siteOf } from "../scene";

const MOST_NAMED = 4;
const MOST_LINKED = 12;

/** Types that share a name. */
interface Clash {
  name: string;
  titles: Title[];
  /** The base file defines the name too. */
  withBase: boolean;
}

function describe(identity: Identity): string {
  const { library, package: from, module } = identity;
  return `\`${typeText(identity)}\` in ${library && from ? `${importedName(from.name)}${from.version ? `@${from.version}` : ""}/${from.path}` : module}`;
}

/** On its own declaration a type needs no introduction. */
function opening({ identity }: Title, name: string): string {
  const isPlain = !identity.library && typeText(identity) === name;
  return isPlain ? `The name \`${name}\` also goes to` : `The name \`${name}\` goes to ${describe(identity)} and to`;
}

function describeAll(titles: readonly Title[]): string {
  const named = titles.slice(0, MOST_NAMED).map(({ identity }) => describe(identity));
  return listOf(titles.length > MOST_NAMED ? [...named, `${titles.length - MOST_NAMED} more`] : named);
}

/** `Page<User>` clashes with itself wherever `User` does, and is mended along with it. */
function followsFromParts({ names }: Scene, titles: readonly Title[], sameness: (name: string) => string): boolean {
  const partsIn = ({ args, owner }: Title): (Title | string)[] =>
    owner ? [owner] : args.flatMap((each) => (typeof each !== "string" && each.identity.union ? each.args : [each]));
  const genericOf = ({ identity: { file, path, owner } }: Title): string =>
    owner ? path.at(-1)! : `${file}#${path.join(".")}`;
  const [first] = titles as [Title];
  const follows = (other: Title): boolean =>
    genericOf(other) === genericOf(first) &&
    partsIn(other).length === partsIn(first).length &&
    partsIn(other).every((part, index) => {
      const own = partsIn(first)[index]!;
      if (typeof part === "string" || typeof own === "string") return part === own;
      const [a, b] = [part, own].map(({ identity }) => names.published(identity.id));
      // An alias that differs from its namesake in its tags alone has no clash of its own to be mended.
      if (names.holderOf(part.identity.id) === names.holderOf(own.identity.id))
        return part.identity.id === own.identity.id;
      return (
        part.identity.id === own.identity.id || (a !== undefined && b !== undefined && sameness(a) === sameness(b))
      );
    });
  return partsIn(first).length > 0 && titles.every(follows);
}

function areCopies(titles: readonly Title[]): boolean {
  const origin = ({ identity }: Title): string =>
    partsOf(identity)
      .map(({ library, package: from, path, id }) => (library ? `${from?.name}#${path.join(".")}` : id))
      .join();
  const installs = new Set(
    titles.map(({ identity }) =>
      partsOf(identity)
        .map(({ package: from, file }) => `${from?.version} ${file.slice(0, file.length - (from?.path.length ?? 0))}`)
        .join(),
    ),
  );
  const builds = new Set(
    titles.map(({ identity }) => identity.file.replace(/\.d\.[cm]?ts$/, "").replace(/\/(esm|cjs|commonjs|mjs)\//, "/")),
  );
  return new Set(titles.map(origin)).size === 1 && (installs.size === titles.length || builds.size === 1);
}

/** The clashes that are worth reporting. */
function clashesIn(scene: Scene): Clash[] {
  const { names, base, sameness } = scene;
  const defined = new Set(base?.defined.map(({ name }) => name));
  const shared = names.collisions().flatMap((group) => [...groupBy(group, (title) => names.nameOf(title))]);
  const ours = shared.filter(([name, titles]) => {
    if (titles.length < 2 || defined.has(name) || followsFromParts(scene, titles, (each) => each)) return false;
    return !(areCopies(titles) && sameness.areEqual(titles));
  });
  return [
    ...ours.map(([name, titles]) => ({ name, titles, withBase: false })),
    ...[...defined]
      .map((name) => ({ name, titles: names.holders(name), withBase: true }))
      .filter(({ titles }) => titles.length > 0),
  ];
}

/** The one that should go on having the name: whoever was published under it, or else a type with no arguments. */
function keeperOf({ names }: Scene, { name, titles, withBase }: Clash): Title | undefined {
  return withBase
    ? undefined
    : (titles.find((title) => names.lockedName(title) === name) ??
        titles.find(({ args }) => args.length === 0) ??
        titles[0]);
}

function changeSeparator({ config, graph }: Scene, titles: readonly Title[]): Draft | undefined {
  if (!titles.some(({ args }) => args.length > 0)) return undefined;
  const all = graph.components().filter((component) => graph.isSchema(component));
  const distinctUnder = (genericSeparator: string, some: readonly Title[]): number =>
    new Set(some.map((title) => folded(deriveName({ ...config, genericSeparator }, title)))).size;
  const every = all.map(({ title }) => title);
  const separator = ["Of", "For", "With"].find(
    (each) =>
      distinctUnder(each, titles) === titles.length &&
      distinctUnder(each, every) >= distinctUnder(config.genericSeparator, every) + titles.length - 1,
  );
  return separator === undefined
    ? undefined
    : {
        title: `Join generics' names with "${separator}" throughout`,
        settings: [{ path: ["genericSeparator"], value: separator }],
      };
}

function fixesFor(scene: Scene, tools: Tools, own: Title, titles: readonly Title[]): (Draft | undefined)[] {
  const { names } = scene;
  const isPublished = (title: Title): boolean => names.lockedName(title) === names.nameOf(title);
  const title = (isPublished(own) ? titles.find((other) => !isPublished(other)) : undefined) ?? own;
  const name = suggestName(
    scene,
    title,
    titles.filter((other) => other !== title),
  );
  const renamer = new Renamer(scene, tools);
  const what = title === own ? "the component" : `the new ${typeText(title.identity)} (${title.identity.module})`;
  const template = renamer.byTemplate(title);
  return [
    template && { ...template, preferred: true },
    {
      ...renamer.rename(title, name),
      title: title.args.length > 0 ? `Name this instantiation ${name}` : `Rename ${what} to ${name}`,
      preferred: !template,
    },
    renamer.renameType(title, name),
    changeSeparator(scene, titles),
  ];
}

/** Returns whether some root reaches both a type and one of its namesakes. */
function meetings({ graph }: Scene, titles: readonly Title[]): (title: Title) => boolean {
  const rootsOf = new Map(
    titles.map((title) => [title, [...graph.above(title.identity.id)].filter((id) => graph.isRoot(id))]),
  );
  const reached = groupBy([...rootsOf.values()].flat(), (id) => id);
  return (title) => rootsOf.get(title)!.some((id) => reached.get(id)!.length > 1);
}

function reportOn(
  scene: Scene,
  titles: readonly Title[],
  say: (title: Title, others: Title[]) => Pick<Finding, "code" | "severity" | "message" | "related">,
  rivalsOf = (title: Title) => titles.filter((other) => other !== title),
): Sited[] {
  const meetsAnother = meetings(scene, scene.gentle ? titles : []);
  const sites = new Map<Title, ReturnType<typeof siteOf>>();
  const site = (title: Title): ReturnType<typeof siteOf> =>
    remember(sites, title, () => siteOf(scene, scene.graph.get(title.identity.id)!));
  return titles.map((title) => {
    const component = scene.graph.get(title.identity.id)!;
    const others = rivalsOf(title);
    const { related = [], ...said } = say(title, others);
    const shown = others.slice(0, MOST_LINKED);
    const links = shown.map((other) => ({ span: site(other).span, message: `The other: ${describe(other.identity)}` }));
    const through = [title, ...shown].flatMap((each) => site(each).step?.from ?? []);
    const finding: Finding = {
      ...said,
      span: title.span,
      related: [...links, ...related],
      fixes: (tools) => fixesFor(scene, tools, title, titles),
    };
    return {
      component,
      finding,
      aboutName: true,
      through,
      rivalFiles: others.map((other) => site(other).span.file),
      harmless: scene.gentle && related.length === 0 && !meetsAnother(title),
    };
  });
}

export function nameClashes(scene: Scene): Sited[] {
  const { base, sameness } = scene;
  return clashesIn(scene).flatMap(({ name, titles, withBase }) => {
    const theirs = withBase
      ? { file: base!.file, ...base!.defined.find((each) => each.name === name)!.extent }
      : undefined;
    const isShared = !theirs && sameness.areEqual(titles);
    const outcome = isShared
      ? "Their schemas are equal, so they share the component until one of them changes."
      : "One would overwrite the other, and clients would get the wrong schema for it.";
    const ours = reportOn(scene, titles, (title, others) => ({
      code: "name-clash",
      severity: isShared ? "warning" : "error",
      message: `${opening(title, name)} ${theirs ? "a schema in the base file" : describeAll(others)}. ${outcome}`,
      related: theirs && [{ span: theirs, message: "The base file's schema" }],
    }));
    if (!theirs) return ours;
    const { finding, component, through } = ours[0]!;
    const related = [{ span: siteOf(scene, component!).span, message: `The other: ${describe(titles[0]!.identity)}` }];
    const message = `The name \`${name}\` also goes to ${describeAll(titles)}. ${outcome}`;
    return [...ours, { finding: { ...finding, message, span: theirs, related }, through }];
  });
}

export function nearClashes(scene: Scene): Sited[] {
  const { names } = scene;
  return names.collisions().flatMap((titles) => {
    const rivalsOf = (title: Title): Title[] => titles.filter((other) => names.nameOf(other) !== names.nameOf(title));
    if (rivalsOf(titles[0]!).length === 0 || followsFromParts(scene, titles, folded)) return [];
    const say = (title: Title, others: Title[]): Pick<Finding, "code" | "severity" | "message"> => ({
      code: "name-near-clash",
      severity: "warning",
      message: `\`${names.nameOf(title)}\` and \`${names.nameOf(others[0]!)}\` differ only in case or punctuation, so generated clients give them one class or one file.`,
    });
    return reportOn(scene, titles, say, rivalsOf);
  });
}

/** One edit that leaves no clash. */
export function fixAllClashes(scene: Scene, tools: Tools): Draft[] {
  const renamer = new Renamer(scene, tools);
  const given = new Set<string>();
  return clashesIn(scene).flatMap((clash) => {
    const keeper = keeperOf(scene, clash);
    return clash.titles
      .filter((title) => title !== keeper)
      .map((title) => {
        const name = suggestName(
          scene,
          title,
          clash.titles.filter((other) => other !== title),
          given,
        );
        given.add(folded(name));
        return renamer.rename(title, name);
      });
  });
}
