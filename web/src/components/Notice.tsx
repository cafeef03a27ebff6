import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  isError?: boolean;
  children?: ComponentChildren;
}

/** Says why there is nothing to show here, and what to do. */
export function Notice({ title, isError = false, children }: Props) {
  return (
    <div class={isError ? "notice error" : "notice"} role="status">
      <strong>{title}</strong>
      <div>{children}</div>
    </div>
  );
}
