interface Props<Key extends string> {
  label: string;
  choices: Record<Key, string>;
  chosen: Key;
  onChoose: (key: Key) => void;
}

/** A row of buttons of which one is down. */
export function Switch<Key extends string>({ label, choices, chosen, onChoose }: Props<Key>) {
  return (
    <div class="buttons" role="group" aria-label={label}>
      {(Object.keys(choices) as Key[]).map((key) => (
        <button key={key} aria-pressed={key === chosen} onClick={() => onChoose(key)}>
          {choices[key]}
        </button>
      ))}
    </div>
  );
}
