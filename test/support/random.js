/** A seeded source of choices (xorshift), so that every run of a property test is the same. */
export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    chance: (share) => below(1000) < share * 1000,
    pick: (items) => items[below(items.length)],
  };
}
