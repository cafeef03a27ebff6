import { fixed } from "../format";
import { percent } from "./geometry";
import type { Cell, CellState, Photo } from "./types";

/** Each state has a sign or a texture as well as a colour. */
const STATES: Record<CellState, { sign: string; words: string }> = {
  counted: { sign: "", words: "counted, no fault" },
  fault: { sign: "✕", words: "at fault" },
  seam: { sign: "S", words: "left out: the seam, where the exposure began and ended" },
  clipped: { sign: "▲", words: "left out: saturated" },
  border: { sign: "", words: "left out: at the border" },
};

/** More numbers than this along an edge would run into each other. */
const MAX_NUMBERS = 24;

function Numbers({ name, count }: { name: string; count: number }) {
  const step = Math.ceil(count / MAX_NUMBERS);
  return (
    <div class={`numbers of-${name}`} aria-hidden="true">
      {Array.from({ length: count }, (_, index) => (
        <span key={index}>{index % step === 0 && index}</span>
      ))}
    </div>
  );
}

function CellBox({ cell, photo, hasColumns }: { cell: Cell; photo: Photo; hasColumns: boolean }) {
  const { row, left, right, code, state } = cell;
  const column = Math.floor(((left + right) / 2) * photo.columns);
  const place = hasColumns ? `column ${column}` : `${fixed(100 * left, 0)} % across`;
  const reading = code === null ? "" : `code ${fixed(code, 0)}, `;
  const description = `Row ${row}, ${place}: ${reading}${STATES[state].words}`;
  const box = {
    top: percent(row / photo.rows),
    height: percent(1 / photo.rows),
    left: percent(left),
    width: percent(right - left),
  };
  return (
    <li class={`cell ${state}`} style={box} title={description} aria-label={description}>
      {STATES[state].sign && <span class="sign">{STATES[state].sign}</span>}
      {code !== null && <span class="code">{fixed(code, 0)}</span>}
    </li>
  );
}

function Legend({ cells, faultWords }: { cells: Cell[]; faultWords: string }) {
  const entry = (state: CellState) => {
    const count = cells.filter((cell) => cell.state === state).length;
    return (
      count > 0 && (
        <li key={state}>
          <span class={`cell ${state}`} aria-hidden="true">
            {STATES[state].sign && <span class="sign">{STATES[state].sign}</span>}
          </span>
          {count} {state === "fault" ? faultWords : STATES[state].words}
        </li>
      )
    );
  };
  return <ul class="cell-legend">{(Object.keys(STATES) as CellState[]).map(entry)}</ul>;
}

export interface GridWords {
  /** What follows the count of the cells at fault. */
  faultWords: string;
  /** False where the cells are stretches of any width. */
  hasColumns: boolean;
}

interface Props extends GridWords {
  photo: Photo;
  picture: string;
}

/** The straightened screen, with what was read from each cell. */
export function CellGrid({ photo, picture, faultWords, hasColumns }: Props) {
  return (
    <>
      <div class="cell-grid">
        {hasColumns && <Numbers name="columns" count={photo.columns} />}
        <Numbers name="rows" count={photo.rows} />
        <div class="picture">
          <img src={picture} alt="The screen, straightened" />
          <ul aria-label="Cells">
            {photo.cells.map((cell, index) => (
              <CellBox key={index} cell={cell} photo={photo} hasColumns={hasColumns} />
            ))}
          </ul>
        </div>
      </div>
      <Legend cells={photo.cells} faultWords={faultWords} />
    </>
  );
}
