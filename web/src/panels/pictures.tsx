import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { count, plural } from "../model/text.js";
import { DegreePicture, HistogramPicture, type Terms } from "../pictures/bar-charts.js";
import { Figure } from "../pictures/figure.js";
import { GraphPicture } from "../pictures/graph.js";
import { HeatMapPicture } from "../pictures/heat-map.js";
import { loadGraph, type GraphView } from "../pictures/layout.js";
import { Segments } from "../ui/controls.js";
import { Card, ErrorNotice } from "../ui/display.js";
import { useSession, useView } from "../ui/hooks.js";
import { outputStage, sizeAt } from "./stage.js";

const heatMapResolution = 100;

interface PairProps<View> {
  name: string;
  views: readonly [before: View, after: View] | undefined;
  draw: (view: View, width: number) => ComponentChildren;
}

/** The same picture of the original and of the output, side by side. */
function BeforeAndAfter<View>({ name, views, draw }: PairProps<View>): VNode {
  const { summary } = useSession().result;
  const sides = [
    ["Before", summary.original.variables],
    ["After", sizeAt(summary, outputStage(summary))],
  ] as const;
  return (
    <div class="columns pair">
      {views?.map((view, index) => {
        const [side, size] = sides[index] ?? sides[0];
        if (size === 0) return <p class="empty">No variable is left to draw.</p>;
        return (
          <Figure
            key={side}
            name={`${name} ${side.toLowerCase()}`}
            caption={
              <>
                <strong>{side}</strong> {plural(size, "variable")}
              </>
            }
            draw={(width) => draw(view, width)}
          />
        );
      })}
    </div>
  );
}

function Graphs(): VNode {
  const stage = outputStage(useSession().result.summary);
  const { data, error } = useView(async (engine, signal) => {
    const before = await loadGraph(engine, "original", signal);
    return [before, await loadGraph(engine, stage, signal, before)] as const;
  }, []);
  const draw = (view: GraphView, width: number) =>
    view.kind === "nodes" ? (
      <GraphPicture drawing={view} width={width} />
    ) : (
      <DegreePicture bands={view.bands} width={width} />
    );
  return (
    <Card title="Graph">
      <ErrorNotice error={error} />
      <BeforeAndAfter name="graph" views={data} draw={draw} />
      {data?.some((view) => view.kind === "degrees") && (
        <p class="hint">A graph too large to draw shows its variables counted by degree.</p>
      )}
    </Card>
  );
}

function HeatMaps(): VNode {
  const stage = outputStage(useSession().result.summary);
  const { data, error } = useView(
    (engine) =>
      Promise.all([
        engine.heatMap({ stage: "original", resolution: heatMapResolution }),
        engine.heatMap({ stage, resolution: heatMapResolution }),
      ]),
    [],
  );
  const largest = Math.max(0, ...(data ?? []).map((map) => map.largest));
  return (
    <Card title="Heat map">
      <ErrorNotice error={error} />
      <BeforeAndAfter
        name="heat map"
        views={data}
        draw={(map, width) => <HeatMapPicture map={map} largest={largest} width={width} />}
      />
      {data?.some((map) => map.size < map.variables) && (
        <p class="hint">
          Past {count(heatMapResolution)} variables, a cell stands for a block of the matrix and
          shows its largest coefficient.
        </p>
      )}
    </Card>
  );
}

function Coefficients(): VNode {
  const [terms, setTerms] = useState<Terms>("all");
  const { data, error } = useView((engine) => engine.histogram({ bins: 40 }), []);
  const options = [
    ["all", "All"],
    ["linear", "Linear"],
    ["quadratic", "Quadratic"],
  ] as const;
  return (
    <Card
      title="Coefficients"
      tools={
        <Segments label="Terms" hideLabel value={terms} options={options} onChange={setTerms} />
      }
    >
      <ErrorNotice error={error} />
      {data?.edges.length === 0 && <p class="empty">Every coefficient is zero.</p>}
      {data && data.edges.length > 0 && (
        <Figure
          name="histogram"
          caption="Nonzero coefficients before and after the reduction"
          draw={(width) => <HistogramPicture histogram={data} terms={terms} width={width} />}
        />
      )}
    </Card>
  );
}

export function PicturesPanel(): VNode {
  return (
    <>
      <Graphs />
      <HeatMaps />
      <Coefficients />
    </>
  );
}
