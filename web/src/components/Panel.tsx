import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  /** Shown at the end of the title's line. */
  tools?: ComponentChildren;
  caption?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, tools, caption, children }: Props) {
  return (
    <section class="panel" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
      {caption && <p class="caption">{caption}</p>}
    </section>
  );
}
