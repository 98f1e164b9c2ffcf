import type { Progress } from "../types.js";

const quietMilliseconds = 50;

/** The library reports every few milliseconds, which is more than anyone wants to draw. */
export function throttled(notify: (progress: Progress) => void): (progress: Progress) => void {
  let last = -Infinity;
  return (progress) => {
    const now = performance.now();
    if (now - last < quietMilliseconds) return;
    last = now;
    notify(progress);
  };
}
