import { type ParsedBase, parseBase } from "../emit/base/parse";
import { canJoin } from "../emit/base/read";
import { dialectOf } from "../emit/dialects";
import { CONFIG_NAME, LOCK_NAME } from "../model/config";
import type { Problem } from "../model/diagnostic";
import type { OutputFormat, Target } from "../model/target";
import type { Span } from "../model/text";
import type { Plan } from "../project/discovery";
import type { Files } from "../project/files";
import { type Lock, parseLock } from "../project/lock";
import { joinPath } from "../project/paths";

export interface Base extends ParsedBase {
  file: string;
  text: string;
  format: OutputFormat;
}

export function formatOf(file: string | undefined): OutputFormat | undefined {
  return file === undefined ? undefined : /\.ya?ml$/i.test(file) ? "yaml" : "json";
}

/** The files beside a document's types, as they are now: its config, its base file and its lock. */
export class DocumentFiles {
  /** It needn't exist yet. */
  readonly configFile: string;
  readonly lockFile: string | undefined;
  readonly base: Base | undefined;
  readonly lock: Lock = new Map();
  readonly target: Target;
  readonly problems: Problem[];
  private readonly texts = new Map<string, string | undefined>();

  /** With `partial`, the roots aren't the document's own, so its base file doesn't apply. */
  constructor(
    private readonly files: Files,
    private readonly plan: Plan,
    target: Target | undefined,
    defaultTarget: Target | undefined,
    partial: boolean,
  ) {
    const { config, configFile, folder } = plan;
    this.configFile = configFile ?? joinPath(folder, CONFIG_NAME);
    this.lockFile = configFile && joinPath(folder, LOCK_NAME);
    this.problems = [
      ...plan.problems.map(({ extent, ...problem }) => ({ ...problem, span: { file: this.configFile, ...extent } })),
      ...plan.specs.flatMap((spec) => spec.problems),
    ].map((problem) => ({ ...problem, code: "config-invalid" }));
    this.base =
      config.base === undefined || partial ? undefined : this.readBase(files.canonical(joinPath(folder, config.base)));
    this.target = target ?? (plan.hasTarget ? undefined : (this.base?.target ?? defaultTarget)) ?? config.target;
    const { title, openapi } = dialectOf(this.target);
    if (this.base && (this.base.target ? !canJoin(this.target, this.base.target) : !openapi)) {
      const theirs = this.base.target ? dialectOf(this.base.target).title : "OpenAPI";
      this.complain(
        `The base file is ${theirs}, so ${title} can't be merged into it.`,
        this.inConfig([plan.hasTarget ? "target" : "base"]),
      );
    }
    if (this.lockFile) this.lock = this.readLock(this.lockFile);
  }

  readonly inConfig = (path: (string | number)[], part?: "key"): Span => ({
    file: this.configFile,
    ...this.plan.locate(path, part),
  });

  readonly inLock = (key: string): Span => {
    const file = this.lockFile!;
    const start = this.texts.get(file)?.indexOf(JSON.stringify(key)) ?? -1;
    return start < 0 ? { file, start: 0, end: 0 } : { file, start, end: start + JSON.stringify(key).length };
  };

  isCurrent(): boolean {
    return [...this.texts].every(([file, text]) => this.files.read(file) === text);
  }

  private read(file: string): string | undefined {
    this.texts.set(file, this.files.read(file));
    return this.texts.get(file);
  }

  private complain(message: string, span: Span): void {
    this.problems.push({ code: "config-invalid", message, span });
  }

  private readBase(file: string): Base | undefined {
    const text = this.read(file);
    if (text === undefined) {
      this.complain(
        `The base file \`${this.plan.config.base}\` can't be read: ${this.files.problem(file) ?? "it doesn't exist"}.`,
        this.inConfig(["base"]),
      );
      return undefined;
    }
    const format = formatOf(file)!;
    const parsed = parseBase(text, format);
    for (const { message, extent } of parsed.problems) this.complain(message, { file, ...extent });
    if (this.files.isLossy(file))
      this.complain("The base file isn't valid UTF-8, so it can't be kept whole. Save it as UTF-8.", {
        file,
        start: 0,
        end: 0,
      });
    return { ...parsed, file, text, format };
  }

  private readLock(file: string): Lock {
    const text = this.read(file);
    const refusal = this.files.problem(file);
    const result =
      text !== undefined
        ? parseLock(text)
        : refusal
          ? { problem: `can't be read: ${refusal}` }
          : { lock: new Map<string, string>() };
    if ("lock" in result) return result.lock;
    this.complain(`${LOCK_NAME} ${result.problem}.`, { file, start: 0, end: 0 });
    return new Map();
  }
}
