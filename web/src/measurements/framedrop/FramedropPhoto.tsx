import { useEvidence } from "../../api/resource";
import { Evidence } from "../../components/Evidence";
import { Photographs } from "../../photos/Photographs";
import type { PhotoEvidence } from "../../photos/types";
import type { CaptureView } from "../measurement";
import type { FramedropResult } from "./types";

export function FramedropPhoto(view: CaptureView<FramedropResult>) {
  return (
    <Evidence resource={useEvidence<PhotoEvidence>(view.sessionId, view.captureId)}>
      {({ photos }) => (
        <Photographs
          view={view}
          photos={photos}
          caption="Each number is a code. A dropped frame is black and leaves the one before it doubly bright; the seam does not."
          faultWords="dropped"
          hasColumns={!view.result.random}
        />
      )}
    </Evidence>
  );
}
