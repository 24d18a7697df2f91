/** How many characters must be added, removed or changed to make one text of the other. The kit has no dependency. */
export function editDistance(from: string, to: string): number {
  // For each start of `to`, its distance from as much of `from` as has been read.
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
