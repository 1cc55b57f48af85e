import { AREA, POINT } from "./shapes.js";

/** @import { Shapes } from "./shapes.js" */
/** @import { ShapeStyle } from "../map-types.js" */
/** @typedef {{ scale: number, left: number, top: number, width: number, height: number }} View In pixels; scale is the world's width. */

/** A rasteriser's time grows faster than the length of a path, so paths are kept short. */
const SHAPES_PER_PATH = 32;
/** Below this a shape cannot be told from a rectangle, which is many times quicker to draw. */
export const SMALLEST_OUTLINE_PIXELS = 4;
const MARGIN_PIXELS = 16;
const EQUATOR_METERS = 40_075_017;

/**
 * Draws the features of one style.
 * @param {CanvasRenderingContext2D} context
 * @param {Shapes} shapes
 * @param {number[]} members
 * @param {ShapeStyle} style With its colours resolved.
 * @param {View} view
 */
export function paint(context, shapes, members, style, view) {
  const { boxes, kinds } = shapes;
  const { scale, left, top } = view;
  const radius = radiusOf(style, shapes, view);
  context.fillStyle = style.fill ?? style.stroke ?? "transparent";
  context.strokeStyle = style.stroke ?? "transparent";
  // Mercator stretches the ground by the cosh of the distance from the equator.
  const pixelsPerMeter = (scale / EQUATOR_METERS) * Math.cosh(2 * Math.PI * (top / scale - 0.5));
  context.lineWidth = Math.max(style.widthPixels, style.widthMeters * pixelsPerMeter);
  context.lineJoin = "bevel";
  context.beginPath();
  let pending = 0;
  let pendingKind = POINT;
  const flush = () => {
    if (style.fill) {
      context.fill(pendingKind === AREA ? "evenodd" : "nonzero");
    }
    if (style.stroke) {
      context.stroke();
    }
    context.beginPath();
    pending = 0;
  };

  for (const i of members) {
    const x = boxes[4 * i] * scale - left;
    const y = boxes[4 * i + 1] * scale - top;
    const width = boxes[4 * i + 2] * scale - left - x;
    const height = boxes[4 * i + 3] * scale - top - y;
    if (!(x < view.width + MARGIN_PIXELS && y < view.height + MARGIN_PIXELS && x + width > -MARGIN_PIXELS && y + height > -MARGIN_PIXELS)) {
      continue;
    }

    if (kinds[i] === POINT && 2 * radius < SMALLEST_OUTLINE_PIXELS) {
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else if (kinds[i] === AREA && Math.max(width, height) < SMALLEST_OUTLINE_PIXELS) {
      context.fillRect(x, y, Math.max(width, 1), Math.max(height, 1));
    } else {
      if (pending === SHAPES_PER_PATH || kinds[i] !== pendingKind) {
        flush();
      }
      pendingKind = kinds[i];
      pending++;
      if (kinds[i] === POINT) {
        traceSymbol(context, style.symbol, x, y, radius);
      } else {
        tracePaths(context, shapes, i, view);
      }
    }
  }
  flush();
}

/**
 * @param {ShapeStyle} style
 * @param {Shapes} shapes
 * @param {View} view
 */
export function radiusOf({ radiusPixels, minRadiusPixels, crowding }, { spacing }, { scale }) {
  return Math.max(minRadiusPixels ?? radiusPixels, Math.min(radiusPixels, crowding * spacing * scale));
}

/**
 * @param {CanvasPath} context
 * @param {ShapeStyle["symbol"]} symbol
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function traceSymbol(context, symbol, x, y, radius) {
  if (symbol === "Square") {
    context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    return;
  }

  context.moveTo(x + radius, y);
  if (symbol === "Circle") {
    context.arc(x, y, radius, 0, 2 * Math.PI);
  } else {
    context.lineTo(x, y + radius);
    context.lineTo(x - radius, y);
    context.lineTo(x, y - radius);
    context.lineTo(x + radius, y);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Shapes} shapes
 * @param {number} feature
 * @param {View} view
 */
function tracePaths(context, { xy, starts, firstPath }, feature, { scale, left, top }) {
  for (let path = firstPath[feature]; path < firstPath[feature + 1]; path++) {
    let lastX = xy[starts[path]] * scale - left;
    let lastY = xy[starts[path] + 1] * scale - top;
    context.moveTo(lastX, lastY);
    const end = starts[path + 1];
    for (let k = starts[path] + 2; k < end; k += 2) {
      const x = xy[k] * scale - left;
      const y = xy[k + 1] * scale - top;
      if (k === end - 2 || Math.abs(x - lastX) + Math.abs(y - lastY) >= 1) {
        context.lineTo(x, y);
        lastX = x;
        lastY = y;
      }
    }
  }
}
