import { limitText, uncertaintyText, valueText } from "../../figure";
import { fixed, withUnit } from "../../format";
import type { Layer } from "./layers";
import { transitionName } from "./transitions";
import type { Transition } from "./types";

interface Props {
  row: Transition;
  layer: Layer;
  /** The value at the end of the colour scale. */
  top: number;
  href: string;
  isExempt: boolean;
  isOpen: boolean;
  isTabStop: boolean;
}

/** Past this share of the scale a cell needs the other ink to be readable. */
const DEEP_SHARE = 0.68;

function description({ row, layer, isExempt }: Props): string {
  const figure = layer.figure(row);
  const name = transitionName(row);
  if (figure.value === null) return `${name}: not measured. ${row.note ?? ""}`;
  const limit = limitText(figure);
  const parts = [
    `${name}: ${withUnit(valueText(figure), layer.unit)} ${uncertaintyText(figure)}`,
    limit && `limit ${limit}`,
    layer.fails(row) && "fails",
    isExempt && layer.exemptWords,
  ];
  return parts.filter(Boolean).join(", ");
}

/** A cell has room for about three digits. */
function shortText(value: number, decimals = 0): string {
  if (value >= 100) return fixed(value, 0);
  return fixed(value, value >= 10 ? 1 : decimals);
}

export function HeatCell(props: Props) {
  const { row, layer, top, href, isExempt, isOpen, isTabStop } = props;
  const { value, decimals } = layer.figure(row);
  const isMeasured = typeof value === "number";
  const share = isMeasured ? Math.min(1, value / top) : 0;
  const text = isMeasured ? shortText(value, decimals) : "?";
  const classes = [
    !isMeasured && "unmeasured",
    share > DEEP_SHARE && "deep",
    layer.fails(row) && "fails",
  ];
  const words = description(props);
  return (
    <a
      href={href}
      class={classes.filter(Boolean).join(" ")}
      style={{ "--share": `${100 * share}%` }}
      title={words}
      aria-label={words}
      aria-current={isOpen}
      tabIndex={isTabStop ? 0 : -1}
    >
      {isExempt && isMeasured ? `(${text})` : text}
    </a>
  );
}
