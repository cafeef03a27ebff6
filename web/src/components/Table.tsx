import type { ComponentChildren } from "preact";

interface Props {
  name: string;
  columns: string[];
  children: ComponentChildren;
}

/** `name` is its class. On a narrow screen the table scrolls, not the page. */
export function Table({ name, columns, children }: Props) {
  return (
    <div class="scrolls">
      <table class={`data ${name}`}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
