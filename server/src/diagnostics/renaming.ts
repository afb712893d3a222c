import { words } from "../emit/schema/keywords";
import { LEGAL_NAME, argumentName, capitalized, chosenName, deriveName, fill, folded } from "../graph/naming/derive";
import { firstFree, qualifiedNames } from "../graph/naming/qualify";
import { referencesIn } from "../model/component";
import type { NameInfo } from "../model/name-info";
import { typeText } from "../model/identity";
import { escapePattern } from "../model/patterns";
import { spell } from "../model/spelling";
import { type Replacement, type Span, abbreviate } from "../model/text";
import type { DocumentContext } from "./document-context";
import type { FixDraft, FixTools } from "./finding";
import { NAME_RULE } from "./rules/name-invalid";

const RESERVED = words(`any await bigint boolean break case catch class const continue debugger default delete do else
  enum export extends false finally for function if implements import in instanceof interface let never new null number
  object package private protected public return static string super switch symbol this throw true try typeof undefined
  unknown var void while with yield`);

function isTypeName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !RESERVED.has(name);
}

function isTaken({ names, base, mayBeUnread }: DocumentContext, name: string): boolean {
  return names.isTaken(name) || mayBeUnread(name) || !!base?.defined.some((each) => folded(each.name) === folded(name));
}

/** A name that means something and that nothing has. `given` holds further folded names to avoid. */
export function suggestName(
  context: DocumentContext,
  nameInfo: NameInfo,
  rivals: readonly NameInfo[],
  given?: ReadonlySet<string>,
): string {
  const { names, config } = context;
  const args = nameInfo.args.map((argument) => capitalized(argumentName(argument, (inner) => names.nameOf(inner))));
  const spelt = `${deriveName(config, { ...nameInfo, args: [], explicit: undefined })}Of${args.join("And")}`;
  const isUsed = (name: string): boolean => isTaken(context, name) || !!given?.has(folded(name));
  if (args.length > 0 && !isUsed(spelt)) return spelt;
  return firstFree(
    qualifiedNames(
      names.nameOf(nameInfo),
      nameInfo.identity,
      rivals.map(({ identity }) => identity),
    ),
    isUsed,
  );
}

/** Why a component can't be given a name. */
export function nameProblem(
  { names, base }: DocumentContext,
  { identity, framework }: NameInfo,
  name: string,
): string | undefined {
  if (framework && !framework.changedBy)
    return `${framework.generator} makes up the name ${abbreviate(framework.name)}, and has no way to set it. Declare a type of your own in its place.`;
  if (framework?.changedBy === "renaming" && name !== "" && !isTypeName(name))
    return `${framework.generator} names a component after its type, and a type can't be called ${abbreviate(name)}.`;
  if (!LEGAL_NAME.test(name)) return name === "" ? "A component needs a name." : NAME_RULE.replaceAll("`", '"');
  const holder = names.holders(name).find((other) => other.identity.id !== identity.id);
  if (holder) return `${abbreviate(name)} is already the name of ${spell(holder.identity)}.`;
  return base?.defined.some((each) => each.name === name)
    ? `The base file already defines ${abbreviate(name)}.`
    : undefined;
}

/** Makes the edits that give components other names. */
export class Renamer {
  constructor(
    private readonly context: DocumentContext,
    private readonly tools: FixTools,
  ) {}

  rename(nameInfo: NameInfo, name: string): FixDraft {
    const { config } = this.context;
    const { identity } = nameInfo;
    const chosen = chosenName(config, nameInfo);
    const title = `Rename the component to ${name}`;
    const draft = { title, effect: "names" as const, replacements: this.inBase(nameInfo, name) };
    if (nameInfo.framework) return this.underFramework(nameInfo, name, draft);
    const ownKey = chosen?.key !== undefined && !chosen.template && !this.isShared(nameInfo, chosen.key);
    if (ownKey || identity.library || identity.owner || nameInfo.parameters.length > 0) {
      const others = ownKey ? [] : this.context.graph.components().map((each) => each.identity);
      return { ...draft, settings: [{ path: ["names", ownKey ? chosen.key! : spell(identity, others)], value: name }] };
    }
    const tags = [nameInfo, ...(nameInfo.constant ? [nameInfo.constant] : [])].map((each) => this.tag(each, name));
    return { ...draft, replacements: [...tags, ...draft.replacements] };
  }

