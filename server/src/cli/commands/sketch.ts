import { parse } from "node:path";
import { type SketchOptions, sketch as draft } from "../../data/sketch";
import type { Json } from "../../model/json";
import { EXIT, type ExitCode } from "../exit";
import { dataFiles } from "../input";

/** `order-1.json` holds an `Order`. */
function nameAfter(path: string): string | undefined {
  return /^\p{L}.*?(?=[\d\s._()-]*$)/u.exec(parse(path).name)?.[0];
}

export async function sketch(paths: string[], options: SketchOptions): Promise<ExitCode> {
  const samples: Json[] = [];
  let hasFailed = false;
  for await (const file of dataFiles(paths)) {
    for (const { value } of file.records()) samples.push(value);
    hasFailed ||= file.hasFailed;
  }
  if (hasFailed) return EXIT.unusable;
  const name = options.name ?? (options.as === "typescript" ? nameAfter(paths[0]!) : undefined);
  process.stdout.write(draft(samples, { ...options, name }));
  return EXIT.ok;
}
