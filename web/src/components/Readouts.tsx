import { type Figure, limitText, uncertaintyText, valueText } from "../figure";

function Readout({ figure }: { figure: Figure }) {
  const limit = limitText(figure);
  const details = [uncertaintyText(figure), limit && `limit ${limit}`, figure.note];
  return (
    <div>
      <dt>{figure.label}</dt>
      <dd class={typeof figure.value === "string" ? "value words" : "value"}>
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
