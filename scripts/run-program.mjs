import spawn from "cross-spawn";

/** Runs a program to its end. Its output is shown only if it fails. */
export function runProgram(program, args, options = {}) {
  const { error, status, stdout, stderr } = spawn.sync(program, args, {
    encoding: "utf8",
    maxBuffer: Infinity,
    ...options,
  });
  if (status === 0) return;
  const cause = error?.message ?? `${stdout ?? ""}${stderr ?? ""}`;
  throw new Error(`${[program, ...args].join(" ")} failed.\n${cause}`.trim());
}
