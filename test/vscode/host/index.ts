import Mocha from "mocha";
import { TEST_TIMEOUT } from "../eventually.mjs";

/** VS Code calls this, and exits with a failure if it rejects. */
export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: TEST_TIMEOUT, slow: TEST_TIMEOUT, failZero: true });
  mocha.suite.emit("pre-require", globalThis, "", mocha);

  // The first needs a window in which no file has been opened, and the last looks back at the others.
  await import("./start");
  await import("./language");
  await import("./commands");
  await import("./views");
  await import("./lifecycle");
  await import("./manifest");

  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} of the extension-host tests failed.`);
}
