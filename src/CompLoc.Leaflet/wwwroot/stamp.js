import { radiusOf, SMALLEST_OUTLINE_PIXELS, traceSymbol } from "./paint.js";

/** @import { Shapes } from "./shapes.js" */
/** @import { View } from "./paint.js" */
/** @import { Classes, ShapeStyle } from "../map-types.js" */

/**
 * Draws points by copying the pixels of one symbol for each style. With thousands of them this is many times quicker than paths,
 * and its work is bounded by the size of the canvas.
 * @param {CanvasRenderingContext2D} context
 * @param {Shapes} shapes All of them points.
 * @param {Classes["groups"]} groups With their colours resolved.
 * @param {View} view
 */
export function stampPoints(context, shapes, groups, view) {
  const { width, height } = context.canvas;
  const ratio = width / view.width;
  const image = context.createImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (const { style, members } of groups) {
    const { size, stamp } = stampOf(style, radiusOf(style, shapes, view), ratio);
    for (const i of members) {
      const left = Math.round((shapes.boxes[4 * i] * view.scale - view.left) * ratio - size / 2);
      const top = Math.round((shapes.boxes[4 * i + 1] * view.scale - view.top) * ratio - size / 2);
      // The canvas reaches beyond the view, so a symbol across its edge is not missed.
      if (left >= 0 && top >= 0 && left + size <= width && top + size <= height) {
        copy(stamp, size, pixels, top * width + left, width);
      }
    }
  }
  context.putImageData(image, 0, 0);
}

/**
 * @param {Uint32Array} stamp
 * @param {number} size
 * @param {Uint32Array} pixels
 * @param {number} corner
 * @param {number} width
 */
function copy(stamp, size, pixels, corner, width) {
  for (let row = 0, from = 0; row < size; row++) {
    for (let to = corner + row * width, end = to + size; to < end; to++, from++) {
      // The more opaque pixel wins, which keeps edges smooth without blending.
      if (stamp[from] >>> 24 >= pixels[to] >>> 24) {
        pixels[to] = stamp[from];
      }
    }
  }
}

/**
 * @param {ShapeStyle} style
 * @param {number} radius
 * @param {number} ratio Device pixels to a CSS pixel.
 */
function stampOf(style, radius, ratio) {
  const hasOutline = style.stroke && (2 * radius >= SMALLEST_OUTLINE_PIXELS || !style.fill);
  const size = Math.ceil((2 * radius + (hasOutline ? style.widthPixels : 0)) * ratio);
  const canvas = new OffscreenCanvas(size, size);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  context.setTransform(ratio, 0, 0, ratio, size / 2, size / 2);
  Object.assign(context, { fillStyle: style.fill ?? "transparent", strokeStyle: style.stroke, lineWidth: style.widthPixels });
  traceSymbol(context, style.symbol, 0, 0, radius);
  context.fill();
  if (hasOutline) {
    context.stroke();
  }
  return { size, stamp: new Uint32Array(context.getImageData(0, 0, size, size).data.buffer) };
}
