/** Past these a type is `too-complex`. `docs/types.md` lists them. */
export const LIMITS = {
  /** Levels of unnamed types inside one component. */
  nesting: 120,
  /** Schema nodes in one component. */
  nodes: 200_000,
  unionMembers: 25_000,
  /** Levels of type arguments in a component's identity. */
  argumentDepth: 10,
  /** A generic that grows in several directions makes too many of these long before it gets too deep. */
  deepInstantiations: { depth: 4, count: 2_000 },
  fileBytes: 32 * 1024 * 1024,
} as const;
