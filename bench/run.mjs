// `npm run bench`: prints the figures of docs/performance.md, and fails if one misses its target.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { samplePackages } from "../scripts/sample-packages.mjs";
import { besideTsserver, describeBoth } from "./beside-tsserver.mjs";
import { commands, race, runOnce } from "./cold.mjs";
import { measureEditing } from "./editing.mjs";
import { stripeWorkspace, syntheticWorkspace, untidyWorkspace, vegaLiteWorkspace } from "./workspace.mjs";

const ROUNDS = 5;

const seconds = (milliseconds) => (milliseconds === undefined ? "fails" : `${(milliseconds / 1000).toFixed(2)} s`);

function target(what, value, unit, isMet) {
  console.log(`${isMet ? "met   " : "MISSED"} ${what}: ${value.toFixed(value < 10 ? 2 : 0)}${unit}`);
  if (!isMet) process.exitCode = 1;
}

function showRace(title, times) {
  console.log(
    `Cold, ${title}: ${Object.entries(times)
      .map(([name, time]) => `${name} ${seconds(time)}`)
      .join(", ")}`,
  );
  return times;
}

async function showEditing(folder, types, edits) {
  const result = await measureEditing(folder, types, edits);
  const { memory, ...times } = result;
  const shown = Object.entries(times).map(([name, time]) => `${name} ${time.toFixed(1)} ms`);
  console.log(
    `Editing, ${types} types: ${shown.join(", ")}; MB over ${edits} edits: ${memory.map(Math.round).join(", ")}`,
  );
  return result;
}

async function showUntidy(folder, configured) {
  const both = await besideTsserver(folder, "packages/billing/src/m1.ts", "Address1", configured);
  const { ours, theirs } = both;
  const title = configured ? "with a config" : "with no config";
  console.log(`Four packages ${title}, ours/tsserver: ${describeBoth(both)}`);
  const floors = { firstHover: 0, edit: 100, hover: 100, ...(configured ? {} : { newFileHover: 300, peak: 300 }) };
  for (const [key, floor] of Object.entries(floors)) {
    const limit = Math.max(theirs[key], floor);
    target(
      `${key} ${title}, at most ${limit.toFixed(0)}`,
      ours[key],
      key === "peak" ? " MB" : " ms",
      ours[key] <= limit,
    );
  }
}

const modules = samplePackages();
// Node would read these at the start of each tool, and none of them uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;
const home = realpathSync(mkdtempSync(join(tmpdir(), "schemascope-bench-")));
try {
  console.log(`Node ${process.version}, ${availableParallelism()} cores`);
  const untidy = untidyWorkspace(join(home, "untidy"), modules);
  for (const configured of [false, true]) await showUntidy(untidy, configured);
  const [small, large, huge] = [1000, 10_000, 100_000].map((types) =>
    syntheticWorkspace(join(home, String(types)), types),
  );
  showRace("1000 types", race(small, commands(modules), ROUNDS));
  const { schemascope, ...peers } = showRace("10000 types", race(large, commands(modules), ROUNDS));
  showRace("Stripe.Invoice", race(stripeWorkspace(join(home, "stripe"), modules), commands(modules, "Root"), ROUNDS));
  const vegaLite = vegaLiteWorkspace(join(home, "vega-lite"), modules);
  const computed = showRace("TopLevelSpec", race(vegaLite, commands(modules, "TopLevelSpec"), ROUNDS));
  for (const [title, folder] of Object.entries({ 10_000: large, 100_000: huge })) {
    const run = runOnce(folder, commands(modules).schemascope);
    console.log(`One run, ${title} types: ${seconds(run?.milliseconds)}, peak ${run?.megabytes.toFixed(0)} MB`);
  }
  const few = await showEditing(small, 1000, 200);
  const { edit, hover, busyHover, memory } = await showEditing(large, 10_000, 2000);

  const peer = Math.min(...Object.values(peers).filter(Boolean));
  target("cold run against the faster peer, at most 0.6", schemascope / peer, "×", schemascope / peer <= 0.6);
  const share = computed.schemascope / computed["ts-json-schema-generator"];
  target("TopLevelSpec against ts-json-schema-generator, at most 0.8", share, "×", share <= 0.8);
  target("edit, under 15", edit, " ms", edit < 15);
  target("edit faster than that peer's run, at least 50", peer / edit, "×", peer / edit >= 50);
  target("edit at 10,000 against 1,000 types, at most 3", edit / few.edit, "×", edit / few.edit <= 3);
  target("warm hover, under 10", hover, " ms", hover < 10);
  target("hover during a wide re-check, 99th percentile, under 100", busyHover, " ms", busyHover < 100);
  target("server memory, under 500", Math.max(...memory), " MB", Math.max(...memory) < 500);
  target(
    "memory after 2,000 edits against after 500, at most 1.1",
    memory[4] / memory[1],
    "×",
    memory[4] / memory[1] <= 1.1,
  );
} finally {
  rmSync(home, { recursive: true, force: true });
}
