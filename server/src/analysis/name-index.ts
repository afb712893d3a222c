import type { Extractor, Found } from "../extract/extractor";
import { chosenName, deriveName } from "../graph/naming/derive";
import { MultiMap, uniqueBy } from "../model/collections";
import type { NameInfo } from "../model/name-info";
import { type Identity, KEYWORD_TYPES, instantiationOf } from "../model/identity";
import { escapePattern } from "../model/patterns";
import { parseSpelling, spellingProblem } from "../model/spelling";
import type { Plan } from "../project/discovery";
import type { FileIndex } from "../project/file-index";
import type { Lock } from "../project/lock";
import type { Summary } from "../project/summary";

type Argument = NameInfo["args"][number];

/** Finds a type by the name that its component would have, whether or not the document publishes it. */
export class NameIndex {
  private readonly byFile = new Map<string, { summary: Summary | undefined; nameInfos: NameInfo[] }>();
  private readonly byName = new MultiMap<string, NameInfo>();
  private readonly generics = new Set<NameInfo>();

  constructor(
    private readonly index: FileIndex,
    private readonly plan: Plan,
    private readonly extractor: Extractor,
    private readonly lock: Lock,
  ) {}

  /** Catches up with the files' text. */
  refresh(): this {
    for (const file of this.plan.ownFiles) this.refreshFile(file);
    return this;
  }

  refreshFile(file: string): void {
    const { config } = this.plan;
    const namesOf = (nameInfo: NameInfo): string[] => [
      deriveName(config, nameInfo),
      ...[this.lockedName(nameInfo) ?? []].flat(),
    ];
    const [summary, old] = [this.index.get(file), this.byFile.get(file)];
    if (old && old.summary === summary) return;
    const nameInfos = this.extractor.nameInfosIn(file);
    for (const nameInfo of old?.nameInfos ?? []) {
      this.generics.delete(nameInfo);
      for (const name of namesOf(nameInfo)) this.byName.delete(name, nameInfo);
    }
    this.byFile.set(file, { summary, nameInfos });
    for (const nameInfo of nameInfos) {
      if (nameInfo.parameters.length > 0) this.generics.add(nameInfo);
      else for (const name of namesOf(nameInfo)) this.byName.add(name, nameInfo);
    }
  }

  /** `undefined` unless exactly one type would have the name. */
  named(name: string): Identity | undefined {
    const entry = this.plan.config.names.entries.find((each) => each.name === name);
    const chosen = entry && this.extractor.finder.find(entry.spelling);
    if (chosen && "identity" in chosen) return chosen.identity;
    const [only, ...others] = this.typesNamed(name, 0);
    return others.length === 0 && typeof only === "object" ? only.identity : undefined;
  }

  /** By a type's spelling, or else by a component's name. */
  find(text: string): Found {
    const spelling = parseSpelling(text);
    const found = spelling ? this.extractor.finder.find(spelling) : { problem: spellingProblem(text) };
    const identity = "identity" in found || found.ambiguous ? undefined : this.refresh().named(text);
    return identity ? { identity } : found;
  }

  private lockedName({ identity }: NameInfo): string | undefined {
    return this.plan.config.naming === "compact" ? this.lock.get(identity.id) : undefined;
  }

  private typesNamed(name: string, depth: number): Argument[] {
    const plain = [...this.byName.get(name)];
    const locked = plain.filter((nameInfo) => this.lockedName(nameInfo) === name);
    if (plain.length > 0 || depth > 4) return locked.length > 0 ? locked : plain;
    const keyword = KEYWORD_TYPES.find((each) => each === name);
    if (keyword) return [keyword];
    return uniqueBy(
      [...this.generics].flatMap((generic) => this.instantiationNamed(generic, name, depth) ?? []),
      ({ identity }) => identity.id,
    );
  }

  private instantiationNamed(generic: NameInfo, name: string, depth: number): NameInfo | undefined {
    const { config } = this.plan;
    const { parameters } = generic;
    const written = chosenName(config, generic)?.text;
    const template = written?.includes("{")
      ? written
      : [deriveName(config, generic), ...parameters.map((each) => `{${each}}`)].join(config.genericSeparator);
    const order = Array.from(template.matchAll(/\{([^{}]*)\}/g), ([, each]) => each);
    const match = new RegExp(
      `^${template
        .split(/\{[^{}]*\}/)
        .map(escapePattern)
        .join("(.+)")}$`,
    ).exec(name);
    const args = match
      ? parameters.map((each) =>
          order.includes(each) ? this.typesNamed(match[order.indexOf(each) + 1]!, depth + 1) : [],
        )
      : [];
    if (!match || args.some(({ length }) => length !== 1)) return undefined;
    const identity = instantiationOf(
      generic.identity,
      args.flat().map((each) => (typeof each === "string" ? each : each.identity)),
    );
    return { ...generic, identity, args: args.flat() };
  }
}
