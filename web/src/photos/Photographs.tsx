import type { Result } from "../api/types";
import { Panel } from "../components/Panel";
import type { CaptureView } from "../measurements/measurement";
import { CellGrid, type GridWords } from "./CellGrid";
import { CornerEditor } from "./CornerEditor";
import type { Photo } from "./types";

/** A grid with more columns needs the page's whole width for its codes. */
const MAX_COLUMNS_BESIDE = 20;

interface Props extends GridWords {
  view: CaptureView<Result>;
  photos: Photo[];
  caption: string;
}

/** For each photograph of a capture, the screen's cells beside the corners that place them. */
export function Photographs({ view, photos, caption, ...words }: Props) {
  return (
    <>
      {photos.map((photo, index) => {
        const file = view.files[index] ?? "";
        const name = file.slice(file.lastIndexOf("/") + 1);
        const isDense = photo.straightened !== null && photo.columns > MAX_COLUMNS_BESIDE;
        return (
          <div key={file} class={isDense ? "photograph dense" : "photograph"}>
            <Panel title={`Cells of ${name}`} caption={photo.straightened && caption}>
              {photo.straightened ? (
                <CellGrid photo={photo} picture={photo.straightened} {...words} />
              ) : (
                <p class="empty">
                  There are no cells to show. If the screen is in the photograph, place its corners.
                </p>
              )}
            </Panel>
            <CornerEditor
              title={`Corners of ${name}`}
              sessionId={view.sessionId}
              file={file}
              photo={photo}
              chosen={view.chosenCorners.find((choice) => choice.file === file)}
            />
          </div>
        );
      })}
    </>
  );
}
