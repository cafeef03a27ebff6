/** Values under their labels. What is not known is left out. */
export function Facts({ facts }: { facts: Record<string, string | null | undefined> }) {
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
