// The name that a type gets by itself, before any clash is looked at.
import type { NameInfo } from "../../model/name-info";
import type { Config } from "../../model/config";
import { shortHash } from "../../model/hash";
import type { Identity } from "../../model/identity";
import { applyRule } from "../../model/name-rule";
import { withoutExtension } from "../../model/spelling";
import type { Span } from "../../model/text";

export const LEGAL_NAME = /^[a-zA-Z0-9._-]+$/;

/** A name that the user chose, and where: in a tag, or under a key of `names`. */
export interface Chosen {
  text: string;
  span?: Span;
  key?: string;
  /** It is a generic's, to be filled in with the arguments. */
  template: boolean;
}

/** Names that lose characters here stay distinct by a hash of what they were. */
export function legal(name: string): string {
  if (LEGAL_NAME.test(name)) return name;
  const ascii = name
    .replaceAll("ß", "ss")
    .normalize("NFKD")
    .replace(/[^a-zA-Z0-9._-]/g, "");
  return `${ascii || "Type"}_${shortHash(name)}`;
}

/** Generated clients change case and drop punctuation, so names that are equal in this form become one. */
export function folded(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, "");
}

export function chosenName(
  config: Config,
  { identity, explicit, framework, parameters, owner }: NameInfo,
): Chosen | undefined {
  if (framework) return { text: framework.name, template: false };
  const entry = config.names.find(identity);
  const isExact = !!entry && entry.spelling.args.length > 0;
  const template = parameters.length > 0 && !owner;
  // A library's tag is no more the user's to change than its name is.
  if (explicit && !isExact && !(entry && identity.library)) return { ...explicit, template };
  return entry && { text: entry.name, key: entry.key, template: template && !isExact };
}

/** The package and the folders and file of the module. */
export function moduleWords({ package: from, module }: Identity): string[] {
  const path = withoutExtension(from?.path ?? module)
    .split("/")
    .filter((word) => word !== "..");
  return [...(from?.name.replace(/^@/, "").split("/") ?? []), ...path];
}

function ownName(config: Config, identity: Identity): string {
  const last = identity.path.at(-1)!;
  const name = last === "default" ? withoutExtension(identity.module).split("/").at(-1)! : last;
  const path = [...identity.path.slice(0, -1), applyRule(config.typeNames, name) || name];
  return legal([...(config.naming === "full" ? moduleWords(identity) : []), ...path].join("."));
}

/** `text` with its `{T}` replaced. Anything else in braces stays, and makes the name illegal. */
export function fill(text: string, { parameters }: NameInfo, args: readonly string[]): string {
  return text.replace(/\{([^{}]*)\}/g, (whole, name: string) =>
    parameters.includes(name) ? (args[parameters.indexOf(name)] ?? "") : whole,
  );
}

/** A longer union is named after its first members. */
const MOST_SPELT = 4;

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** What a type argument adds to a name: `User`, `string`, `CatOrDogOrNull`. */
export function argumentName(argument: NameInfo["args"][number], nameOf: (nameInfo: NameInfo) => string): string {
  if (typeof argument === "string") return argument;
  if (!argument.identity.union) return nameOf(argument);
  const names = argument.args.map((member, index) =>
    typeof member !== "string" ? nameOf(member) : index > 0 ? capitalized(member) : member,
  );
  if (names.length <= MOST_SPELT) return names.join("Or");
  return `${names[0]}Or${names[1]}Or${names.length - 2}More_${shortHash(names.join())}`;
}

/** The name that a type has unless another wants it too. `nameOf` names the types that it is built from. */
export function deriveName(
  config: Config,
  nameInfo: NameInfo,
  nameOf: (nameInfo: NameInfo) => string = (inner) => deriveName(config, inner),
): string {
  if (nameInfo.framework) return nameInfo.framework.name;
  const chosen = chosenName(config, nameInfo);
  if (chosen && !chosen.template) return legal(chosen.text);
  if (nameInfo.owner) return nameOf(nameInfo.owner) + config.genericSeparator + legal(nameInfo.identity.path.at(-1)!);
  const args = nameInfo.args.map((argument) => argumentName(argument, nameOf));
  if (chosen?.text.includes("{")) return legal(fill(chosen.text, nameInfo, args));
  return [chosen ? legal(chosen.text) : ownName(config, nameInfo.identity), ...args].join(config.genericSeparator);
}
