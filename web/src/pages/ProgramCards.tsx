import type { Program } from "../api/types";
import { VerdictBadge } from "../components/VerdictBadge";
import { PROGRAMS, tierText } from "./programs";

interface ReasonsProps {
  title: string;
  items: string[];
  isOpen: boolean;
}

function Reasons({ title, items, isOpen }: ReasonsProps) {
  if (items.length === 0) return null;
  return (
    <details open={isOpen}>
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
      <Reasons title="Failures" items={program.failures} isOpen />
      <Reasons
        title="Still to capture"
        items={program.missing}
        isOpen={program.failures.length === 0}
      />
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
