import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  title: string;
  /** The pages above this one, from the top. */
  trail?: { label: string; href: string }[];
  children?: ComponentChildren;
}

export function PageHeading({ title, trail = [], children }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);

  // A hash route loads no document, so do what a load would do for keyboards and screen readers.
  useLayoutEffect(() => {
    document.title = `${title} · nitbench`;
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [title]);

  return (
    <>
      {trail.length > 0 && (
        <nav class="trail" aria-label="Breadcrumb">
          {trail.map(({ label, href }) => (
            <a key={href} href={href}>
              {label}
            </a>
          ))}
        </nav>
      )}
      <div class="page-heading">
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {children}
      </div>
    </>
  );
}
