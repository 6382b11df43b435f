import { isUtf8 } from 'node:buffer';

/**
 * `latin1` stands for every legacy code page: it maps each byte to one character and back,
 * and the fences, keys and dates that matter here are ASCII in all of them.
 */
export type Encoding = 'utf8' | 'latin1' | 'utf16le' | 'utf16be';

export interface Decoded {
  /** Includes the byte-order mark, so that `encode` gives back the same bytes. */
  text: string;
  encoding: Encoding;
}

export function decode(bytes: Buffer): Decoded {
  if (bytes.length % 2 === 0) {
    if (bytes[0] === 0xff && bytes[1] === 0xfe)
      return { text: bytes.toString('utf16le'), encoding: 'utf16le' };
    if (bytes[0] === 0xfe && bytes[1] === 0xff) {
      return { text: Buffer.from(bytes).swap16().toString('utf16le'), encoding: 'utf16be' };
    }
  }
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(encoding), encoding };
}

export function encode({ text, encoding }: Decoded): Buffer {
  return encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, encoding);
}

/** The length of a leading byte-order mark. UTF-8's is three characters in text read as `latin1`. */
export function bomLength(text: string): number {
  return text[0] === '\uFEFF' ? 1 : text.startsWith('\xEF\xBB\xBF') ? 3 : 0;
}

/** The text of a file that is only read, never written back. */
export function textOf(bytes: Buffer): string {
  const { text } = decode(bytes);
  return text.slice(bomLength(text));
}

/** Only ASCII can be added to a file in a legacy code page, since which one it is cannot be told. */
export function canEncode(text: string, encoding: Encoding): boolean {
  return encoding !== 'latin1' || !/[^ -~\s]/.test(text);
}

/** A copy of a slice, which unlike the slice does not keep the whole file's text in memory. */
export function detached(text: string): string {
  return Buffer.from(text, 'utf16le').toString('utf16le');
}
