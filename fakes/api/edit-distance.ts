/** The Levenshtein distance between two strings. It is written out here because the kit has no dependencies. */
export function editDistance(from: string, to: string): number {
  // For each prefix of `to`, its distance from the part of `from` that has been read so far.
  let distances = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const changing = distances[j] + Number(from[i] !== to[j]);
      next.push(Math.min(changing, distances[j + 1] + 1, next[j] + 1));
    }
    distances = next;
  }
  return distances[to.length];
}
