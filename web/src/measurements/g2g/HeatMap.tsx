import { HeatCell } from "./HeatCell";
import { HeatLegend } from "./HeatLegend";
import type { Layer } from "./layers";
import { transitionKey } from "./transitions";
import type { G2gResult, Transition } from "./types";

interface Props {
  result: G2gResult;
  layer: Layer;
  open: Transition | undefined;
  linkOf: (row: Transition) => string;
}

const ARROW_STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Moves to the next cell that holds a transition, so over the diagonal. */
function moveFocus(event: KeyboardEvent): void {
  const step = ARROW_STEPS[event.key];
  const start = (event.target as Element).closest("td");
  if (!step || !start || event.altKey) return;
  event.preventDefault();
  const rows = (event.currentTarget as HTMLTableSectionElement).rows;
  const row = (start.parentElement as HTMLTableRowElement).sectionRowIndex;
  for (let distance = 1; distance < rows.length; distance++) {
    const cell = rows[row + distance * step[0]]?.cells[start.cellIndex + distance * step[1]];
    const link = cell?.querySelector("a");
    if (link) {
      link.focus();
      return;
    }
  }
}

/** A round number at or above the greatest value that counts; exempt cells may lie beyond it. */
function scaleTop(rows: Transition[], layer: Layer): number {
  const values = rows.map((row) => Number(layer.figure(row).value));
  const greatest = Math.max(layer.leastSpan, ...values);
  const step = 10 ** Math.floor(Math.log10(greatest / 2));
  return Math.ceil(greatest / step) * step;
}

export function HeatMap({ result, layer, open, linkOf }: Props) {
  const { levels, transitions } = result;
  const byKey = new Map(transitions.map((row) => [transitionKey(row), row]));
  const isExempt = (row: Transition) => result.judged && layer.isExempt(row);
  const top = scaleTop(
    transitions.filter((row) => !isExempt(row)),
    layer,
  );

  function cell(from: number, to: number) {
    const row = byKey.get(`${from}-${to}`);
    if (!row) return null;
    const states = {
      isExempt: isExempt(row),
      isOpen: row === open,
      isTabStop: row === (open ?? transitions[0]),
    };
    return <HeatCell row={row} layer={layer} top={top} href={linkOf(row)} {...states} />;
  }

  return (
    <div class={`heat-map ${layer.hue}`}>
      <div class="scrolls">
        <table
          aria-label={`${layer.name} in ${layer.unit}; rows are the code from, columns the code to`}
        >
          <thead>
            <tr>
              <td class="corner">from ↓ to →</td>
              {levels.map((to) => (
                <th key={to} scope="col">
                  {to}
                </th>
              ))}
            </tr>
          </thead>
          <tbody onKeyDown={moveFocus}>
            {levels.map((from) => (
              <tr key={from}>
                <th scope="row">{from}</th>
                {levels.map((to) => (
                  <td key={to}>{cell(from, to)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <HeatLegend
        layer={layer}
        top={top}
        rows={transitions}
        hasExempt={transitions.some(isExempt)}
      />
    </div>
  );
}
