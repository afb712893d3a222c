/** Choices that follow from a seed alone. */
export class Random {
  constructor(private state: number) {
    for (let round = 0; round < 3; round++) this.below(2);
  }

  below(limit: number) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  chance(probability: number) {
    return this.below(1000) < probability * 1000;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  several<Item>(least: number, most: number, make: (index: number) => Item) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
