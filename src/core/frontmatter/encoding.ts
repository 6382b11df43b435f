import { isUtf8 } from 'node:buffer';

// Encodings are our own, because a post has to be written back byte for byte. A library that was tried did not do that.

/**
 * `latin1` stands for every legacy code page: it maps each byte to one character and back,
 * and the fences, keys and dates that matter here are ASCII in all of them.
 */
export type Encoding = 'utf8' | 'latin1' | 'utf16le' | 'utf16be' | 'utf32le' | 'utf32be';

export interface Decoded {
  /** Includes the byte-order mark, so that `encode` gives back the same bytes. */
  text: string;
  encoding: Encoding;
}

/**
 * How a wide encoding starts: with its byte-order mark or, as git's `working-tree-encoding` may write it,
 * with ASCII characters between zeros. The bytes are in hexadecimal.
 */
const WIDE_STARTS: readonly [Encoding, RegExp, unit: number][] = [
  ['utf32le', /^(fffe|[0-7].00)0000/, 4],
  ['utf32be', /^0000(feff|00[0-7].)/, 4],
  ['utf16le', /^(fffe|([0-7].00){2})/, 2],
  ['utf16be', /^(feff|(00[0-7].){2})/, 2],
];

/** Returns undefined if a number is no character that could be written back as it was. */
function decodeUtf32le(bytes: Buffer): string | undefined {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const point = bytes.readUInt32LE(at);
    if (point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) return undefined;
    text += String.fromCodePoint(point);
  }
  return text;
}

function decodeWide(bytes: Buffer): Decoded | undefined {
  const start = bytes.toString('hex', 0, 4);
  const [encoding, , unit] =
    WIDE_STARTS.find(([, form, size]) => form.test(start) && bytes.length % size === 0) ?? [];
  if (!encoding) return undefined;
  const little = Buffer.from(bytes);
  if (encoding === 'utf16be') little.swap16();
  if (encoding === 'utf32be') little.swap32();
  const text = unit === 2 ? little.toString('utf16le') : decodeUtf32le(little);
  return text === undefined ? undefined : { text, encoding };
}

export function decode(bytes: Buffer): Decoded {
  const mayBeWide = bytes[0] === 0 || bytes[1] === 0 || (bytes[0] ?? 0) >= 0xfe;
  const wide = mayBeWide ? decodeWide(bytes) : undefined;
  if (wide) return wide;
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(encoding), encoding };
}

export function encode({ text, encoding }: Decoded): Buffer {
  if (encoding === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  if (encoding !== 'utf32le' && encoding !== 'utf32be') return Buffer.from(text, encoding);
  const characters = [...text];
  const bytes = Buffer.alloc(characters.length * 4);
  for (const [at, character] of characters.entries())
    bytes.writeUInt32LE(character.codePointAt(0) ?? 0, at * 4);
  return encoding === 'utf32be' ? bytes.swap32() : bytes;
}

/** Returns the length of a leading byte-order mark. UTF-8's is three characters in text read as `latin1`. */
export function getBomLength(text: string): number {
  return text[0] === '\uFEFF' ? 1 : text.startsWith('\xEF\xBB\xBF') ? 3 : 0;
}

/** Decodes a file that is only read and never written back. The byte-order mark is dropped. */
export function decodeText(bytes: Buffer): string {
  const { text } = decode(bytes);
  return text.slice(getBomLength(text));
}

/** Only ASCII can be added to a file in a legacy code page, since which one it is cannot be told. */
export function canEncode(text: string, encoding: Encoding): boolean {
  return encoding !== 'latin1' || !/[^ -~\s]/.test(text);
}

/** Returns a copy of a slice, which unlike the slice does not keep the whole file's text in memory. */
export function detachString(text: string): string {
  return JSON.parse(JSON.stringify(text));
}
