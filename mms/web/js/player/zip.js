// Several files as one zip archive. Nothing is compressed, since the PNGs that make up most of it already are.

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});
const ZIP_VERSION = 20;
const FIRST_OF_JANUARY_1980 = 0x21;

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ byte) & 255];
  return ~crc;
}

/** A 32-bit number as two words, the low one first. @param {number} number */
const twoWords = (number) => [number & 0xffff, number >>> 16];

/** @param {number[]} words */
const littleEndian = (words) => Uint8Array.from(words.flatMap((word) => [word & 255, word >>> 8]));

/** @param {[string, Blob][]} files Names are ASCII. */
export async function zipped(files) {
  /** @type {BlobPart[][]} */
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [name, file] of files) {
    const crc = crc32(new Uint8Array(await file.arrayBuffer()));
    const sizes = [...twoWords(file.size), ...twoWords(file.size)];
    const about = [ZIP_VERSION, 0, 0, 0, FIRST_OF_JANUARY_1980, ...twoWords(crc), ...sizes, name.length, 0];
    const header = littleEndian([...twoWords(0x04034b50), ...about]);
    entries.push(header, name, file);
    directory.push(
      littleEndian([...twoWords(0x02014b50), ZIP_VERSION, ...about, 0, 0, 0, 0, 0, ...twoWords(offset)]),
      name,
    );
    offset += header.length + name.length + file.size;
  }
  const listing = new Blob(directory);
  const end = [
    ...twoWords(0x06054b50),
    0,
    0,
    files.length,
    files.length,
    ...twoWords(listing.size),
    ...twoWords(offset),
    0,
  ];
  return new Blob([...entries, listing, littleEndian(end)], { type: "application/zip" });
}
