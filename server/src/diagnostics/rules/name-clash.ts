import { deriveName, folded } from "../../graph/naming/derive";
import { registeredComponents } from "../../graph/naming/registration";
import { groupBy, remember, uniqueBy } from "../../model/collections";
import { type Component, namesReservedBy } from "../../model/component";
import type { NameInfo } from "../../model/name-info";
import { type Identity, partsOf, typeText } from "../../model/identity";
import { importedName } from "../../model/spelling";
import { type Span, listOf } from "../../model/text";
import { type ComponentFinding, type DocumentContext, type DocumentRule, siteOf } from "../document-context";
import type { Finding, FixDraft, FixTools } from "../finding";
import { Renamer, suggestName } from "../renaming";

const MOST_NAMED = 4;
const MOST_LINKED = 12;

/** Types that share a name. */
interface Clash {
  name: string;
  nameInfos: NameInfo[];
  /** The base file defines the name too. */
  withBase: boolean;
}

function describe(identity: Identity): string {
  const { library, package: from, module } = identity;
  return `\`${typeText(identity)}\` in ${library && from ? `${importedName(from.name)}${from.version ? `@${from.version}` : ""}/${from.path}` : module}`;
}

/** On its own declaration a type needs no introduction. */
function isPlainly({ identity }: NameInfo, name: string): boolean {
  return !identity.library && typeText(identity) === name;
}

function describeEach(nameInfos: readonly NameInfo[]): string[] {
  const named = nameInfos.slice(0, MOST_NAMED).map(({ identity }) => describe(identity));
  return nameInfos.length > MOST_NAMED ? [...named, `${nameInfos.length - MOST_NAMED} more`] : named;
}

function clashText(own: NameInfo, others: readonly NameInfo[], name: string): string {
  const all = listOf([isPlainly(own, name) ? "this one" : describe(own.identity), ...describeEach(others)]);
  return `${others.length === 1 ? "Two" : others.length + 1} types are published as \`${name}\`: ${all}.`;
}

function baseClashText(own: NameInfo, name: string): string {
  const subject = isPlainly(own, name) ? "This type" : describe(own.identity);
  return `${subject} is published as \`${name}\`, but the base file already has a schema of that name.`;
}

/** `Page<User>` clashes with itself wherever `User` does, and is mended along with it. */
function followsFromParts(
  { names }: DocumentContext,
  nameInfos: readonly NameInfo[],
  normalize: (name: string) => string,
): boolean {
  const partsIn = ({ args, owner }: NameInfo): (NameInfo | string)[] =>
    owner ? [owner] : args.flatMap((each) => (typeof each !== "string" && each.identity.union ? each.args : [each]));
  const genericOf = ({ identity: { file, path, owner } }: NameInfo): string =>
    owner ? path.at(-1)! : `${file}#${path.join(".")}`;
  const [first] = nameInfos as [NameInfo];
  const follows = (other: NameInfo): boolean =>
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
        part.identity.id === own.identity.id || (a !== undefined && b !== undefined && normalize(a) === normalize(b))
      );
    });
  return partsIn(first).length > 0 && nameInfos.every(follows);
}

