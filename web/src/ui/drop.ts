import { useState } from "preact/hooks";

export interface Drop {
  /** A file hovers over the target. */
  hovering: boolean;
  handlers: Record<"onDragOver" | "onDragLeave" | "onDrop", (event: DragEvent) => void>;
}

/** Makes an element take a dropped file. The innermost target gets it. */
export function useDrop(onFile: (file: File) => void): Drop {
  const [hovering, setHovering] = useState(false);

  function claim(event: DragEvent): boolean {
    const free = !event.defaultPrevented && event.dataTransfer?.types.includes("Files") === true;
    if (free) event.preventDefault();
    return free;
  }

  return {
    hovering,
    handlers: {
      onDragOver: (event) => setHovering(claim(event)),
      onDragLeave: (event) => {
        const target = event.currentTarget as Node;
        if (!target.contains(event.relatedTarget as Node | null)) setHovering(false);
      },
      onDrop: (event) => {
        setHovering(false);
        const file = claim(event) ? event.dataTransfer?.files[0] : undefined;
        if (file) onFile(file);
      },
    },
  };
}
