import type { TargetedPointerEvent } from "preact";
import { useRef } from "preact/hooks";
import type { Point } from "../api/types";
import { percent, within } from "./geometry";
import type { Photo } from "./types";

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** An arrow moves a corner by this share of the photograph, which is what the preview can show. */
const KEY_STEP = 1 / 1000;
const SHIFT_STEPS = 20;

interface Props {
  name: string;
  photo: Photo;
  at: Point;
  onMove: (to: Point) => void;
  onActive: (isActive: boolean) => void;
}

type Pointing = TargetedPointerEvent<HTMLButtonElement>;

/** One corner, for mouse, finger and keys. Its parent is as large as the photograph on show. */
export function CornerHandle({ name, photo, at, onMove, onActive }: Props) {
  // A drag moves the corner by as much as the pointer, so that taking hold of it does not shift it.
  const grip = useRef<{ x: number; y: number; at: Point }>();

  function onPointerDown({ currentTarget, pointerId, pageX, pageY, button }: Pointing) {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    currentTarget.focus({ preventScroll: true });
    grip.current = { x: pageX, y: pageY, at };
  }

  function onPointerMove({ currentTarget, pageX, pageY }: Pointing) {
    const frame = currentTarget.parentElement;
    if (!grip.current || !frame) return;
    const { x, y, at: from } = grip.current;
    const scale = photo.width / frame.getBoundingClientRect().width;
    onMove(within(photo, [from[0] + scale * (pageX - x), from[1] + scale * (pageY - y)]));
  }

  function onKeyDown(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (!arrow || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const step =
      Math.max(1, Math.round(KEY_STEP * photo.width)) * (event.shiftKey ? SHIFT_STEPS : 1);
    onMove(within(photo, [at[0] + step * arrow[0], at[1] + step * arrow[1]]));
  }

  return (
    <button
      class="corner-handle"
      style={{
        left: percent((at[0] + 0.5) / photo.width),
        top: percent((at[1] + 0.5) / photo.height),
      }}
      aria-label={`${name} corner at ${at.map(Math.round).join(", ")}. Arrows move it.`}
      title={name}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => (grip.current = undefined)}
      onKeyDown={onKeyDown}
      onFocus={() => onActive(true)}
      onBlur={() => onActive(false)}
    />
  );
}
