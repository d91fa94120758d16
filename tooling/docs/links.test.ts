import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../testing/command.js";
import { manualPages, proseOf } from "./pages.js";

/** As GitHub makes them, with a number after a heading that is repeated. */
function anchorsOf(text) {
  const slugs = (proseOf(text).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
    heading
      .replace(/\]\(.*?\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, i) => {
    const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

function brokenLinks(page, text) {
  const prose = proseOf(text).replace(/`.*?`/g, "");
  const targets = prose.match(/(?<=\]\(|(?:src|href)=")(?![a-z]+:)[^\s)"]+/g) ?? [];
  return targets.filter((target) => {
    const [file, anchor] = decodeURI(target).split("#");
    const path = join(root, dirname(page), file);
    if (!existsSync(path)) return true;
    if (!anchor || (file && !file.endsWith(".md"))) return false;
    return !anchorsOf(file ? readFileSync(path, "utf8") : text).includes(anchor);
  });
}

test.each([...manualPages()])("the links of %s lead somewhere", (page, text) => {
  expect(brokenLinks(page, text)).toEqual([]);
});

test("a missing file, picture or heading is found", () => {
  const text = `# Here\n\`\`\`sh\n# Comment\n\`\`\`\n[a](#here) [b](#comment) ![c](none.png)
    [d](../README.md#ballast) [e](../README.md#none) [f](https://example.com/none)`;
  expect(brokenLinks("docs/page.md", text)).toEqual(["#comment", "none.png", "../README.md#none"]);
});
