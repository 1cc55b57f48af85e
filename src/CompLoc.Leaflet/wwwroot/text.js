/**
 * Leaflet reads strings as HTML, so all text reaches it inside elements.
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = L.DomUtil.create(tag, className);
  made.append(...children);
  return made;
}

/** @param {(string | null)[]} lines The first is the title. */
export function tooltipContent(lines) {
  return element("div", "", ...lines.flatMap((line, k) => (line ? [element(k === 0 ? "strong" : "div", "", line)] : [])));
}
