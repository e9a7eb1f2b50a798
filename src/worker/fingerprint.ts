import type { InputCells } from "../input/reading";

/** A 64-bit digest of everything that was read: equal cells in equal places give equal fingerprints. */
export function fingerprint({ tables, errors, warnings }: InputCells): string {
  // Two unrelated multiply-and-shift hashes. crypto.subtle would do, but pages served over plain HTTP lack it.
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  const absorb = (words: ArrayLike<number>) => {
    let [a, b] = [low ^ words.length, high];
    for (let at = 0; at < words.length; at++) {
      a = Math.imul(a ^ words[at], 0x85ebca6b);
      a ^= a >>> 15;
      b = Math.imul(b + words[at], 0xc2b2ae35);
      b ^= b >>> 13;
    }
    [low, high] = [a, b];
  };
  const absorbJson = (value: unknown) => absorb(new TextEncoder().encode(JSON.stringify(value)));

  absorbJson([errors, warnings]);
  for (const { grid, ...source } of tables) {
    absorbJson([source, grid.area, grid.merges, grid.texts]);
    absorb(grid.kinds);
    absorb(new Int32Array(grid.values.buffer, grid.values.byteOffset, grid.values.length * 2));
  }
  return [low, high].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
