export type Encoding = "utf8" | "utf8-bom" | "utf16le" | "utf16be";

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  /** Some bytes weren't valid and became U+FFFD, so writing the text back would lose them. */
  lossy: boolean;
}

function encodingOf(bytes: Uint8Array): Encoding {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf8-bom";
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf16be";
  return "utf8";
}

const LABELS = { utf8: "utf-8", "utf8-bom": "utf-8", utf16le: "utf-16le", utf16be: "utf-16be" } as const;

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true });

/** The one place where bytes become text. */
export function decode(bytes: Uint8Array): Decoded {
  const encoding = encodingOf(bytes);
  try {
    const decoder = encoding === "utf8" ? STRICT_UTF8 : new TextDecoder(LABELS[encoding], { fatal: true });
    return { text: decoder.decode(bytes), encoding, lossy: false };
  } catch {
    return { text: new TextDecoder(LABELS[encoding]).decode(bytes), encoding, lossy: true };
  }
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf8") return Buffer.from(text);
  if (encoding === "utf8-bom") return Buffer.from(`\uFEFF${text}`);
  const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
  return encoding === "utf16be" ? bytes.swap16() : bytes;
}
