// Chooses among a document's projects, where several include or reach one file.
import { isWithin } from "./paths";
import type { Project } from "./project";

/** Those around another come last. Such a one often includes a whole repository, only because it names no files. */
export function innerFirst(projects: readonly Project[]): Project[] {
  const inside = ({ spec }: Project): number =>
    projects.filter((other) => other.spec.folder !== spec.folder && isWithin(spec.folder, other.spec.folder)).length;
  const counts = new Map(projects.map((project) => [project, inside(project)]));
  return projects.toSorted((a, b) => counts.get(a)! - counts.get(b)!);
}

/** Of the projects that include the file, the nearest above it, as in TypeScript's server. They are `innerFirst`. */
export function homeProject(projects: readonly Project[], file: string): Project | undefined {
  const including = projects.filter(({ spec }) => spec.rootFiles.has(file));
  return including.length > 1
    ? (including.find(({ spec }) => isWithin(spec.folder, file)) ?? including[0])
    : including[0];
}
