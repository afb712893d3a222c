export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}
