// Decides which fixes are offered.
import type { FixDraft } from "../../diagnostics/finding";
import type { Placed } from "../../diagnostics/placement";
import type { Fix } from "../../model/diagnostic";
import { isSourceFile } from "../../project/paths";
import { Deadline } from "../../project/trial/deadline";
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

export class Offers {
  /** Editors ask again at every move of the cursor. */
  private known = { version: -1, byKey: new Map<string, Fix[]>() };

  constructor(
    private readonly documents: Documents,
    /** How long one request may take. */
    private readonly milliseconds: number | undefined,
  ) {}

  deadline(): Deadline {
    return new Deadline(this.milliseconds);
  }

  /** The fixes of each diagnostic. The documents have to be settled. */
  of(found: readonly { document: Document; placed: Placed }[]): Fix[][] {
    const { version } = this.documents;
    if (this.known.version !== version) this.known = { version, byKey: new Map() };
    const { byKey } = this.known;
    const deadline = this.deadline();
    let isFirst = true;
    return found.map(({ document, placed }) => {
      const known = byKey.get(placed.key);
      if (known) return known;
      const fixes = placed
        .fixes(toolsOf(document, deadline))
        .flatMap((draft) => this.offer(document, placed, draft, deadline) ?? []);
      // One that was short of time for the sake of others gets another chance.
      if (isFirst || !deadline.hasPassed) byKey.set(placed.key, fixes);
      isFirst = false;
      return fixes;
    });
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
