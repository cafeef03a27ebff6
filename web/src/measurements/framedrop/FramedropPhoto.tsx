import { useEvidence } from "../../api/resource";
import { Evidence } from "../../components/Evidence";
import { Photographs } from "../../photos/Photographs";
import type { PhotoEvidence } from "../../photos/types";
import type { CaptureView } from "../measurement";
import type { FramedropResult } from "./types";

const CAPTION = "Each number is a cell's code. A drop leaves the cell before it doubly bright.";
const RANDOM_CAPTION = "Cells vary in width, so only black stretches are marked, with their code.";

export function FramedropPhoto(view: CaptureView<FramedropResult>) {
  return (
    <Evidence resource={useEvidence<PhotoEvidence>(view.sessionId, view.captureId)}>
      {({ photos }) => (
        <Photographs
          view={view}
          photos={photos}
          caption={view.result.random ? RANDOM_CAPTION : CAPTION}
          faultWords="dropped"
          hasColumns={!view.result.random}
        />
      )}
    </Evidence>
  );
}
