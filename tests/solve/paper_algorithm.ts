/** Climer and Zhang's Algorithm 1 as printed, on a plain assignment solver. */

/** The Hungarian method. `null` is a missing arc. Returns nothing if there is no assignment. */
export function assign(matrix) {
  const n = matrix.length, rowDual = Array(n).fill(0), columnDual = Array(n + 1).fill(0);
  const rowOf = Array(n + 1).fill(-1);
  for (let start = 0; start < n; start++) {
    const slack = Array(n + 1).fill(Infinity), via = [], done = [];
    let column = n;
    for (rowOf[n] = start; rowOf[column] >= 0;) {
      const row = rowOf[column];
      let next = -1;
      done[column] = true;
      for (let j = 0; j < n; j++) {
        if (done[j]) continue;
        const reduced = (matrix[row][j] ?? Infinity) - rowDual[row] - columnDual[j];
        if (reduced < slack[j]) slack[j] = reduced, via[j] = column;
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      if (step === Infinity) return undefined;
      for (let j = 0; j <= n; j++) {
        if (done[j]) rowDual[rowOf[j]] += step, columnDual[j] -= step;
        else slack[j] -= step;
      }
      column = next;
    }
    for (; column !== n; column = via[column]) rowOf[column] = rowOf[via[column]];
  }
  const next = matrix.map((_, row) => rowOf.indexOf(row));
  return { next, value: next.reduce((sum, head, tail) => sum + matrix[tail][head], 0) };
}

/** The arcs that the algorithm keeps, as "tail,head". */
export function keptByThePaper(original, upper, tau = Infinity) {
  const kept = new Set();
  original.forEach((costs, city) => {
    const matrix = original.map((row) => [...row]);
    for (let found; (found = assign(matrix)) && found.value <= upper;) {
      const head = found.next[city];
      if (costs[head] > tau) {
        return costs.forEach((cost, other) => cost !== null && kept.add(`${city},${other}`));
      }
      kept.add(`${city},${head}`);
      matrix[city][head] = null;
    }
  });
  return kept;
}
