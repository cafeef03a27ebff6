import { Panel } from "../../components/Panel";
import { Readouts } from "../../components/Readouts";
import { fixed } from "../../format";
import { judgedTest, testFigure } from "./tests";
import type { Chromaticity, Gamuts, HdrResult } from "./types";

/** Both axes have this scale, so that areas are true. */
const PX_PER_UNIT = 540;
const END = 0.65;
const TICKS = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
const SIDE_PX = END * PX_PER_UNIT;
const AXIS_PX = 44;
const PRIMARIES = ["Red", "Green", "Blue"];

/** Drawn in this order. */
const TRIANGLES = [
  { key: "p3", label: "DCI-P3", isMeasured: false },
  { key: "bt709", label: "BT.709", isMeasured: false },
  { key: "full", label: "Full screen", isMeasured: true },
  { key: "patch", label: "Patches", isMeasured: true },
] as const;

const xOf = (u: number) => u * PX_PER_UNIT;
const yOf = (v: number) => SIDE_PX - v * PX_PER_UNIT;

function outline(corners: Chromaticity[]): string {
  return corners.map(([u, v]) => `${xOf(u)},${yOf(v)}`).join(" ");
}

function Axes() {
  return (
    <g class="axes">
      {TICKS.map((tick) => (
        <g key={tick}>
          <path d={`M${xOf(tick)} 0V${SIDE_PX}M0 ${yOf(tick)}H${SIDE_PX}`} />
          <text x={xOf(tick)} y={SIDE_PX + 14}>
            {tick}
          </text>
          <text x={-16} y={yOf(tick)}>
            {tick}
          </text>
        </g>
      ))}
      <text x={SIDE_PX / 2} y={SIDE_PX + 32}>
        u′
      </text>
      <text x={-38} y={SIDE_PX / 2}>
        v′
      </text>
    </g>
  );
}

function Diagram({ gamut }: { gamut: Gamuts }) {
  return (
    <svg
      viewBox={`${-AXIS_PX} 0 ${SIDE_PX + AXIS_PX} ${SIDE_PX + AXIS_PX}`}
      role="img"
      aria-label="The display's primaries against those of BT.709 and DCI-P3"
    >
      <Axes />
      {TRIANGLES.map(({ key, label, isMeasured }) => (
        <g key={key} class={key}>
          <polygon points={outline(gamut[key] ?? [])} />
          {isMeasured &&
            gamut[key]?.map(([u, v], index) => (
              <circle key={index} cx={xOf(u)} cy={yOf(v)} r={3.5}>
                <title>{`${label}, ${PRIMARIES[index]}: u′ ${fixed(u, 4)}, v′ ${fixed(v, 4)}`}</title>
              </circle>
            ))}
        </g>
      ))}
    </svg>
  );
}

export function Gamut({ gamut, result }: { gamut: Gamuts; result: HdrResult }) {
  if (!gamut.patch && !gamut.full) {
    return (
      <Panel title="Gamut">
        <p class="empty">The table has no readings of red, green and blue.</p>
      </Panel>
    );
  }
  const coverages = ["bt709", "p3"].flatMap((name) => judgedTest(result, name) ?? []);
  return (
    <Panel
      title="Gamut"
      caption="Coverage is the share of the target's area in CIE 1976 u′v′, for the worse of the two patterns."
    >
      <div class="gamut">
        <Diagram gamut={gamut} />
        <div>
          <ul>
            {TRIANGLES.filter(({ key }) => gamut[key]).map(({ key, label }) => (
              <li key={key}>
                <svg class={key} viewBox="0 0 24 8" aria-hidden="true">
                  <line x1={0} y1={4} x2={24} y2={4} />
                </svg>
                {label}
              </li>
            ))}
          </ul>
          <Readouts figures={coverages.map(testFigure)} />
        </div>
      </div>
    </Panel>
  );
}
