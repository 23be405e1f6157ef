interface Column {
  readonly index: number;
  potential: number;
  owner?: Row;
  /** Within one search: the cheapest known way here, and the column that it comes from. */
  slack: number;
  previous?: Column;
}

interface Row {
  readonly costs: readonly number[];
  potential: number;
}

/** Gives a row a column by the cheapest chain of reassignments. */
function place(row: Row, columns: readonly Column[]): void {
  const root: Column = { index: -1, potential: 0, owner: row, slack: 0 };
  const open = new Set(columns);
  const visited: Column[] = [];
  for (const column of columns) column.slack = Number.POSITIVE_INFINITY;
  let current = root;
  for (let owner = current.owner; owner; owner = current.owner) {
    visited.push(current);
    open.delete(current);
    let nearest: Column | undefined;
    for (const column of open) {
      const reduced = (owner.costs[column.index] ?? 0) - owner.potential - column.potential;
      if (reduced < column.slack) Object.assign(column, { slack: reduced, previous: current });
      if (!nearest || column.slack < nearest.slack) nearest = column;
    }
    if (!nearest) return;
    const step = nearest.slack;
    for (const column of visited) {
      column.potential -= step;
      if (column.owner) column.owner.potential += step;
    }
    for (const column of open) column.slack -= step;
    current = nearest;
  }
  for (let column = current; column.previous; column = column.previous) column.owner = column.previous.owner;
}

/**
 * Pairs rows with columns at the lowest total cost (the Hungarian method), and gives each row's column. With more rows
 * than columns, the rows that fit worst get none.
 */
export function cheapestPairing(costs: readonly (readonly number[])[], columnCount: number): (number | undefined)[] {
  const rows = costs.map((row): Row => ({ costs: row, potential: 0 }));
  const length = Math.max(columnCount, rows.length);
  const columns = Array.from({ length }, (_, index): Column => ({ index, potential: 0, slack: 0 }));
  for (const row of rows) place(row, columns);
  return rows.map((row) => columns.find(({ owner, index }) => owner === row && index < columnCount)?.index);
}
