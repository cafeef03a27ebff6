import { useState } from "preact/hooks";
import type { Point } from "../api/types";
import { CornerHandle } from "./CornerHandle";
import { CORNER_NAMES } from "./geometry";
import type { Photo } from "./types";

/** The magnifier shows this share of the photograph's width. */
const LOUPE_SHARE = 1 / 14;

interface Props {
  photo: Photo;
  corners: Point[];
  onChange: (corners: Point[]) => void;
}

function Outlined({ photo, corners }: Omit<Props, "onChange">) {
  const { width, height } = photo;
  return (
    <>
      <image
        href={photo.photo}
        x={-0.5}
        y={-0.5}
        width={width}
        height={height}
        preserveAspectRatio="none"
      />
      <polygon points={corners.join(" ")} />
    </>
  );
}

/** The whole photograph with the screen's outline, and a magnifier for the corner in hand. */
export function CornerPicker({ photo, corners, onChange }: Props) {
  const [active, setActive] = useState<number>();
  const inHand = active === undefined ? undefined : corners[active];
  const span = LOUPE_SHARE * photo.width;
  return (
    <div class="picture corner-picker" style={{ "--aspect": photo.width / photo.height }}>
      <svg
        viewBox={`-0.5 -0.5 ${photo.width} ${photo.height}`}
        role="img"
        aria-label="The whole photograph"
      >
        <Outlined photo={photo} corners={corners} />
      </svg>
      {inHand && (
        <svg
          class="loupe"
          viewBox={`${inHand[0] - span / 2} ${inHand[1] - span / 2} ${span} ${span}`}
          aria-hidden="true"
        >
          <Outlined photo={photo} corners={corners} />
        </svg>
      )}
      {corners.map((corner, index) => (
        <CornerHandle
          key={index}
          name={CORNER_NAMES[index] ?? ""}
          photo={photo}
          at={corner}
          onMove={(to) => onChange(corners.map((old, each) => (each === index ? to : old)))}
          onActive={(isActive) => setActive(isActive ? index : undefined)}
        />
      ))}
    </div>
  );
}
