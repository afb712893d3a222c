// Decides which fixes are offered.
import type { FixDraft, FixTools } from "../../diagnostics/finding";
import type { Placed } from "../../diagnostics/placement";
import { fixAllClashes } from "../../diagnostics/rules/name-clash";
import { remember } from "../../model/collections";
import type { Fix } from "../../model/diagnostic";
import type { FileEdit, Replacement } from "../../model/text";
import { isSourceFile } from "../../project/paths";
import { Deadline } from "../../project/trial/deadline";
import type { Workspace } from "../../project/workspace";
import type { Document } from "../document";
import type { Documents } from "../documents";
import { replacementsOf, toFileEdits } from "./edits";
import { attempt, toolsOf } from "./tools";
import { type Candidate, keepsPromise } from "./trial";

/** With more components or files, a fix that can do no harm isn't worth the wait for its trial. */
const SMALL_DOCUMENT = 300;

/** It changes a name, a setting or just what its title says, so the rule's own checks are enough to offer it. */
function isHarmless({ draft, replacements }: Candidate): boolean {
  return (
    draft.effect === "names" || draft.effect === "shared" || !replacements.some(({ span }) => isSourceFile(span.file))
  );
}

function isWorthTrying({ document, replacements }: Candidate): boolean {
  const { graph, plan, context, documentFiles } = document;
  // A first config opts the project in, and what is reported from then on isn't the fix's doing.
  if (context.gentle && replacements.some(({ span }) => span.file === documentFiles.configFile)) return false;
  return Math.max(graph.size, plan.ownFiles.size) <= SMALL_DOCUMENT;
}

/** What has been worked out since the last change. Editors ask again at every move of the cursor. */
class Known {
  readonly fixes = new Map<string, Fix[]>();
  readonly clashFixes = new Map<string | undefined, FileEdit[]>();
  readonly renames = new Map<string, Replacement[]>();

  constructor(readonly version: number) {}
}

/** Its methods need the documents to be settled. */
export class Offers {
  private last = new Known(-1);

  constructor(
    private readonly documents: Documents,
    /** How long one request may take. */
    private readonly milliseconds: number | undefined,
  ) {}

  /** The fixes of each diagnostic. */
  of(found: readonly { document: Document; placed: Placed }[]): Fix[][] {
    const { fixes: known } = this.known;
    const deadline = new Deadline(this.milliseconds);
    const first = found.find(({ placed }) => !known.has(placed.key))?.placed;
    return found.map(({ document, placed }) => {
      const fixes =
        known.get(placed.key) ??
        placed
          .fixes(this.tools(document, deadline))
          .flatMap((draft) => this.offer(document, placed, draft, deadline) ?? []);
      // One that was short of time for the sake of others gets another chance.
      if (placed === first || !deadline.hasPassed) known.set(placed.key, fixes);
      return fixes;
    });
  }

  /** See `Analysis.fixAllClashes`. */
  forAllClashes(workspace: Workspace, file: string | undefined): FileEdit[] {
    const isConcerned = ({ plan, placed }: Document): boolean =>
      placed.some(({ diagnostic }) => diagnostic.code === "name-clash") &&
      (file === undefined || plan.ownFiles.has(file) || placed.some(({ diagnostic }) => diagnostic.file === file));
    return remember(this.known.clashFixes, file, () => {
      // An editor asks about a file by itself, beside the other fixes. Whoever asks about all is willing to wait.
      const deadline = new Deadline(file === undefined ? undefined : this.milliseconds && this.milliseconds / 3);
      const replacements = this.documents.all.filter(isConcerned).flatMap((document) => {
        const drafts = fixAllClashes(document.context, this.tools(document, deadline));
        const possible = drafts.filter((draft) => replacementsOf(document, [{ ...draft, settings: [] }]));
        return deadline.hasPassed && possible.length < drafts.length ? [] : replacementsOf(document, possible)!;
      });
      return toFileEdits(workspace, replacements);
    });
  }

  tools(document: Document, deadline = new Deadline()): FixTools {
    const { renames } = this.known;
    const tools = toolsOf(document, deadline);
    const renameType: FixTools["renameType"] = (identity, name) => {
      const key = `${identity.file} ${identity.id} ${name}`;
      const replacements = renames.get(key) ?? tools.renameType(identity, name);
      if (replacements) renames.set(key, replacements);
      return replacements;
    };
    return { ...tools, renameType };
  }

  private get known(): Known {
    const { version } = this.documents;
    return this.last.version === version ? this.last : (this.last = new Known(version));
  }

  private offer(document: Document, placed: Placed, draft: FixDraft, deadline: Deadline): Fix | undefined {
    const replacements = replacementsOf(document, [draft]);
    if (!replacements?.length) return undefined;
    const candidate = { document, placed, draft, replacements };
    const needsNoTrial = isHarmless(candidate);
    const verdict =
      needsNoTrial && !isWorthTrying(candidate)
        ? undefined
        : attempt(document, () => keepsPromise(candidate, this.documents.all, deadline));
    if (!(verdict ?? needsNoTrial)) return undefined;
    return { title: draft.title, preferred: draft.preferred, edits: toFileEdits(document.workspace, replacements) };
  }
}
