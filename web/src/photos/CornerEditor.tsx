import { useEffect, useState } from "preact/hooks";
import { put, remove } from "../api/client";
import type { ChosenCorners, Point } from "../api/types";
import { Panel } from "../components/Panel";
import { encodePath } from "../route";
import { CornerPicker } from "./CornerPicker";
import { areSame, startingCorners } from "./geometry";
import type { Photo } from "./types";

const HELP =
  "Drag each ring to a corner of the lit screen, or use the arrow keys (Shift for long steps). " +
  "Saving analyses the session again.";

function origin(photo: Photo, chosen?: ChosenCorners): string {
  if (chosen?.applies) {
    const isUsed =
      photo.corners_given &&
      areSame(rounded(photo.corners ?? chosen.corners), rounded(chosen.corners));
    return isUsed ? "Saved with the session" : "Saved; waiting for the analysis";
  }
  if (photo.corners_given) return "Given by hand";
  return photo.corners ? "Found automatically" : "No screen was found";
}

function rounded(corners: Point[]): Point[] {
  return corners.map(([x, y]) => [Math.round(x), Math.round(y)]);
}

/** Corners that have been moved, until the daemon has the same. */
function useDraft(settled: Point[]) {
  const [draft, setDraft] = useState<Point[]>();
  const isMoved = draft !== undefined && !areSame(draft, settled);
  useEffect(() => {
    if (!isMoved) setDraft((latest) => (latest === draft ? undefined : latest));
  }, [isMoved, draft]);
  return { corners: draft ?? settled, isMoved, setDraft };
}

interface Props {
  title: string;
  sessionId: number;
  file: string;
  photo: Photo;
  chosen?: ChosenCorners;
}

export function CornerEditor({ title, sessionId, file, photo, chosen }: Props) {
  const known = chosen?.applies ? chosen.corners : photo.corners;
  const { corners, isMoved, setDraft } = useDraft(known ?? startingCorners(photo));
  const [refusal, setRefusal] = useState<string>();
  const path = `sessions/${sessionId}/corners/${encodePath(file)}`;

  function change(to?: Point[]) {
    setRefusal(undefined);
    setDraft(to);
  }

  function send(request: Promise<unknown>) {
    setRefusal(undefined);
    request.catch((error: unknown) => setRefusal((error as Error).message));
  }

  return (
    <Panel
      title={title}
      caption={HELP}
      tools={
        <span class="muted" role="status">
          {isMoved ? "Moved; not saved" : origin(photo, chosen)}
        </span>
      }
    >
      <CornerPicker photo={photo} corners={corners} onChange={change} />
      <div class="actions">
        <button class="primary" disabled={!isMoved} onClick={() => send(put(path, { corners }))}>
          Save corners
        </button>
        <button disabled={!isMoved} onClick={() => change()}>
          Undo
        </button>
        <button disabled={!chosen} onClick={() => send(remove(path).then(() => change()))}>
          Reset to automatic
        </button>
      </div>
      {refusal && (
        <p class="reason" role="alert">
          {refusal}
        </p>
      )}
      {chosen?.applies === false && (
        <p class="reason">
          The saved corners are not used: they were chosen on another photograph of this name.
        </p>
      )}
    </Panel>
  );
}
