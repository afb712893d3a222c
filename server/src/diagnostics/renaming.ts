import { LEGAL_NAME, argumentName, capitalized, chosenName, deriveName, fill, folded } from "../graph/naming/derive";
import { firstFree, qualifiedNames } from "../graph/naming/qualify";
import type { Title } from "../model/component";
import { typeText } from "../model/identity";
import { escapePattern } from "../model/patterns";
import { spell } from "../model/spelling";
import { type Replacement, abbreviate } from "../model/text";
import type { Draft, Tools } from "./finding";
import { NAME_RULE } from "./rules/name-invalid";
import type { Scene } from "./scene";

function isTaken({ names, base, mayBeUnread }: Scene, name: string): boolean {
  return names.isTaken(name) || mayBeUnread(name) || !!base?.defined.some((each) => folded(each.name) === folded(name));
}

/** A name that means something and that nothing has. `given` holds further folded names to avoid. */
export function suggestName(scene: Scene, title: Title, rivals: readonly Title[], given?: ReadonlySet<string>): string {
  const { names, config } = scene;
  const args = title.args.map((argument) => capitalized(argumentName(argument, (inner) => names.nameOf(inner))));
  const spelt = `${deriveName(config, { ...title, args: [], explicit: undefined })}Of${args.join("And")}`;
  const isUsed = (name: string): boolean => isTaken(scene, name) || !!given?.has(folded(name));
  if (args.length > 0 && !isUsed(spelt)) return spelt;
  return firstFree(
    qualifiedNames(
      names.nameOf(title),
      title.identity,
      rivals.map(({ identity }) => identity),
    ),
    isUsed,
  );
}

/** Why a component can't be given a name. */
export function nameProblem({ names, base }: Scene, { identity }: Title, name: string): string | undefined {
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
    private readonly scene: Scene,
    private readonly tools: Tools,
  ) {}

  rename(title: Title, name: string): Draft {
    const { config } = this.scene;
    const { identity } = title;
    const chosen = chosenName(config, title);
    const draft = { title: `Rename the component to ${name}`, replacements: this.inBase(title, name) };
    const ownKey = chosen?.key !== undefined && !chosen.template && !this.isShared(title, chosen.key);
    if (ownKey || identity.library || identity.owner || title.parameters.length > 0) {
      const others = ownKey ? [] : this.scene.graph.components().map((each) => each.identity);
      return { ...draft, settings: [{ path: ["names", ownKey ? chosen.key! : spell(identity, others)], value: name }] };
    }
    return { ...draft, replacements: [this.tag(title, name), ...draft.replacements] };
  }

  /** Names a generic's only instantiation on the generic itself, as `BoxOf{T}`, which needs no config. */
  byTemplate(title: Title): Draft | undefined {
    const { graph, config } = this.scene;
    const { identity, args, parameters } = title;
    const isSibling = ({ identity: other }: { identity: Title["identity"] }): boolean =>
      other.id !== identity.id && other.file === identity.file && other.path.join() === identity.path.join();
    if (
      identity.library ||
      args.length === 0 ||
      args.some((argument) => typeof argument === "string") ||
      chosenName(config, title) ||
      graph.components().some(isSibling)
    )
      return undefined;
    const template = `${deriveName(config, { ...title, args: [] })}Of${parameters
      .slice(0, args.length)
      .map((name) => `{${name}}`)
      .join("And")}`;
    const name = fill(
      template,
      title,
      args.map((argument) => argumentName(argument, (inner) => deriveName(config, inner))),
    );
    if (isTaken(this.scene, name)) return undefined;
    return {
      title: `Rename the component to ${name}`,
      replacements: [this.tag(title, template), ...this.inBase(title, name)],
    };
  }

  /** Renames the TypeScript type itself, where that is what names the component and no config speaks of it. */
  renameType(title: Title, name: string): Draft | undefined {
    const { config } = this.scene;
    const { identity } = title;
    const [own] = identity.path;
    const isMentioned = new RegExp(`\\b${escapePattern(own!)}\\b`).test(this.tools.text(this.scene.inConfig([])));
    const isPlain =
      !identity.library &&
      identity.path.length === 1 &&
      title.parameters.length === 0 &&
      !chosenName(config, title) &&
      deriveName(config, title) === own;
    const replacements =
      isPlain && !isMentioned && /^[A-Za-z_]\w*$/.test(name) ? this.tools.renameType(identity, name) : undefined;
    return (
      replacements && {
        title: `Rename the type ${typeText(identity)} to ${name} everywhere`,
        replacements: [...replacements, ...this.inBase(title, name)],
      }
    );
  }

  /** Whether a key of `names` applies to another component too. */
  private isShared(title: Title, key: string): boolean {
    const { names, config } = this.scene;
    return names
      .holders(names.nameOf(title))
      .some(({ identity }) => identity.id !== title.identity.id && config.names.find(identity)?.key === key);
  }

  private tag({ explicit, span }: Title, text: string): Replacement | undefined {
    return explicit ? { span: explicit.span, text } : this.tools.addTag(span, `@schemaName ${text}`);
  }

  /** The references to the component, and to those whose names are built from its name. */
  private inBase({ identity }: Title, name: string): Replacement[] {
    const { base, names, config } = this.scene;
    const renamed = (title: Title): string =>
      title.identity.id === identity.id ? name : deriveName(config, title, renamed);
    return (base?.refs ?? []).flatMap(({ name: old, extent }) => {
      const all = names.holders(old);
      const [holder, ...others] = all.length > 1 ? all.filter((title) => names.lockedName(title) === old) : all;
      if (!holder || others.length > 0 || base!.defined.some((each) => each.name === old)) return [];
      const follows =
        deriveName(config, holder) === old && (config.naming !== "compact" || names.lockedName(holder) === undefined);
      const text = holder.identity.id === identity.id || follows ? renamed(holder) : old;
      return text === old ? [] : [{ span: { file: base!.file, ...extent }, text }];
    });
  }
}
