// Answers about a document's files as a whole, which no single declaration's text decides.
import { isDeepStrictEqual } from "node:util";
import { remember } from "../model/collections";
import type { Plan } from "../project/discovery";
import type { FileIndex } from "../project/file-index";
import type { Files } from "../project/files";
import type { Packages } from "../project/packages";

/** The document between two changes. It is a new object after each, so tables may be cached by it. */
export interface Overview {
  plan: Plan;
  index: FileIndex;
  files: Files;
  packages: Packages;
}

/** Takes no compiler, and gives plain data. It is asked again after every change, so it has to be quick. */
export type Question<Answer> = (overview: Overview) => Answer;

export class Facts {
  private answers = new Map<string, { question: Question<unknown>; answer: unknown }>();

  constructor(public overview: Overview) {}

  answer<Answer>(key: string, question: Question<Answer>): Answer {
    return remember(this.answers, key, () => ({ question, answer: question(this.overview) })).answer as Answer;
  }

  /** Asks again all that `earlier` was asked, which may be this very object. Returns the keys whose answers differ. */
  follow(earlier: Facts): string[] {
    const old = [...earlier.answers];
    this.overview = { ...this.overview };
    this.answers = new Map();
    return old.flatMap(([key, { question, answer }]) =>
      isDeepStrictEqual(this.answer(key, question), answer) ? [] : key,
    );
  }
}