function areCopies(nameInfos: readonly NameInfo[]): boolean {
  const origin = ({ identity }: NameInfo): string =>
    partsOf(identity)
      .map(({ library, package: from, path, id }) => (library ? `${from?.name}#${path.join(".")}` : id))
      .join();
  const installs = new Set(
    nameInfos.map(({ identity }) =>
      partsOf(identity)
        .map(({ package: from, file }) => `${from?.version} ${file.slice(0, file.length - (from?.path.length ?? 0))}`)
        .join(),
    ),
  );
  const builds = new Set(
    nameInfos.map(({ identity }) =>
      identity.file.replace(/\.d\.[cm]?ts$/, "").replace(/\/(esm|cjs|commonjs|mjs)\//, "/"),
    ),
  );
  return new Set(nameInfos.map(origin)).size === 1 && (installs.size === nameInfos.length || builds.size === 1);
}

/** A generator that stops at a namesake does so at any that it meets, published or not. */
function namesakesIn({ names, mentioning }: DocumentContext): [name: string, nameInfos: NameInfo[]][] {
  const found = new Map(names.namesakes());
  const reserved = mentioning.flatMap(({ node }) => namesReservedBy(node));
  for (const [name, nameInfos] of groupBy(reserved, (nameInfo) => names.nameOf(nameInfo)))
    found.set(name, [...names.holders(name), ...nameInfos]);
  const typeOf = ({ identity: { id, file, path }, framework }: NameInfo): string =>
    framework?.stopsAtClash ? (framework.expression ?? `${file}#${path.join(".")}`) : id;
  return [...found]
    .map(([name, nameInfos]): [string, NameInfo[]] => [name, uniqueBy(nameInfos, typeOf)])
    .filter(([, nameInfos]) => nameInfos.length > 1);
}

/** The clashes that are worth reporting. */
function clashesIn(context: DocumentContext): Clash[] {
  const { names, base, equivalence } = context;
  const defined = new Set(base?.defined.map(({ name }) => name));
  const ours = namesakesIn(context).filter(([name, nameInfos]) => {
    if (defined.has(name) || followsFromParts(context, nameInfos, (each) => each)) return false;
    if (nameInfos[0]!.framework?.stopsAtClash) return true;
    const mayShare = areCopies(nameInfos) || nameInfos.every(({ framework }) => framework?.sharedIfEqual);
    return !(mayShare && equivalence.areEqual(nameInfos));
  });
  return [
    ...ours.map(([name, nameInfos]) => ({ name, nameInfos, withBase: false })),
    ...[...defined]
      .map((name) => ({ name, nameInfos: names.holders(name), withBase: true }))
      .filter(({ nameInfos }) => nameInfos.length > 0),
  ];
}

/** The one that should go on having the name: whoever was published under it, or else a type with no arguments. */
function keeperOf({ names }: DocumentContext, { name, nameInfos, withBase }: Clash): NameInfo | undefined {
  return withBase
    ? undefined
    : (nameInfos.find((nameInfo) => names.lockedName(nameInfo) === name) ??
        nameInfos.find(({ framework }) => framework && !framework.changedBy) ??
        nameInfos.find(({ args }) => args.length === 0) ??
        nameInfos[0]);
}

function changeSeparator({ config, graph }: DocumentContext, nameInfos: readonly NameInfo[]): FixDraft | undefined {
  if (!nameInfos.some(({ args }) => args.length > 0)) return undefined;
  const all = graph.components().filter((component) => graph.isSchema(component));
  const distinctUnder = (genericSeparator: string, some: readonly NameInfo[]): number =>
    new Set(some.map((nameInfo) => folded(deriveName({ ...config, genericSeparator }, nameInfo)))).size;
  const every = all.map(({ nameInfo }) => nameInfo);
  const separator = ["Of", "For", "With"].find(
    (each) =>
      distinctUnder(each, nameInfos) === nameInfos.length &&
      distinctUnder(each, every) >= distinctUnder(config.genericSeparator, every) + nameInfos.length - 1,
  );
  return separator === undefined
    ? undefined
    : {
        title: `Join generics' names with "${separator}" throughout`,
        settings: [{ path: ["genericSeparator"], value: separator }],
      };
}

function fixesFor(
  context: DocumentContext,
  tools: FixTools,
  own: NameInfo,
  nameInfos: readonly NameInfo[],
): (FixDraft | undefined)[] {
  const { names } = context;
  const isPublished = (nameInfo: NameInfo): boolean => names.lockedName(nameInfo) === names.nameOf(nameInfo);
  const nameInfo = (isPublished(own) ? nameInfos.find((other) => !isPublished(other)) : undefined) ?? own;
  const name = suggestName(
    context,
    nameInfo,
    nameInfos.filter((other) => other !== nameInfo),
  );
  const renamer = new Renamer(context, tools);
  const subject = own.framework?.changedBy === "renaming" ? `the type ${typeText(own.identity)}` : "the component";
  const what = nameInfo === own ? subject : `the new ${typeText(nameInfo.identity)} (${nameInfo.identity.module})`;
  const template = renamer.byTemplate(nameInfo);
  return [
    template && { ...template, preferred: true },
    {
      ...renamer.rename(nameInfo, name),
      title: nameInfo.args.length > 0 ? `Name this instantiation ${name}` : `Rename ${what} to ${name}`,
      preferred: !template,
    },
    renamer.renameType(nameInfo, name),
    changeSeparator(context, nameInfos),
  ];
}

/** Returns whether some root reaches both a type and one of its namesakes. */
function meetings({ graph }: DocumentContext, nameInfos: readonly NameInfo[]): (nameInfo: NameInfo) => boolean {
  const rootsOf = new Map(
    nameInfos.map((nameInfo) => [nameInfo, [...graph.above(nameInfo.identity.id)].filter((id) => graph.isRoot(id))]),
  );
  const reached = groupBy([...rootsOf.values()].flat(), (id) => id);
  return (nameInfo) => rootsOf.get(nameInfo)!.some((id) => reached.get(id)!.length > 1);
}

/** A clash of two schemas' ids shows on the ids. */
function idSpanOf({ explicit }: NameInfo): Span | undefined {
  return explicit?.from && explicit.span;
}

function reportOn(
  context: DocumentContext,
  nameInfos: readonly NameInfo[],
  say: (nameInfo: NameInfo, others: NameInfo[]) => Pick<Finding, "code" | "severity" | "message" | "related">,
  rivalsOf = (nameInfo: NameInfo) => nameInfos.filter((other) => other !== nameInfo),
): ComponentFinding[] {
  const meetsAnother = meetings(context, context.gentle ? nameInfos : []);
  // A name that is only reserved has no component.
  const componentOf = (nameInfo: NameInfo): Component | undefined =>
    context.names.published(nameInfo.identity.id) === context.names.nameOf(nameInfo) || !nameInfo.framework
      ? context.graph.get(nameInfo.identity.id)
      : undefined;
  const sites = new Map<NameInfo, ReturnType<typeof siteOf>>();
  const site = (nameInfo: NameInfo): ReturnType<typeof siteOf> =>
    remember(sites, nameInfo, () => {
      const component = componentOf(nameInfo);
      return component ? siteOf(context, component) : { span: nameInfo.span };
    });
  return nameInfos.map((nameInfo) => {
    const component = componentOf(nameInfo);
    const others = rivalsOf(nameInfo);
    const { related = [], ...said } = say(nameInfo, others);
    const shown = others.slice(0, MOST_LINKED);
    const links = shown.map((other) => ({
      span: idSpanOf(other) ?? site(other).span,
      message: `The other type: ${describe(other.identity)}`,
    }));
    const through = [nameInfo, ...shown].flatMap((each) => site(each).step?.from ?? []);
    const finding: Finding = {
      ...said,
      span: idSpanOf(nameInfo) ?? nameInfo.span,
      related: [...links, ...related],
      fixes: (tools) => fixesFor(context, tools, nameInfo, nameInfos),
    };
    return {
      component,
      finding,
      aboutName: true,
      through,
      rivalFiles: others.map((other) => site(other).span.file),
      harmless: context.gentle && !nameInfo.framework && related.length === 0 && !meetsAnother(nameInfo),
    };
  });
}

/** What a framework's generator does about the clash, as one of its parties sees it. */
function frameworkOutcome(own: NameInfo, winner: Component | undefined): string | undefined {
  const { framework, identity } = own;
  if (!framework) return undefined;
  if (framework.stopsAtClash) return `${framework.generator} stops with an error at this, and writes no document.`;
  if (!winner) return `${framework.generator} publishes only one of them.`;
  return winner.identity.id === identity.id
    ? `${framework.generator} keeps this one, so clients get its fields in place of the others'.`
    : `${framework.generator} keeps ${describe(winner.identity)}, so clients get that one's fields in place of these.`;
}

export const nameClashes: DocumentRule = {
  codes: ["name-clash"],
  check(context) {
    const { base, equivalence, graph, names } = context;
    const clashes = clashesIn(context);
    const hasFramework = clashes.some(({ nameInfos }) => nameInfos[0]!.framework);
    const winners = hasFramework ? registeredComponents(graph, ({ nameInfo }) => names.nameOf(nameInfo)) : undefined;
    return clashes.flatMap(({ name, nameInfos, withBase }) => {
      const theirs = withBase
        ? { file: base!.file, ...base!.defined.find((each) => each.name === name)!.extent }
        : undefined;
      const isShared = !theirs && !nameInfos[0]!.framework?.stopsAtClash && equivalence.areEqual(nameInfos);
      const outcome = isShared
        ? "Their schemas are equal, so they share one for now. It becomes an error once they differ."
        : "Only one schema can have the name, so clients would get the wrong one.";
      const ours = reportOn(context, nameInfos, (nameInfo, others) => ({
        code: "name-clash",
        severity: isShared ? "warning" : "error",
        message: `${theirs ? baseClashText(nameInfo, name) : clashText(nameInfo, others, name)} ${(!isShared && !theirs && frameworkOutcome(nameInfo, winners?.get(name))) || outcome}`,
        related: theirs && [{ span: theirs, message: "The base file's schema" }],
      }));
      if (!theirs) return ours;
      const { finding, component, through } = ours[0]!;
      const related = [
        { span: siteOf(context, component!).span, message: `The type: ${describe(nameInfos[0]!.identity)}` },
      ];
      const message = `\`${name}\` is defined here, but it is also the published name of ${listOf(describeEach(nameInfos))}. ${outcome}`;
      return [...ours, { finding: { ...finding, message, span: theirs, related }, through }];
    });
  },
};

export const nearClashes: DocumentRule = {
  codes: ["name-near-clash"],
  check(context) {
    const { names } = context;
    return names.collisions().flatMap((nameInfos) => {
      const rivalsOf = (nameInfo: NameInfo): NameInfo[] =>
        nameInfos.filter((other) => names.nameOf(other) !== names.nameOf(nameInfo));
      if (rivalsOf(nameInfos[0]!).length === 0 || followsFromParts(context, nameInfos, folded)) return [];
      const say = (nameInfo: NameInfo, others: NameInfo[]): Pick<Finding, "code" | "severity" | "message"> => ({
        code: "name-near-clash",
        severity: "warning",
        message: `The published names \`${names.nameOf(nameInfo)}\` and \`${names.nameOf(others[0]!)}\` differ only in case or punctuation, so client generators would write both to the same class or file.`,
      });
      return reportOn(context, nameInfos, say, rivalsOf);
    });
  },
};

/** One edit that leaves no clash. */
export function fixAllClashes(context: DocumentContext, tools: FixTools): FixDraft[] {
  const renamer = new Renamer(context, tools);
  const given = new Set<string>();
  return clashesIn(context).flatMap((clash) => {
    const keeper = keeperOf(context, clash);
    return clash.nameInfos
      .filter((nameInfo) => nameInfo !== keeper)
      .map((nameInfo) => {
        const name = suggestName(
          context,
          nameInfo,
          clash.nameInfos.filter((other) => other !== nameInfo),
          given,
        );
        given.add(folded(name));
        return renamer.rename(nameInfo, name);
      });
  });
}
