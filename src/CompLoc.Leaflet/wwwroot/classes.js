/** @import { Categories, Classes, Ramp, ShapeSpec, ShapeStyle } from "../map-types.js" */

/**
 * @param {ShapeSpec} spec
 * @param {unknown[]} values One for each feature.
 * @returns {Classes}
 */
export function classify({ style, classes }, values) {
  if (!classes) {
    return { groups: group([style], values, () => 0), scale: null, describe: () => null };
  }
  return classes.kind === "ramp" ? byRamp(style, classes, values) : byCategory(style, classes, values);
}

/**
 * @param {ShapeStyle} style
 * @param {Ramp} ramp
 * @param {unknown[]} values
 * @returns {Classes}
 */
function byRamp(style, ramp, values) {
  const breaks = ramp.breaks ?? quantiles(values, ramp.colours.length);
  const last = ramp.colours.length - 1;
  const colours = [0, ...breaks].map((_, k) => ramp.colours[Math.round(last * (breaks.length ? k / breaks.length : 0.5))]);
  const format = new Intl.NumberFormat("en", { style: ramp.isPercent ? "percent" : "decimal", maximumSignificantDigits: 3 }).format;
  const classOf = (/** @type {unknown} */ value) => (typeof value === "number" ? 2 + breaks.findLastIndex((edge) => value >= edge) : 0);
  return {
    groups: group([style, ...colours.map((fill) => ({ ...style, fill }))], values, classOf),
    scale: { colours, labels: breaks.map(format) },
    describe: (i) => (typeof values[i] === "number" ? `${format(values[i])} ${ramp.unit ?? ""}` : null),
  };
}

/**
 * @param {ShapeStyle} style
 * @param {Categories} categories
 * @param {unknown[]} values
 * @returns {Classes}
 */
function byCategory(style, { items }, values) {
  const places = new Map(items.flatMap((item, k) => item.values.map((value) => [value, k + 1])));
  const classOf = (/** @type {unknown} */ value) => (value == null ? 0 : (places.get(String(value)) ?? 0));
  return {
    groups: group([style, ...items.map((item) => item.style)], values, classOf),
    scale: null,
    describe: (i) => items[classOf(values[i]) - 1]?.label ?? null,
  };
}

/**
 * @param {ShapeStyle[]} styles
 * @param {unknown[]} values
 * @param {(value: unknown) => number} classOf
 */
function group(styles, values, classOf) {
  const groups = styles.map((style) => ({ style, members: /** @type {number[]} */ ([]) }));
  values.forEach((value, i) => groups[classOf(value)].members.push(i));
  return groups;
}

/**
 * Rounded breaks between classes of about equal size; fewer where values repeat.
 * @param {unknown[]} values
 * @param {number} classCount
 */
function quantiles(values, classCount) {
  const sorted = Float64Array.from(values.filter((value) => typeof value === "number")).sort();
  const edges = Array.from({ length: classCount - 1 }, (_, k) => sorted[Math.floor(((k + 1) * sorted.length) / classCount)]);
  return [...new Set(edges.filter((edge) => edge > sorted[0]).map((edge) => Number(edge.toPrecision(2))))];
}
