export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** What the compiler takes for `${number}`: whatever `Number()` reads. None of it holds the character `stop`. */
export function numberPattern(stop: string): string {
  const sign = stop === "-" ? "\\+?" : stop === "+" ? "-?" : "[+-]?";
  const digits = stop === "." ? "\\d+" : "(?:\\d+(?:\\.\\d*)?|\\.\\d+)";
  const exponent = `(?:${stop === "e" ? "E" : "[eE]"}${sign}\\d+)?`;
  const forms = `${sign}${digits}${exponent}|0${stop === "x" ? "X" : "[xX]"}[\\da-fA-F]+|0[bB][01]+|0[oO][0-7]+`;
  return /\s/.test(stop) ? `(?:${forms})` : `(?:\\s*(?:${forms})\\s*|\\s+)`;
}

const NUMBERS = [...new Set(["", ".", "-", "+", "e", "x", " "].map(numberPattern))];

/** A template's pattern with something simpler in the place of each `${number}`. */
export function withNumbersAs(pattern: string, replacement: string): string {
  return NUMBERS.reduce((result, number) => result.split(number).join(replacement), pattern);
}

/** For people to read. */
export function patternText(pattern: string): string {
  return withNumbersAs(pattern, "<number>");
}
