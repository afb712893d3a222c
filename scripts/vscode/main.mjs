/** Runs a script's body. What goes wrong in these scripts is about the machine, so the message says more than a stack. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
