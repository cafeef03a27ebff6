import { type Figure, limitText, uncertaintyText, valueText } from "../figure";

function valueKind({ value }: Figure): string {
  if (value === null) return "absent";
  return typeof value === "string" ? "words" : "";
}

function Readout({ figure }: { figure: Figure }) {
  const limit = limitText(figure);
  const details = [uncertaintyText(figure), limit && `limit ${limit}`, figure.note];
  return (
    <div>
      <dt>{figure.label}</dt>
      <dd class={`value ${valueKind(figure)}`}>
        {valueText(figure)}
        {figure.value != null && figure.unit && <small> {figure.unit}</small>}
      </dd>
      <dd class="muted">{details.filter(Boolean).join(" · ")}</dd>
    </div>
  );
}

/** A row of figures like a meter's display. With `isMain`, the first is the page's result. */
export function Readouts({ figures, isMain = false }: { figures: Figure[]; isMain?: boolean }) {
  return (
    <dl class={isMain ? "readouts main" : "readouts"}>
      {figures.map((figure) => (
        <Readout key={figure.label} figure={figure} />
      ))}
    </dl>
  );
}
