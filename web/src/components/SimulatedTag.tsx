export function SimulatedTag() {
  return (
    <span class="tag simulated" title="Made by the virtual panel; no display was measured">
      Simulated
    </span>
  );
}