  /** Names a generic's only instantiation on the generic itself, as `BoxOf{T}`, which needs no config. */
  byTemplate(nameInfo: NameInfo): FixDraft | undefined {
    const { graph, config } = this.context;
    const { identity, args, parameters } = nameInfo;
    const isSibling = ({ identity: other }: { identity: NameInfo["identity"] }): boolean =>
      other.id !== identity.id && other.file === identity.file && other.path.join() === identity.path.join();
    if (
      identity.library ||
      args.length === 0 ||
      args.some((argument) => typeof argument === "string") ||
      chosenName(config, nameInfo) ||
      graph.components().some(isSibling)
    )
      return undefined;
    const template = `${deriveName(config, { ...nameInfo, args: [] })}Of${parameters
      .slice(0, args.length)
      .map((name) => `{${name}}`)
      .join("And")}`;
    const name = fill(
      template,
      nameInfo,
      args.map((argument) => argumentName(argument, (inner) => deriveName(config, inner))),
    );
    if (isTaken(this.context, name)) return undefined;
    return {
      title: `Rename the component to ${name}`,
      effect: "names",
      replacements: [this.tag(nameInfo, template), ...this.inBase(nameInfo, name)],
    };
  }

  /** Renames the TypeScript type itself, where that is what names the component and no config or lock speaks of it. */
  renameType(nameInfo: NameInfo, name: string): FixDraft | undefined {
    const { config } = this.context;
    const { identity } = nameInfo;
    const [own] = identity.path;
    const isMentioned = new RegExp(`\\b${escapePattern(own!)}\\b`).test(this.tools.text(this.context.inConfig([])));
    const isPlain =
      !identity.library &&
      !identity.kind &&
      !nameInfo.constant &&
      identity.path.length === 1 &&
      nameInfo.parameters.length === 0 &&
      !chosenName(config, nameInfo) &&
      this.context.names.lockedName(nameInfo) === undefined &&
      deriveName(config, nameInfo) === own;
    const replacements =
      isPlain && !isMentioned && isTypeName(name) ? this.tools.renameType(identity, name) : undefined;
    return (
      replacements && {
        title: `Rename the type ${typeText(identity)} to ${name} everywhere`,
        effect: "names",
        replacements: [...replacements, ...this.inBase(nameInfo, name)],
      }
    );
  }

  /** A framework's generator knows nothing of our tags and config. */
  private underFramework(nameInfo: NameInfo, name: string, draft: FixDraft): FixDraft {
    const { identity, span, framework } = nameInfo;
    const { graph } = this.context;
    const at = (place: Span): Replacement[] | undefined => this.tools.annotate(place, { kind: "name", name });
    const edits = (): (Replacement[] | undefined)[] => {
      switch (framework!.changedBy) {
        case "annotation":
          return [at(span)];
        case "renaming":
          return [isTypeName(name) ? this.tools.renameType(identity, name) : undefined];
        case "references":
          return [...graph.usersOf(identity.id)]
            .flatMap((user) => referencesIn(graph.get(user)!.node))
            .flatMap(({ ref }) => (ref.identity.id === identity.id ? [at(ref.span)] : []));
        case undefined:
          return [undefined];
      }
    };
    return { ...draft, replacements: [...edits(), ...(draft.replacements ?? [])] };
  }

  /** Whether a key of `names` applies to another component too. */
  private isShared(nameInfo: NameInfo, key: string): boolean {
    const { names, config } = this.context;
    return names
      .holders(names.nameOf(nameInfo))
      .some(({ identity }) => identity.id !== nameInfo.identity.id && config.names.find(identity)?.key === key);
  }

  private tag({ explicit, span }: Pick<NameInfo, "explicit" | "span">, text: string): Replacement[] | undefined {
    return explicit && explicit.from !== "computed id"
      ? [{ span: explicit.span, text }]
      : this.tools.annotate(span, { kind: "name", name: text });
  }

  /** The references to the component, and to those whose names are built from its name. */
  private inBase({ identity }: NameInfo, name: string): Replacement[] {
    const { base, names, config } = this.context;
    const renamed = (nameInfo: NameInfo): string =>
      nameInfo.identity.id === identity.id ? name : deriveName(config, nameInfo, renamed);
    return (base?.refs ?? []).flatMap(({ name: old, extent }) => {
      const all = names.holders(old);
      const [holder, ...others] = all.length > 1 ? all.filter((nameInfo) => names.lockedName(nameInfo) === old) : all;
      if (!holder || others.length > 0 || base!.defined.some((each) => each.name === old)) return [];
      const follows =
        deriveName(config, holder) === old && (config.naming !== "compact" || names.lockedName(holder) === undefined);
      const text = holder.identity.id === identity.id || follows ? renamed(holder) : old;
      return text === old ? [] : [{ span: { file: base!.file, ...extent }, text }];
    });
  }
}
