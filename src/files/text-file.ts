import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export interface Decoded {
  /** With the byte-order mark, if there is one. */
  text: string;
  /** Gives back the very bytes that any unchanged part of the text came from. */
  encode(text: string): Buffer;
}

export function decode(bytes: Buffer): Decoded {
  const [first, second] = bytes;
  // Source code starts with a mark or with ASCII, and in UTF-16 one half of an ASCII character is zero.
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (isBigEndian || (first === 0xff && second === 0xfe) || second === 0) {
    if (bytes.length % 2) throw new Error('it looks like UTF-16, but has an odd number of bytes');
    const ordered = (buffer: Buffer): Buffer => (isBigEndian ? Buffer.from(buffer).swap16() : buffer);
    return { text: ordered(bytes).toString('utf16le'), encode: (text) => ordered(Buffer.from(text, 'utf16le')) };
  }
  // Latin-1 has a character for each byte, so it carries any code page through unharmed.
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(encoding), encode: (text) => Buffer.from(text, encoding) };
}

/** Writes beside the file and then renames, so that the file is at all times either old or new. */
export function replaceFile(file: Buffer, bytes: Buffer): void {
  const { mode, uid, gid } = fs.statSync(file);
  if (!(mode & 0o222)) throw new Error('it is read-only');
  const folder = file.subarray(0, file.lastIndexOf(path.sep) + 1);
  const temporary = Buffer.concat([folder, Buffer.from(`.jooks-${randomUUID()}`)]);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode, flush: true });
    if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
