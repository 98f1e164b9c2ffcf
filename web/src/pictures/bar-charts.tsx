// The histogram of coefficients, and the chart that stands in for a graph too large to draw.

import { scaleLinear, scaleSymlog } from "d3-scale";
import type { VNode } from "preact";
import type { BinCounts, DegreeBand, Histogram } from "../engine.js";
import { brief, count } from "../model/text.js";
import { Canvas, swatchKey } from "./canvas.js";
import { fateNames, fates } from "./marks.js";

const height = 260;
const plot = { left: 42, right: 14, top: 26, bottom: height - 40 };

interface CountAxis {
  y: (value: number) => number;
  ticks: number[];
}

function linearAxis(highest: number): CountAxis {
  const y = scaleLinear([0, Math.max(1, highest)], [plot.bottom, plot.top]).nice(4);
  return { y, ticks: y.ticks(4).filter(Number.isInteger) };
}

function logarithmicAxis(highest: number): CountAxis {
  const decades = Math.ceil(Math.log10(highest));
  const y = scaleSymlog([0, 10 ** decades], [plot.bottom, plot.top]);
  return { y, ticks: [0, ...Array.from({ length: decades }, (_, decade) => 10 ** (decade + 1))] };
}

interface AxesProps {
  width: number;
  counts: CountAxis;
  marks: [x: number, text: string][];
  across: string;
  up: string;
}

function Axes({ width, counts, marks, across, up }: AxesProps): VNode {
  return (
    <g>
      <text y={11}>{up}</text>
      {counts.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${counts.y(tick)})`}>
          <line class={tick === 0 ? "axis" : "grid"} x1={plot.left} x2={width - plot.right} />
          <text class="end" x={plot.left - 6} dy="0.35em">
            {brief(tick)}
          </text>
        </g>
      ))}
      {marks.map(([x, text]) => (
        <g key={x} transform={`translate(${x} ${plot.bottom})`}>
          <line class="axis" y2={4} />
          <text class="middle" y={17}>
            {text}
          </text>
        </g>
      ))}
      <text class="end" x={width - plot.right} y={height - 4}>
        {across}
      </text>
    </g>
  );
}

export type Terms = "all" | keyof BinCounts;

export function HistogramPicture(props: {
  histogram: Histogram;
  terms: Terms;
  width: number;
}): VNode {
  const { histogram, terms, width } = props;
  const pick = (bins: BinCounts) =>
    terms === "all"
      ? bins.linear.map((each, bin) => each + (bins.quadratic[bin] ?? 0))
      : bins[terms];
  const series = [
    { name: "before", bins: pick(histogram.original) },
    { name: "after", bins: pick(histogram.reduced) },
  ];
  const highest = Math.max(...series.flatMap(({ bins }) => bins));
  // Outliers matter most to the rules, and a linear axis would hide them.
  const logarithmic = highest > 200;
  const counts = logarithmic ? logarithmicAxis(highest) : linearAxis(highest);

  const { edges } = histogram;
  const x = scaleLinear([edges[0] ?? 0, edges.at(-1) ?? 1], [plot.left, width - plot.right]);
  const slot = (width - plot.left - plot.right) / (edges.length - 1);

  return (
    <Canvas
      description="Histogram of the coefficients before and after the reduction"
      width={width}
      height={height}
      keys={series.map(({ name }) => swatchKey(name, name))}
    >
      <Axes
        width={width}
        counts={counts}
        marks={x.ticks(width / 80).map((tick) => [x(tick), brief(tick)])}
        across="coefficient"
        up={logarithmic ? "entries (log scale)" : "entries"}
      />
      {series.flatMap(({ name, bins }, place) =>
        bins.map(
          (entries, bin) =>
            entries > 0 && (
              <rect
                key={`${name}${bin}`}
                class={name}
                x={plot.left + slot * (bin + 0.08 + 0.42 * place)}
                y={counts.y(entries)}
                width={slot * 0.42}
                height={plot.bottom - counts.y(entries)}
              >
                <title>{`${count(entries)} ${name}, from ${brief(edges[bin] ?? 0)}`}</title>
              </rect>
            ),
        ),
      )}
    </Canvas>
  );
}

function bandName({ from, to }: DegreeBand): string {
  return from === to ? brief(from) : `${brief(from)}–${brief(to)}`;
}

export function DegreePicture({ bands, width }: { bands: DegreeBand[]; width: number }): VNode {
  const present = fates.filter((fate) => bands.some((band) => band.fates[fate] > 0));
  const stacked = (band: DegreeBand, layers: number) =>
    present.slice(0, layers).reduce((sum, fate) => sum + band.fates[fate], 0);
  const counts = linearAxis(Math.max(...bands.map((band) => stacked(band, present.length))));
  const slot = (width - plot.left - plot.right) / bands.length;
  const stride = Math.ceil(60 / slot);
  const marks = bands
    .map((band, index): [number, string] => [plot.left + slot * (index + 0.5), bandName(band)])
    .filter((_, index) => index % stride === 0);

  return (
    <Canvas
      description="Variables by degree, and what became of them"
      width={width}
      height={height}
      keys={present.map((fate) => swatchKey(fateNames[fate], `layer ${fate}`))}
    >
      <Axes width={width} counts={counts} marks={marks} across="degree" up="variables" />
      {bands.flatMap((band, index) =>
        present.map(
          (fate, layer) =>
            band.fates[fate] > 0 && (
              <rect
                key={`${fate}${index}`}
                class={`layer ${fate}`}
                x={plot.left + slot * (index + 0.12)}
                y={counts.y(stacked(band, layer + 1))}
                width={slot * 0.76}
                height={counts.y(stacked(band, layer)) - counts.y(stacked(band, layer + 1))}
              >
                <title>{`${count(band.fates[fate])} ${fateNames[fate]}, degree ${bandName(band)}`}</title>
              </rect>
            ),
        ),
      )}
    </Canvas>
  );
}
