// Times the language server as an editor sees it, over stdio.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { LspClient } from "../scripts/lsp-client.mjs";
import { median, timed } from "./timing.mjs";

const FILES = 10;

async function repeat(count, measure) {
  const times = [];
  for (let index = 0; index < count; index++) times.push(await measure(index));
  return times;
}

export async function measureEditing(folder, types, edits) {
  const client = new LspClient(folder);
  const megabytes = () =>
    execFileSync("ps", ["-o", "rss=", "-p", String(client.process.pid)], { encoding: "utf8" }) / 1024;
  /** Brings a diagnostic, or takes it away again. */
  const toggle = (file, plain) => {
    const [text, faulty] = [client.text(file), `${plain} extra: Set<string>;`];
    return client.change(file, text.includes(faulty) ? text.replace(faulty, plain) : text.replace(plain, faulty));
  };
  const untilDiagnostics = (change) =>
    timed(() => Promise.all([once(client, "textDocument/publishDiagnostics"), change()]));
  const files = Array.from(
    { length: FILES },
    (_, index) => `src/m${Math.floor(((index + 0.5) * types) / 10 / FILES)}.ts`,
  );
  const edit = (index) => untilDiagnostics(() => toggle(files[index % FILES], "tags: string[];"));
  const hover = (index) =>
    timed(async () => {
      const result = await client.request("textDocument/hover", {
        textDocument: { uri: client.uri(files[index % FILES]) },
        position: { line: 5, character: 20 },
      });
      if (!result.contents.value.includes("scores")) throw new Error("The hover shows no schema.");
    });

  try {
    await client.start();
    for (const file of ["src/common.ts", ...files]) await client.open(file);
    await client.settled();
    const editTimes = await repeat(100, edit);
    const hoverTimes = await repeat(100, hover);
    const busyHovers = [];
    const wideTimes = await repeat(6, async () => {
      let isBusy = true;
      const done = timed(async () => {
        await untilDiagnostics(() => toggle("src/common.ts", "createdAt: string;"));
        await client.settled();
      }).finally(() => (isBusy = false));
      while (isBusy) busyHovers.push(await hover(busyHovers.length));
      return done;
    });
    const memory = [megabytes(), ...(await repeat(4, async () => (await repeat(edits / 4, edit)) && megabytes()))];
    return {
      edit: median(editTimes),
      hover: median(hoverTimes),
      wideEdit: median(wideTimes),
      busyHover: busyHovers.toSorted((a, b) => a - b)[Math.floor(busyHovers.length * 0.99)],
      slowestHover: Math.max(...busyHovers),
      memory,
    };
  } finally {
    await client.stop();
  }
}
