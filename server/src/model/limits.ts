/** Past these a type is `too-complex`. `docs/types.md` lists them. */
export const LIMITS = {
  /** Levels of unnamed types inside one component. */
  nesting: 120,
  /** Schema nodes in one component. */
  nodes: 100_000,
  /** An instantiation with unnamed arguments that has more, and occurs twice in a component, gets one of its own. */
  repeatedNodes: 150,
  unionMembers: 25_000,
  /** Levels of type arguments that a generic may build up by itself: in one generic over and over, and in any. */
  growth: { repeating: 4, any: 6 },
  /** Past these a value is unknown: expressions for one constant, levels of calls, and a string's or a list's length. */
  evaluation: { steps: 200_000, depth: 64, size: 100_000 },
  /** Objects that a generic makes in one component after it has passed itself a growing argument `depth` times over. */
  accumulation: { depth: 8, objects: 250 },
  fileBytes: 32 * 1024 * 1024,
} as const;
