// Lets an alias share the component of the namesake that it stands for.
import { groupBy } from "../../model/collections";
import type { Component } from "../../model/component";
import type { NameInfo } from "../../model/name-info";
import type { Identity } from "../../model/identity";
import { type Node, type Notes, withoutNotes } from "../../model/node";
import { roleOf } from "../../model/tags";
import { compareText } from "../../model/text";

/** What naming needs of the graph. */
export interface Published {
  get(id: string): Component | undefined;
  isRoot(id: string): boolean;
}

/** Types that want the same name, or nearly, without being rivals. All by id. */
export interface Aliases {
  /** They have no component of their own: that of the other type, their holder, stands for them. */
  holders: Map<string, string>;
  /** They keep their component, and another type's name that looks like theirs does no harm. */
  harmless: Set<string>;
}

export interface Candidate {
  nameInfo: NameInfo;
  wanted: string;
}

function notesAround(node: Node): Notes[] {
  return node.kind === "noted" ? [node.notes, ...notesAround(node.node)] : [];
}

/** Each type that an alias leads to, nearest first, with the tags on the way there, outermost first. */
export function chainFrom(graph: Published, start: string): { identity: Identity; notes: Notes[] }[] {
  const chain: ReturnType<typeof chainFrom> = [];
  const seen = new Set([start]);
  for (let node = graph.get(start)?.node; node;) {
    const inner = withoutNotes(node);
    if (inner.kind !== "ref" || seen.has(inner.identity.id)) break;
    const { identity } = inner;
    seen.add(identity.id);
    chain.push({ identity, notes: [...(chain.at(-1)?.notes ?? []), ...notesAround(node)] });
    node = graph.get(identity.id)?.node;
  }
  return chain;
}

function changeValues(notes: readonly Notes[]): boolean {
  return notes.some(
    ({ keywords, nullable, asType }) =>
      nullable || asType || Object.keys(keywords).some((key) => roleOf(key) === "constraint"),
  );
}

/** An alias of a type that isn't there may well be an alias of its namesake. */
function isMissing(graph: Published, id: string): boolean {
  const node = graph.get(chainFrom(graph, id).at(-1)?.identity.id ?? id)?.node;
  const inner = node && withoutNotes(node);
  return inner?.kind === "fault" && !!inner.missing;
}

/** `Page<Money>` is one type, whether `Money` is the alias or what it stands for. `equals` maps the one to the other. */
function joinInstantiations(group: readonly Candidate[], equals: Map<string, string>, { holders }: Aliases): void {
  const keyOf = (title: NameInfo | string): string => {
    if (typeof title === "string") return title;
    const { identity, args, owner } = title;
    const plain = owner ? `${keyOf(owner)} ${identity.path.at(-1)}` : `${identity.module}#${identity.path.join(".")}`;
    return equals.get(identity.id) ?? (args.length > 0 ? `${plain}<${args.map(keyOf).join(", ")}>` : plain);
  };
  const built = group.filter(
    ({ nameInfo }) => (nameInfo.args.length > 0 || nameInfo.owner) && !holders.has(nameInfo.identity.id),
  );
  for (const twins of groupBy(built, ({ nameInfo, wanted }) => `${wanted} ${keyOf(nameInfo)}`).values()) {
    const [holder, ...others] = twins.map(({ nameInfo }) => nameInfo.identity.id).sort(compareText);
    for (const id of others) holders.set(id, holder!);
  }
}

/** Each group holds the types whose names are equal or nearly so. */
export function findAliases(graph: Published, groups: readonly (readonly Candidate[])[]): Aliases {
  const aliases: Aliases = { holders: new Map(), harmless: new Set() };
  const equals = new Map<string, string>();
  for (const group of groups) {
    const names = new Map(group.map(({ nameInfo, wanted }) => [nameInfo.identity.id, wanted]));
    for (const [id, name] of names) {
      const chain = chainFrom(graph, id).filter(({ identity }) => names.has(identity.id));
      // Tags go to the places that use an alias. A root is published for its own sake, so its values need a name.
      const holder = chain.findLast(
        ({ identity, notes }) => names.get(identity.id) === name && !(graph.isRoot(id) && changeValues(notes)),
      );
      if (holder) {
        aliases.holders.set(id, holder.identity.id);
        if (!changeValues(holder.notes)) equals.set(id, holder.identity.id);
      } else if (chain.some(({ notes }) => !changeValues(notes)) || isMissing(graph, id)) aliases.harmless.add(id);
    }
  }
  if (equals.size > 0) for (const group of groups) joinInstantiations(group, equals, aliases);
  for (const [id, first] of aliases.holders) {
    const passed = new Set([id, first]);
    for (const each of passed) passed.add(aliases.holders.get(each) ?? each);
    aliases.holders.set(id, [...passed].at(-1)!);
  }
  return aliases;
}

/** What to write for a use of `id`: a reference to its holder, with the tags of the aliases in between. */
export function useOf(graph: Published, id: string, holder: Component, holders: Aliases["holders"]): Node {
  const { identity, nameInfo } = holder;
  const last = chainFrom(graph, id).findLast(
    (step) => step.identity.id === identity.id || holders.get(step.identity.id) === identity.id,
  );
  const ref: Node = { kind: "ref", identity, span: nameInfo.span };
  return (last?.notes ?? []).reduceRight<Node>((node, notes) => ({ kind: "noted", node, notes }), ref);
}
