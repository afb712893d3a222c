import { isDeepStrictEqual } from "node:util";
import type { DescribeInternalError } from "../diagnostics/check";
import { Extractor } from "../extract/extractor";
import type { RootList } from "../graph/roots";
import type { Extraction, Listing } from "../model/component";
import type { Identity } from "../model/identity";
import { FRAMEWORK_TARGET, type Target } from "../model/target";
import type { Plan } from "../project/discovery";
import type { Framework } from "../project/framework";
import type { Workspace } from "../project/workspace";
import type { Stats } from "./api";
import { DocumentFiles } from "./document-files";
import { NameIndex } from "./name-index";
import { rootListsOf } from "./root-lists";

export interface DocumentOptions {
  incremental: boolean;
  gentle: boolean;
  target?: Target;
  /** These replace the roots. */
  types?: readonly string[];
  /** See `AnalysisOptions`. */
  smallWorkspace?: number;
  /** See `Extractor`. */
  stray?: string;
  describeInternalError: DescribeInternalError;
  stats: Pick<Stats, "extractions">;
  /** For a fork: the results of the original that still hold. */
  kept?: {
    extraction(identity: Identity): Extraction | undefined;
    listing?(key: string): Listing | undefined;
  };
}

/** What a document is read from. It is made anew when files come or go, or its config, base file or lock changes. */
export class DocumentInputs {
  readonly extractor: Extractor;
  readonly documentFiles: DocumentFiles;
  readonly nameIndex: NameIndex;
  readonly rootLists: ReadonlyMap<string, RootList>;

  constructor(
    workspace: Workspace,
    readonly plan: Plan,
    readonly framework: Framework | undefined,
    private readonly options: DocumentOptions,
  ) {
    const extractor = (this.extractor = new Extractor(workspace, plan, framework, options.incremental, options.stray));
    const documentFiles = (this.documentFiles = new DocumentFiles(
      workspace.files,
      plan,
      options.target,
      framework && FRAMEWORK_TARGET,
      !!options.types,
    ));
    const nameIndex = (this.nameIndex = new NameIndex(workspace.index, plan, extractor, documentFiles.lock));
    const lists = options.types
      ? new Map(options.types.map((text) => [text, () => this.listType(text)]))
      : rootListsOf({ files: workspace.files, plan, extractor, nameIndex, documentFiles });
    this.rootLists = new Map(
      Array.from(lists, ([key, list]: [string, RootList]) => [
        key,
        () => options.kept?.listing?.(key) ?? this.guarded(key, list),
      ]),
    );
  }

  /** Whether the names and the checks that were worked out from `other` still hold. */
  keepsResultsOf(other: DocumentInputs): boolean {
    const [now, before] = [this.documentFiles, other.documentFiles];
    return before.target === now.target && !!before.base === !!now.base && isDeepStrictEqual(before.lock, now.lock);
  }

  private listType(text: string): Listing {
    const found = this.nameIndex.find(text);
    if ("identity" in found) return { claims: [{ identity: found.identity, by: "name" }], problems: [] };
    return {
      claims: [],
      problems: [{ code: "unresolved-type", message: found.problem, span: this.documentFiles.inConfig([""]) }],
    };
  }

  private guarded(key: string, list: RootList): Listing | undefined {
    try {
      return list();
    } catch (error) {
      const span = this.plan.ownFiles.has(key) ? { file: key, start: 0, end: 0 } : this.documentFiles.inConfig([""]);
      return {
        claims: [],
        problems: [{ code: "internal-error", message: this.options.describeInternalError(error), span }],
      };
    }
  }
}
