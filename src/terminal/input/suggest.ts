/** Edit distance, where swapping two neighbours counts as one step. */
function measureEditDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (older[j - 2] ?? j) + 1 : i + j;
      const replace = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(swap, replace, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

/** Returns the known word that a mistyped one most likely stands for. */
export function findClosestWord(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 40).toLowerCase();
  const ranked = known
    .map((candidate) => ({ candidate, steps: measureEditDistance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.steps - b.steps);
  const close = ranked.find(({ steps }) => steps <= Math.max(2, typed.length / 3));
  return (
    close?.candidate ??
    known.find(
      (candidate) => typed.includes(candidate.toLowerCase()) || candidate.toLowerCase().startsWith(typed),
    )
  );
}

/** Returns a sentence that names the likely word, or else all of them. */
export function formatSuggestion(word: string, known: readonly string[]): string {
  const match = findClosestWord(word, known);
  return match ? `Did you mean "${match}"?` : `Use one of: ${known.join(', ')}.`;
}
