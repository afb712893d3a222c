import { defineConfig } from "vitest/config";

// The checks on real packages download them, so they run only on request.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "packages" ? "test/packages/*.check.ts" : "test/**/*.test.ts"],
    testTimeout: mode === "packages" ? 600_000 : 120_000,
    hookTimeout: 120_000,
    tags: [{ name: "slow", description: "It takes seconds: a huge input, a full heap, or many starts with no cache." }],
    // Node would read these at the start of each CLI and server, and neither uses the network.
    env: { NODE_EXTRA_CA_CERTS: "" },
    isolate: false,
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: "100%",
    // Only code that runs within the tests' own process is measured, so not the built CLI and server.
    coverage: {
      include: ["server/src/**/*.ts"],
      exclude: ["server/src/{cli,lsp}/**"],
      reporter: ["text-summary", "html"],
      reportsDirectory: ".cache/coverage",
    },
  },
}));
