/** Runs in the page, and so uses nothing from outside itself. Lists what a reader would trip on. */
export function pageFaults(): string[] {
  const LEAST_PIXELS = 10;
  const faults: string[] = [];
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth > clientWidth) faults.push(`The page is ${scrollWidth} px wide`);
  if (document.querySelector("script")) faults.push("It has a script");

  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode.textContent?.trim();
    const owner = walker.currentNode.parentElement;
    if (!text || !owner?.checkVisibility()) continue;
    const matrix = owner instanceof SVGGraphicsElement ? owner.getScreenCTM() : null;
    const zoom = matrix ? Math.hypot(matrix.a, matrix.b) : 1;
    const pixels = zoom * Number.parseFloat(getComputedStyle(owner).fontSize);
    if (pixels < LEAST_PIXELS) faults.push(`"${text}" is ${pixels.toFixed(1)} px high`);
  }

  for (const box of document.querySelectorAll(".scroll")) {
    if (box.scrollWidth > box.clientWidth + 1)
      faults.push(`The table of "${box.querySelector("th")?.textContent}" is cut off`);
  }

  const isShown = (element: Element): boolean => element.getBoundingClientRect().width > 0;
  for (const figure of document.querySelectorAll("figure")) {
    const drawings = [...figure.querySelectorAll("svg, table")].filter(isShown);
    if (drawings.length !== 1) faults.push(`A figure shows ${drawings.length} drawings`);
  }

  for (const svg of [...document.querySelectorAll("svg")].filter(isShown)) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].filter(isShown).map((label) => {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      // A text's box has about 2 px of air above and below its letters.
      return { text: label.textContent, left, right, top: top + 2, bottom: bottom - 2 };
    });
    for (const [i, { text, left, right, top, bottom }] of labels.entries()) {
      const outside = [
        frame.left - left,
        right - frame.right,
        frame.top - top,
        bottom - frame.bottom,
      ];
      if (Math.max(...outside) > 1) faults.push(`"${text}" is clipped`);
      // In a replay, units may stand on each other.
      if (svg.closest(".film")) continue;
      for (const other of labels.slice(0, i)) {
        if (left < other.right && other.left < right && top < other.bottom && other.top < bottom)
          faults.push(`"${text}" covers "${other.text}"`);
      }
    }
  }
  return [...new Set(faults)];
}
