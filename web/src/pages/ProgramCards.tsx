import type { Program } from "../api/types";
import { VerdictBadge } from "../components/VerdictBadge";
import { PROGRAMS, tierText } from "./programs";

/** A longer list starts folded, or it would push the captures off the screen. */
const MOST_SHOWN = 4;

function Reasons({ title, items }: { title: string; items: string[] }) {
  if (items.length === 0) return null;
  return (
    <details open={items.length <= MOST_SHOWN}>
      <summary>
        {title} ({items.length})
      </summary>
      <ul>
        {items.map((item, index) => (
          <li key={index}>{item}</li>
        ))}
      </ul>
    </details>
  );
}

function ProgramCard({ title, program }: { title: string; program: Program }) {
  return (
    <section class={`panel program ${program.verdict}`} aria-label={title}>
      <header>
        <h2>
          {title} <span class="muted">{tierText(program)}</span>
        </h2>
        <VerdictBadge verdict={program.verdict} noneWords="Not tested" />
      </header>
      <Reasons title="Failures" items={program.failures} />
      <Reasons title="Still to capture" items={program.missing} />
    </section>
  );
}

export function ProgramCards({ programs }: { programs: Record<string, Program> }) {
  return (
    <div class="programs">
      {PROGRAMS.map(({ key, title }) => {
        const program = programs[key];
        return program && <ProgramCard key={key} title={title} program={program} />;
      })}
    </div>
  );
}
