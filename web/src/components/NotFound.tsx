import type { ComponentChildren } from "preact";
import { Notice } from "./Notice";
import { PageHeading } from "./PageHeading";
import { LIST_LINK } from "../route";

export function NotFound({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <>
      <PageHeading title={title} />
      <Notice title="This page cannot be shown">
        <p>{children}</p>
        <a href={LIST_LINK}>Go to the list of sessions</a>
      </Notice>
    </>
  );
}
