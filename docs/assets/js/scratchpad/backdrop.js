// An unseen copy of the text lies behind the box. It gives the box its height, numbers the lines,
// and carries the marks, which a text box cannot.

/** @typedef {{start: number, stop: number, kind: string}} Mark Offsets in the whole text. */

/**
 * @param {string} text One line.
 * @param {Mark[]} marks Offsets in that line.
 */
function row(text, marks) {
  const line = document.createElement("div");
  let done = 0;
  for (const { start, stop, kind } of marks) {
    const mark = document.createElement("mark");
    mark.dataset.kind = line.dataset.kind = kind;
    mark.textContent = text.slice(Math.max(start, done), stop);
    line.append(text.slice(done, Math.max(start, done)), mark);
    done = Math.max(stop, done);
  }
  line.append(text.slice(done));
  return line;
}

/**
 * @param {HTMLElement} backdrop
 * @param {string} text
 * @param {Mark[]} [marks] Without them, a line that has not changed keeps the marks that it has.
 */
export function drawBackdrop(backdrop, text, marks) {
  const lines = text.split("\n");
  let offset = 0;
  lines.forEach((line, place) => {
    const [from, shown] = [offset, backdrop.children[place]];
    offset += line.length + 1;
    if (!marks && shown?.textContent === line) return;
    const own = (marks ?? [])
      .filter(({ start, stop }) => start < offset && (stop > from || start >= from))
      .map(({ start, stop, kind }) => ({ start: start - from, stop: stop - from, kind }));
    const next = row(line, own);
    if (!shown) backdrop.append(next);
    else if (!shown.isEqualNode(next)) shown.replaceWith(next);
  });
  while (backdrop.children.length > lines.length) backdrop.lastChild?.remove();
}
