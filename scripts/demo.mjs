// Shows in a terminal what the extension shows in an editor, by driving the real server on examples/.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import colors from "picocolors";
import { CAPABILITIES, LspClient } from "./lsp-client.mjs";

const EXAMPLES = fileURLToPath(new URL("../examples", import.meta.url));
const HOVERED = { file: "src/auth/permissions.ts", type: "Permissions" };
const FIXED = { file: "src/billing/user.ts", code: "name-clash" };

const SEVERITIES = { 1: colors.red("error"), 2: colors.yellow("warning"), 3: colors.blue("information") };

const pathOf = (uri) => relative(EXAMPLES, fileURLToPath(uri)).replaceAll("\\", "/");

const indented = (text) => text.replace(/^(?=.)/gm, "  ");

/** Breaks prose at spaces, to fit the terminal. */
function wrapped(text) {
  const width = Math.min(process.stdout.columns || 100, 100) - 4;
  return text.replace(new RegExp(`(?=.{${width + 1}})(.{1,${width}}) `, "g"), "$1\n");
}

function heading(title) {
  console.log(`\n${colors.bold(title)}\n`);
}

function allDiagnostics(client) {
  return [...client.diagnostics]
    .sort(([a], [b]) => a.localeCompare(b))
    .flatMap(([uri, diagnostics]) => diagnostics.map((diagnostic) => ({ uri, ...diagnostic })));
}

function showDiagnostics(client) {
  heading("1. Diagnostics for the whole workspace, with no file open");
  for (const { uri, range, severity, code, message } of allDiagnostics(client)) {
    const place = `${pathOf(uri)}:${range.start.line + 1}:${range.start.character + 1}`;
    console.log(indented(`${colors.cyan(place)} ${SEVERITIES[severity]} ${code}\n${indented(wrapped(message))}`));
  }
}

async function showHover(client) {
  const { file, type } = HOVERED;
  heading(`2. Hover on ${type} in ${file}`);
  const lines = client.text(file).split("\n");
  const line = lines.findIndex((text) => text.includes(`interface ${type}`));
  const hover = await client.hover(file, { line, character: lines[line].indexOf(type) });
  console.log(indented(wrapped(hover.contents.value)));
}

/** Enough of a diff for one change in one place. */
function changedLines(before, after) {
  const [old, now] = [before.split(/\r?\n/), after.split(/\r?\n/)];
  const first = now.findIndex((line, at) => line !== old[at]);
  let kept = 0;
  while (kept < old.length - first && old.at(-1 - kept) === now.at(-1 - kept)) kept++;
  return [
    ...old.slice(first, old.length - kept).map((line) => colors.red(`- ${line}`)),
    ...now.slice(first, now.length - kept).map((line) => colors.green(`+ ${line}`)),
    `  ${now[now.length - kept] ?? ""}`,
  ].join("\n");
}

async function showFix(client) {
  const { file, code } = FIXED;
  heading(`3. The quick fix for ${code} in ${file}`);
  const diagnostic = client.diagnostics.get(client.uri(file))?.find((each) => each.code === code);
  if (!diagnostic) return console.log(indented("The example has been mended already."));

  const [text, count] = [client.text(file), allDiagnostics(client).length];
  await client.open(file);
  const actions = await client.codeActions(file, diagnostic.range, { only: ["quickfix"] });
  const fix = actions.find(({ isPreferred }) => isPreferred);
  await client.apply(fix.edit);
  await client.settled();

  const outcome = `Diagnostics: ${count} before, ${allDiagnostics(client).length} after. No file on disk was changed.`;
  console.log(indented([fix.title, changedLines(text, client.text(file)), outcome].join("\n\n")));
}

export async function demo() {
  const client = new LspClient(EXAMPLES);
  try {
    await client.start({
      capabilities: { ...CAPABILITIES, textDocument: { hover: { contentFormat: ["plaintext"] } } },
    });
    await client.settled();
    showDiagnostics(client);
    await showHover(client);
    await showFix(client);
  } finally {
    await client.stop();
  }
}
