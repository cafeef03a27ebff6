import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type uPlot from "uplot";
import { Panel } from "../components/Panel";
import { useStore } from "../store";
import { theme } from "../theme";
import { type Chart, isEmpty } from "./chart";
import { createPlot } from "./create";
import { applyMove, type Move, MOVES } from "./zoom";

/** Keeps a plot of `chart` in `box`, at its width and in the theme's colours. */
function usePlot(chart: Chart) {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  useLayoutEffect(() => {
    const parent = box.current;
    if (!parent) return;
    const created = createPlot(chart, parent);
    const observer = new ResizeObserver(() => {
      if (parent.clientWidth === created.width) return;
      created.setSize({ width: parent.clientWidth, height: created.height });
    });
    observer.observe(parent);
    plot.current = created;
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [chart, useStore(theme)]);
  return { box, plot };
}

function ZoomablePlot({ chart }: { chart: Chart }) {
  const { box, plot } = usePlot(chart);

  function move(how: Move) {
    if (plot.current) applyMove(plot.current, how);
  }

  function onKeyDown(event: KeyboardEvent) {
    const how = MOVES.find(({ keys }) => keys.includes(event.key));
    if (!how || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(how);
  }

  // The plot itself takes the keys, so its buttons need not be five more stops for Tab.
  const buttons = (
    <div class="buttons">
      {MOVES.map((how) => (
        <button
          key={how.label}
          title={how.label}
          aria-label={how.label}
          tabIndex={-1}
          onClick={() => move(how)}
        >
          {how.sign}
        </button>
      ))}
    </div>
  );
  return (
    <Panel title={chart.title} tools={buttons} caption={chart.caption}>
      <div
        class="plot"
        ref={box}
        role="group"
        aria-label={`${chart.y.label} against ${chart.x.label.toLowerCase()}. Plus and minus zoom, arrows pan, 0 shows all.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      />
    </Panel>
  );
}

interface Props<E, R> {
  chart: (evidence: E, result: R) => Chart;
  evidence: E;
  result: R;
}

/** A panel with the chart of some evidence, or with the reason why it is empty. */
export function Plot<E, R>({ chart: describe, evidence, result }: Props<E, R>) {
  const chart = useMemo(() => describe(evidence, result), [describe, evidence, result]);
  if (!isEmpty(chart)) return <ZoomablePlot chart={chart} />;
  return (
    <Panel title={chart.title}>
      <p class="empty">{chart.whenEmpty}</p>
    </Panel>
  );
}
