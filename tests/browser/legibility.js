// Finds text that is cut off or lies over other text: in the page, in its SVG and on its canvas. Also finds
// parts of the page that cannot be seen without scrolling.

/** To run before the page does. Each canvas keeps the boxes of the texts that are on it. */
export function watchCanvases() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText, clearRect } = prototype;
  prototype.clearRect = function (...area) {
    this.canvas.texts = [];
    clearRect.apply(this, area);
  };
  prototype.fillText = function (text, x, y) {
    const size = this.measureText(text);
    const corner = (right, down) => this.getTransform().transformPoint({ x: x + right, y: y + down });
    const [first, last] = [corner(-size.actualBoundingBoxLeft, -size.actualBoundingBoxAscent), corner(size.actualBoundingBoxRight, size.actualBoundingBoxDescent)];
    this.canvas.texts?.push({ text, left: first.x, top: first.y, right: last.x, bottom: last.y });
    fillText.call(this, text, x, y);
  };
}

/** Runs in the page, on `.app`. Returns each fault in words. */
export function faults(app) {
  const found = [];
  const boxes = [];
  const add = (text, { left, top, right, bottom }, owner) => {
    if (text.endsWith("…") && text.length > 1 && owner.closest("svg, canvas")) found.push(`cut short: ${text}`);
    // The filmstrip is meant to scroll sideways, and a long table or list of axioms downwards.
    for (let around = owner; around !== app; around = around.parentElement) {
      const { overflowX, overflowY } = getComputedStyle(around);
      const edge = around.getBoundingClientRect();
      if (around.matches(".frames")) [left, right] = [Math.max(left, edge.left), Math.min(right, edge.right)];
      if (overflowY === "auto") [top, bottom] = [Math.max(top, edge.top), Math.min(bottom, edge.bottom)];
      if (right <= left || bottom <= top) return;
      const isBound = overflowX !== "visible" || around.matches(".card, canvas, button");
      if (isBound && Math.max(edge.left - left, right - edge.right, edge.top - top, bottom - edge.bottom) > 1) found.push(`clipped: ${text}`);
    }
    boxes.push({ text, left, top, right, bottom });
  };

  const walker = document.createTreeWalker(app, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode()); ) {
    const owner = node.parentElement;
    if (!node.data.trim() || owner.closest(".unseen, select, title") || !owner.checkVisibility()) continue;
    const range = document.createRange();
    range.selectNodeContents(node);
    // A line's box is taller than its letters.
    for (const { left, top, right, bottom, height } of range.getClientRects()) {
      add(node.data.trim(), { left, right, top: top + height / 5, bottom: bottom - height / 5 }, owner);
    }
  }
  for (const canvas of app.querySelectorAll("canvas")) {
    const { x, y } = canvas.getBoundingClientRect();
    if (!canvas.texts?.length) found.push("a canvas has no text");
    for (const { text, left, top, right, bottom } of canvas.texts ?? []) {
      add(text, { left: x + left, right: x + right, top: y + top, bottom: y + bottom }, canvas);
    }
  }

  boxes.forEach((one, place) => boxes.slice(0, place).forEach((other) => {
    const [across, down] = [Math.min(one.right, other.right) - Math.max(one.left, other.left), Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top)];
    if (across > 1 && down > 1) found.push(`overlapping: ${one.text} and ${other.text}`);
  }));
  if (document.documentElement.scrollWidth > innerWidth) found.push("the page scrolls sideways");
  return [...new Set(found)];
}

/** Runs in the page, on `.app`. Returns, in words, what should be on screen with no scrolling and is not. */
export function outOfReach(app) {
  const FEWEST_LINES = 4;
  const isLesson = app.dataset.mode === "lesson";
  // On a phone, the Lab is an ordinary page that scrolls.
  if (!isLesson && innerWidth < 1000) return [];

  scrollTo(0, 0);
  const found = [];
  const box = (selector) => app.querySelector(selector).getBoundingClientRect();
  const stageBottom = Math.min(innerHeight, box(".chart").bottom);
  for (const [name, selector, limit] of [["the picture", ".view", stageBottom], ["the buttons", ".under", stageBottom], ["Back and Next", ".steer", innerHeight]]) {
    const { top, bottom } = box(selector);
    if (top < 0 || bottom > limit + 1) found.push(`out of reach: ${name}`);
  }

  const textHeight = Math.min(box(".scroller").bottom, box(".steer").top, innerHeight) - box(".lesson").top;
  const lines = Math.floor(textHeight / parseFloat(getComputedStyle(app.querySelector(".lesson")).lineHeight));
  if (lines < FEWEST_LINES) found.push(`only ${lines} lines of text show`);
  if (document.documentElement.scrollHeight > innerHeight) found.push("the page scrolls");
  return found;
}
