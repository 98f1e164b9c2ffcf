// The library's messages name the command's flags. The page has a control for each.

const controls: [flag: RegExp, control: string][] = [
  [/--min\b/g, "Sense: Minimise"],
  [/--max\b(?!-)/g, "Sense: Maximise"],
  [/--format (?=[a-z-]+(?:$|[,;.)]| or))/g, "Format: "],
  [/--format\b/g, "a Format"],
  [/--symmetric\b/g, "“count twice”"],
  [/--decimal (?=point|comma)/g, "Decimal mark: "],
  [/--decimal\b/g, "Decimal mark"],
  [/--problem( N)?\b/g, "“Problem in the file”"],
];

/** Text in double quotes comes from the user's file, and stays as it is. */
export function namingControls(message: string): string {
  return message.replace(/"(?:[^"\\]|\\.)*"|[^"]+/g, (piece) =>
    piece.startsWith('"')
      ? piece
      : controls.reduce((text, [flag, control]) => text.replace(flag, control), piece),
  );
}
