import type { Recording } from "./types";

/** The recording on show, and the way to the others. */
export interface Choice {
  open: Recording | undefined;
  linkOf: (recording: Recording) => string;
}

interface Props {
  recordings: Recording[];
  choice: Choice;
  /** Numbers stand for the names, where the row says which edge they are of. */
  isNumbered?: boolean;
}

const SIGNS = { pass: "", none: "", fail: " ✕", inconclusive: " ?" };

export function RecordingLinks({ recordings, choice, isNumbered = false }: Props) {
  return (
    <div class="recordings">
      {recordings.map((recording, index) => (
        <a
          key={index}
          class={recording.verdict}
          href={choice.linkOf(recording)}
          title={recording.name}
          aria-label={`${recording.name}: ${recording.verdict}`}
          aria-current={recording === choice.open}
        >
          {isNumbered ? index + 1 : recording.name}
          {SIGNS[recording.verdict]}
        </a>
      ))}
    </div>
  );
}
