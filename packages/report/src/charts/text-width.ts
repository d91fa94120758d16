/** Widths in ems, rounded up from DejaVu Sans, which is wider than the usual system fonts. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ .,:;'|!ijlI]/, 0.34],
  [/[-()/frt]/, 0.42],
  [/[a-eghkn-qsu-z\d_]/, 0.64],
  [/[A-LN-VX-Z]/, 0.8],
];
const WIDEST = 1.05;

/** An estimate in pixels, since no browser is at hand to measure it. */
export function textWidth(text: string, fontSize: number): number {
  const emsOf = (character: string): number =>
    WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? WIDEST;
  return fontSize * [...text].reduce((ems, character) => ems + emsOf(character), 0);
}

/** Lines that fit a width. A word is broken only if it is too long for a line of its own. */
export function wrapped(text: string, width: number, fontSize: number): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd(), fontSize) <= width;
  const pieces = text.split(/(?<=\s)/).flatMap((word) => (fits(word) ? [word] : [...word]));
  const lines = [""];
  for (const piece of pieces) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}
