import type { AnalysedSession } from "../api/types";
import { localTime, significant, withUnit } from "../format";

function quantity(value: number | null, unit: string): string | null {
  return value === null ? null : withUnit(significant(value), unit);
}

/** What was measured, and under which conditions. What is not known is left out. */
export function SessionFacts({ session }: { session: AnalysedSession }) {
  const { display, bench } = session;
  const facts = {
    Display: display.name,
    "Refresh range":
      display.max_hz === null
        ? null
        : `${significant(display.min_hz)} to ${withUnit(significant(display.max_hz), "Hz")}`,
    Ambient: quantity(bench.ambient_c, "°C"),
    "Gray 127": quantity(bench.gray127_cd_m2, "cd/m²"),
    "Adaptive-Sync CTS": session.cts,
    Updated: localTime(session.updated_at),
    Folder: session.path,
  };
  return (
    <dl class="facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
