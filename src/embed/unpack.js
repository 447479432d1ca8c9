// @ts-check
// The release wasm travels packed with LZMA, in a custom section of an otherwise empty module.
// That is a fifth smaller than gzip makes it, and a third of its size on a host with no compression.
// The decoders on npm are ten times the size of this one, and several times slower.

/** A wasm header, then a custom section with a five-byte length, named "lzma". */
export const WRAPPER = [0, 97, 115, 109, 1, 0, 0, 0, 0, 128, 128, 128, 128, 0, 4, 108, 122, 109, 97];
/** Where that length lies. */
export const LENGTH_AT = 9;

// Where each family of adaptive probabilities starts.
const [IS_MATCH, IS_REPEAT, WHICH_REPEAT, IS_LONG, SLOT, NEAR, ALIGN, LENGTH, REPEAT_LENGTH, LITERAL] = [0, 192, 204, 240, 432, 688, 816, 832, 1346, 1860];

/** No symbol takes more input than this, nor do the headers. */
const MARGIN = 64;

/** @param {Uint8Array} file */
const isPacked = (file) => WRAPPER.every((byte, at) => file[at] === byte || (at >= LENGTH_AT && at < LENGTH_AT + 5));

/**
 * @param {Uint8Array} file
 * @returns {Uint8Array<ArrayBuffer>} the wasm inside it, or a copy of it if it is not packed
 */
export function unpack(file) {
  return isPacked(file) ? decoder(file)(file, true) : file.slice();
}

/**
 * Unpacks while the rest is still on its way.
 * @param {ReadableStream<Uint8Array>} stream
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function unpackStream(stream) {
  const reader = stream.getReader();
  let [file, size] = [new Uint8Array(1 << 19), 0];
  let decode;
  for (let chunk; (chunk = (await reader.read()).value); ) {
    if (size + chunk.length > file.length) {
      const smaller = file;
      (file = new Uint8Array(2 * (size + chunk.length))).set(smaller);
    }
    file.set(chunk, size);
    size += chunk.length;
    if (size > MARGIN && isPacked(file)) (decode ??= decoder(file))(file.subarray(0, size), false);
  }
  return decode ? decode(file.subarray(0, size), true) : file.slice(0, size);
}

/**
 * @param {Uint8Array} start the first bytes of a packed file
 * @returns {(file: Uint8Array, isWhole: boolean) => Uint8Array<ArrayBuffer>} goes on as far as `file` allows
 */
function decoder(start) {
  let input = start.subarray(WRAPPER.length);
  const header = new DataView(input.buffer, input.byteOffset);
  const [contextBits, placeBits, phaseBits] = [input[0] % 9, Math.floor(input[0] / 9) % 5, Math.floor(input[0] / 45)];
  const output = new Uint8Array(header.getUint32(5, true));
  const chances = new Uint16Array(LITERAL + (0x300 << (contextBits + placeBits))).fill(1024);
  // Range, code and the next input byte. Unsigned storage keeps the arithmetic out of floats.
  const coder = Uint32Array.of(-1, header.getUint32(14), 18);

  const refill = () => {
    if (coder[0] >>> 24) return;
    coder[0] <<= 8;
    coder[1] = (coder[1] << 8) | input[coder[2]++];
  };
  /** @type {(at: number) => number} */
  const bit = (at) => {
    const chance = chances[at];
    const bound = Math.imul(coder[0] >>> 11, chance);
    const isOne = (coder[1] ^ (1 << 31)) >= (bound ^ (1 << 31));
    coder[0] = isOne ? (coder[0] | 0) - bound : bound;
    if (isOne) coder[1] = (coder[1] | 0) - bound;
    chances[at] = isOne ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    refill();
    return isOne ? 1 : 0;
  };
  /** @type {(at: number, bits: number) => number} most significant bit first */
  const tree = (at, bits) => {
    let node = 1;
    for (let left = bits; left > 0; left--) node = 2 * node + bit(at + node);
    return node - (1 << bits);
  };
  /** @type {(at: number, bits: number) => number} */
  const reversedTree = (at, bits) => {
    const forward = tree(at, bits);
    let value = 0;
    for (let place = 0; place < bits; place++) value = 2 * value + ((forward >> place) & 1);
    return value;
  };
  /** @type {(at: number, phase: number) => number} */
  const readLength = (at, phase) => {
    if (!bit(at)) return 2 + tree(at + 2 + 8 * phase, 3);
    return bit(at + 1) ? 18 + tree(at + 258, 8) : 10 + tree(at + 130 + 8 * phase, 3);
  };
  /** @type {(length: number) => number} */
  const readDistance = (length) => {
    const slot = tree(SLOT + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot + 1;
    const bits = (slot >> 1) - 1;
    let base = 2 | (slot & 1);
    if (slot < 14) return (base << bits) + reversedTree(NEAR + (base << bits) - slot, bits) + 1;
    for (let left = bits - 4; left > 0; left--) {
      const isOne = coder[1] >= (coder[0] >>>= 1);
      if (isOne) coder[1] -= coder[0];
      base = 2 * base + Number(isOne);
      refill();
    }
    return (base << 4) + reversedTree(ALIGN, 4) + 1;
  };

  const recent = [1, 1, 1, 1];
  let [done, state] = [0, 0];
  const symbol = () => {
    const phase = done & ((1 << phaseBits) - 1);
    if (!bit(IS_MATCH + 16 * state + phase)) {
      const context = ((done & ((1 << placeBits) - 1)) << contextBits) + ((done && output[done - 1]) >> (8 - contextBits));
      // After a match, the byte that would have continued it guides the guess until they differ.
      let [node, guide, guided] = [1, state < 7 ? 0 : output[done - recent[0]], state < 7 ? 0 : 256];
      while (node < 256) {
        const hint = (guide <<= 1) & guided;
        const next = bit(LITERAL + 0x300 * context + guided + hint + node);
        guided &= next ? hint : ~hint;
        node = 2 * node + next;
      }
      output[done++] = node;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      return;
    }
    let length = 1;
    let which = 3;
    let distance;
    if (bit(IS_REPEAT + state)) {
      for (which = 0; which < 3 && bit(WHICH_REPEAT + 12 * which + state); ) which++;
      if (which > 0 || bit(IS_LONG + 16 * state + phase)) length = readLength(REPEAT_LENGTH, phase);
      distance = recent[which];
      state = state >= 7 ? 11 : length > 1 ? 8 : 9;
    } else {
      length = readLength(LENGTH, phase);
      distance = readDistance(length);
      state = state < 7 ? 7 : 10;
    }
    for (; which > 0; which--) recent[which] = recent[which - 1];
    recent[0] = distance;
    for (; length > 0; length--, done++) output[done] = output[done - distance];
  };
  return (file, isWhole) => {
    input = file.subarray(WRAPPER.length);
    while (done < output.length && coder[2] <= input.length - (isWhole ? 0 : MARGIN)) symbol();
    if (isWhole && done < output.length) throw new Error("the file is cut short");
    return output;
  };
}
