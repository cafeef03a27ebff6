import type { Figure } from "../figure";

export function gridFigure(
  { rows, columns }: { rows: number | null; columns: number | null },
  note: string,
): Figure {
  return { label: "Rows × columns", value: rows && columns ? `${rows} × ${columns}` : null, note };
}
