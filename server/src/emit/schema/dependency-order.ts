import type { SchemaLookup } from "../dialect";
import { componentsUsedBy } from "./references";

/** One component, or several that all reach each other. */
export interface Group {
  names: string[];
  recursive: boolean;
  /** Every component that one of them refers to. */
  uses: string[];
}

interface Visit {
  name: string;
  uses: string[];
  next: number;
  /** Its place on the stack of open visits, and the lowest such place that it reaches. */
  place: number;
  lowest: number;
}

/**
 * Hands each group of components to `finish` once, after all those that it uses. This is Tarjan's algorithm on a stack
 * of its own, since a chain of references can be longer than the call stack is deep.
 */
export class DependencyOrder {
  private readonly finished = new Set<string>();

  constructor(
    private readonly lookup: SchemaLookup,
    private readonly finish: (group: Group) => void,
  ) {}

  /** Finishes a component and all that it reaches. */
  reach(start: string): void {
    if (this.finished.has(start)) return;
    const open: Visit[] = [];
    const places = new Map<string, number>();
    const path: Visit[] = [];
    const enter = (name: string): void => {
      const place = open.length;
      const visit = { name, uses: componentsUsedBy(this.lookup(name)), next: 0, place, lowest: place };
      places.set(name, place);
      open.push(visit);
      path.push(visit);
    };

    enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const used = visit.uses[visit.next++];
      if (used === undefined) {
        path.pop();
        if (visit.lowest === visit.place) this.close(open.splice(visit.place));
        else path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, visit.lowest);
      } else if (!this.finished.has(used)) {
        const place = places.get(used);
        if (place === undefined) enter(used);
        else visit.lowest = Math.min(visit.lowest, place);
      }
    }
  }

  private close(visits: readonly Visit[]): void {
    const names = visits.map((visit) => visit.name);
    const uses = visits.flatMap((visit) => visit.uses);
    for (const name of names) this.finished.add(name);
    this.finish({ names, uses, recursive: names.length > 1 || uses.includes(names[0]!) });
  }
}
