/** Starts a Markdown table, and returns a function that prints a row as soon as it is known. */
export function startTable(title, columns) {
  const printRow = (cells) => console.log(`| ${cells.map(format).join(' | ')} |`);
  console.log(`\n${title}\n`);
  printRow(columns);
  printRow(columns.map(() => '---'));
  return printRow;
}

function format(cell) {
  return typeof cell === 'number' ? Math.round(cell).toLocaleString('en-US') : cell;
}

/** A figure beside the most that it may be. A miss makes the benchmark exit with 1. */
export function against(target, figure, digits = 1) {
  if (target === undefined) return figure.toFixed(digits);
  if (figure > target) process.exitCode = 1;
  return `${figure.toFixed(digits)} (${figure > target ? 'MISSED ' : ''}≤ ${target})`;
}
