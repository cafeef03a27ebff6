import { significant, withUnit } from "../../format";
import type { Layer } from "./layers";
import type { Transition } from "./types";

interface Props {
  layer: Layer;
  top: number;
  rows: Transition[];
  hasExempt: boolean;
}

/** The colour scale, and a key to those signs that the map uses. */
export function HeatLegend({ layer, top, rows, hasExempt }: Props) {
  return (
    <ul class="heat-legend">
      <li>
        0 <span class="ramp" /> {withUnit(significant(top), layer.unit)}
      </li>
      {rows.some(layer.fails) && (
        <li>
          <span class="key fails" /> over its limit
        </li>
      )}
      {hasExempt && <li>( ) {layer.exemptWords}</li>}
      {rows.some((row) => layer.figure(row).value === null) && (
        <li>
          <span class="key unmeasured">?</span> not measured: open it to see why
        </li>
      )}
    </ul>
  );
}
