import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { stemOf } from "../model/job.js";
import { Button } from "../ui/controls.js";
import { ErrorNotice } from "../ui/display.js";
import { save } from "../ui/export.js";
import { useSession, useTask, useWidth } from "../ui/hooks.js";
import { toPng, toSvg } from "./export.js";

type Draw = (width: number) => ComponentChildren;

/** Draws once it knows how wide it is. */
export function Measured({ draw }: { draw: Draw }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  return (
    <div class="measured" ref={frame}>
      {width > 0 && draw(width)}
    </div>
  );
}

interface FigureProps {
  /** Such as "heat map before". It names the buttons and the saved files. */
  name: string;
  caption: ComponentChildren;
  draw: Draw;
}

/** A picture with a caption, and buttons that save it. */
export function Figure({ name, caption, draw }: FigureProps): VNode {
  const stem = `${stemOf(useSession().result.input.name)}-${name.replaceAll(" ", "-")}`;
  const figure = useRef<HTMLElement>(null);
  const task = useTask<unknown>();

  function saveButton(kind: string, convert: (picture: SVGSVGElement) => Blob | Promise<Blob>) {
    async function work() {
      const picture = figure.current?.querySelector<SVGSVGElement>("svg.picture");
      if (picture) save(await convert(picture), `${stem}.${kind.toLowerCase()}`);
    }
    return (
      <Button kind="quiet" label={`Save the ${name} as ${kind}`} onClick={() => task.start(work)}>
        {kind}
      </Button>
    );
  }

  return (
    <figure ref={figure} class="stack tight" aria-label={name}>
      <figcaption>
        <span>{caption}</span>
        {saveButton("SVG", toSvg)}
        {saveButton("PNG", toPng)}
      </figcaption>
      <ErrorNotice error={task.error} />
      <Measured draw={draw} />
    </figure>
  );
}
