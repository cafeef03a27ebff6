import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface Props {
  /** Its class. */
  kind: string;
  /** Names what the user chose; absent for what the page opens with. */
  chosen: string | undefined;
  children: ComponentChildren;
}

/** The figures and the plot of one of a capture's parts. Each choice brings them into view. */
export function Detail({ kind, chosen, children }: Props) {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (chosen !== undefined) box.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  return (
    <div class={`detail ${kind}`} ref={box}>
      {children}
    </div>
  );
}
